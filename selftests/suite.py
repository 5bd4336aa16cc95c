# SPDX-License-Identifier: GPL-2.0
"""What the suite runs. Each suite_*.py has the jobs of one subject."""

import suite_drawing
import suite_features
import suite_healing
import suite_readings
import suite_system
import suite_vfdctl
from jobs import TOP, Job

# Other jobs have these on a stock kernel too, under other readings.
ON_DEBUG_ONLY = ("/interfaces", "/recovery")


def optional_jobs():
    """Run only when asked for by kernel and name, as in "6.1/"."""
    every = [job for kernel in ("6.1", "6.12", "newest")
             for job in (*suite_drawing.guests(kernel, frames=4),
                         *suite_features.features(kernel))]
    usual = {job.name for job in jobs()}
    return [job for job in every + suite_healing.soak_jobs()
            if job.name not in usual]


def jobs():
    """The longest come first, to keep every core busy to the end."""
    return [
        *suite_system.jobs(),
        Job("lint", [str(TOP / "selftests/lint")]),
        *(job for job in suite_drawing.guests("debug", frames=1, every=7)
          if not job.name.endswith("/abi")),
        *suite_features.features("debug"),
        suite_features.power(),
        *suite_drawing.charlcd_guests(),
        *suite_healing.jobs(),
        *suite_readings.jobs(),
        *suite_vfdctl.jobs(),
        suite_features.key_marathon(),
        Job("commands", [str(TOP / "selftests/commands")]),
        Job("rig", [str(TOP / "selftests/rig/run")]),
        *(Job(name, ["make", "-s", "-C", str(TOP / "selftests" / name), "run"])
          for name in ("bench", "host", "sim")),
        *(job for job in suite_drawing.guests("6.12", frames=4)
          if not job.name.endswith(ON_DEBUG_ONLY)),
    ]
