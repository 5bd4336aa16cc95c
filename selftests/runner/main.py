# SPDX-License-Identifier: GPL-2.0
"""Run the test suite, after installing and building what it needs.

Each job's TAP goes to build/selftests/logs/, and is shown if the job fails.
"""

import argparse
import dataclasses
import re
import subprocess
import time

from . import lanes, suite
from .jobs import TOP, Job, prepare

RESULT = re.compile(r"^(ok|not ok) \d+\b(.*)", re.M)
LOGS = TOP / "build/selftests/logs"


@dataclasses.dataclass
class Outcome:
    job: Job
    output: str
    passed: int
    failed: int
    seconds: float


def matching_jobs(words: list[str]) -> list[Job]:
    """Return the jobs that the words select. No words select the suite."""
    usual = [job for job in suite.jobs()
             if not words or any(word in name
                                 for word in words for name in job.names())]
    optional = [job for job in suite.optional_jobs()
                if any("/" in word and name.startswith(word)
                       for word in words for name in job.names())]
    return usual + optional


def choose_jobs() -> tuple[list[Job], bool]:
    """Return the jobs that the command line selects, and whether it has -v."""
    parser = argparse.ArgumentParser(prog="selftests/run", description=__doc__)
    add = parser.add_argument
    add("-v", action="store_true", help="show the TAP of jobs that pass, too")
    add("--no-guests", action="store_true",
        help="leave out the jobs that boot a guest")
    add("--slow", action="store_true",
        help="run only the slow jobs, which the suite leaves to the soak")
    add("words", metavar="WORD", nargs="*",
        help="run only the jobs whose names contain one of these. One with a "
             "slash, such as 6.1/ or newest/, adds the optional jobs whose "
             "names begin with it")
    options = parser.parse_intermixed_args()

    chosen = (suite.slow_jobs() if options.slow
              else matching_jobs(options.words))
    jobs = [job for job in chosen if not (options.no_guests and job.boots)]
    if not jobs:
        parser.error("no such job; they are "
                     + ", ".join(job.name for job in suite.jobs()))
    return jobs, options.v


def run(job: Job, prefix: list[str]) -> Outcome:
    start = time.monotonic()
    done = subprocess.run(prefix + job.command, stdin=subprocess.DEVNULL,
                          text=True, errors="replace", stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    results = RESULT.findall(done.stdout)
    # Nothing here has a reason to skip, so a skip is a failure.
    passed = sum(verdict == "ok" and "# SKIP" not in rest
                 for verdict, rest in results)
    failed = len(results) - passed
    if not failed and (done.returncode or not passed):
        failed = 1
    return Outcome(job, f"{done.stdout}exit status {done.returncode}\n",
                   passed, failed, time.monotonic() - start)


def report(number: int, outcome: Outcome, verbose: bool) -> None:
    name = outcome.job.name
    (LOGS / f"{name.replace('/', '-')}.tap").write_text(outcome.output)
    if outcome.failed or verbose:
        print(*(f"# {line}" for line in outcome.output.splitlines()), sep="\n")
    print(f"{'not ok' if outcome.failed else 'ok'} {number} {name}: "
          f"{outcome.passed} of {outcome.passed + outcome.failed} in "
          f"{outcome.seconds:.0f} s", flush=True)


def main() -> int:
    jobs, verbose = choose_jobs()
    prepare(jobs)
    LOGS.mkdir(parents=True, exist_ok=True)

    print(f"TAP version 13\n1..{len(jobs)}", flush=True)
    passed = failed = 0
    for number, outcome in enumerate(lanes.run_all(jobs, run), 1):
        report(number, outcome, verbose)
        passed += outcome.passed
        failed += outcome.failed

    print(f"{passed} passed, {failed} failed")
    return int(bool(failed))
