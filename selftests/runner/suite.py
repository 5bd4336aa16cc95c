# SPDX-License-Identifier: GPL-2.0
"""What the suite runs. The other modules here have the jobs of one subject."""

import dataclasses

from . import (drawing, features, first_light, flips, harm, healing,
               histories, readings, reduced, system, threaded, vfdctl)
from .jobs import TOP, Job, make

# The rest of drawing.guests() runs on the debug kernel.
ON_STOCK_KERNEL = ("6.12/probe", "6.12/abi", "6.12/console")
# This is slow there, and is left to the soak.
IN_SOAK = ("debug/recovery",)
# These keep their names, but run only with --slow or when asked for by name.
# Each repeats what a quicker job tests on the stub kernel or in another guest.
SLOW = ("debug/probe", "debug/flips", "debug/threadirqs", "debug/features",
        "debug/console", "debug/vfdctl-attach", "6.12/campaign", "6.12/keys",
        "6.12/readings", "6.12/flips", "6.12/first-light",
        "6.12/vfdctl-streams", "6.12/tutorial")


def optional_jobs() -> list[Job]:
    """Run only when asked for by kernel and name, as in "6.1/"."""
    every = [job for kernel in ("6.1", "6.12", "newest")
             for job in (*drawing.in_full(kernel), *drawing.guests(kernel),
                         features.in_full(kernel))]
    every.append(threaded.on_rt_kernel())
    every += [first_light.whole_matrix(), harm.stress("soak-stress", 300),
              system.manual_programs("6.12/soak-programs", "slow")]
    every += [dataclasses.replace(job, name=job.name.replace("/", "/soak-"))
              for job in drawing.guests("debug") if job.name in IN_SOAK]
    usual = {job.name for job in jobs()}
    return slow_jobs() + [job for job in every + healing.soak_jobs()
                          if job.name not in (*usual, *SLOW)]


def jobs() -> list[Job]:
    return [job for job in listed_jobs() if job.name not in SLOW]


def slow_jobs() -> list[Job]:
    return [job for job in listed_jobs() if job.name in SLOW]


def listed_jobs() -> list[Job]:
    """The longest come first, to keep every core busy to the end."""
    return [
        Job("lint", [str(TOP / "selftests/lint")]),
        *system.in_guests(),
        *system.on_host(),
        features.sample(),
        drawing.sample(),
        *(job for job in drawing.guests("debug")
          if job.name not in ("debug/abi", *IN_SOAK)),
        features.power(),
        *flips.guests(),
        harm.stress(),
        drawing.charlcd(),
        *healing.guests(),
        readings.in_guest(),
        first_light.sample(),
        features.key_sample(),
        threaded.in_guest(),
        *(job for job in drawing.guests("6.12")
          if job.name in ON_STOCK_KERNEL),
        Job("commands", [str(TOP / "selftests/commands")], boots=True),
        Job("rig", [str(TOP / "selftests/rig/run")], boots=True,
            real_time=True),
        *vfdctl.jobs(),
        *reduced.jobs(),
        *(Job(name, make(name, "run")) for name in ("bench", "unit", "sim")),
        *first_light.on_host(),
        harm.on_host(),
        *healing.on_host(),
        *histories.on_host(),
        *features.on_host(),
        *drawing.on_host(),
        readings.on_host(),
        threaded.on_host(),
        Job("stubbed/stubs", make("stubbed", "run")),
        dataclasses.replace(system.system("aliases"), name="stubbed/aliases"),
    ]
