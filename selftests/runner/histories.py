# SPDX-License-Identifier: GPL-2.0
"""Samples of the random histories. selftests/soak plays many more."""

from .jobs import TOP, Job

RUN = str(TOP / "selftests/stubbed/histories/run")


def on_host() -> list[Job]:
    """Each job has one core, as others run beside it."""
    return [
        Job("stubbed/histories", [RUN, "--jobs", "1", "1000"]),
        Job("stubbed/histories-sanitised",
            [RUN, "--jobs", "1", "--sanitise", "--first", "1001", "100"]),
    ]
