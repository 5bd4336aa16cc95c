# SPDX-License-Identifier: GPL-2.0
"""Runs jobs side by side, so that no core is idle.

A guest on the host's clock spends much of its time asleep, and must get a core
when it wakes. So such jobs have lanes of their own, and all others give way.
"""

import os
import queue
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeVar

from .jobs import Job

Result = TypeVar("Result")


def run_all(jobs: Sequence[Job], run: Callable[[Job, list[str]], Result]
            ) -> Iterator[Result]:
    """Yield results as they come. run gets what to put before the command."""
    cores = os.sched_getaffinity(0)
    free: queue.SimpleQueue[int] = queue.SimpleQueue()
    for core in cores:
        free.put(core)

    def run_on_a_core(job: Job) -> Result:
        core = free.get()
        try:
            return run(job, ["nice", "env", f"VFD_QEMU_CORE={core}"])
        finally:
            free.put(core)

    with (ThreadPoolExecutor(len(cores)) as patient,
          ThreadPoolExecutor((len(cores) + 1) // 2) as prompt):
        for done in as_completed([
                prompt.submit(run, job, []) if job.real_time
                else patient.submit(run_on_a_core, job) for job in jobs]):
            yield done.result()
