# SPDX-License-Identifier: GPL-2.0
"""The jobs for a driver that is built without its features."""

from . import system, vfdctl
from .jobs import A8, GU7003, Job, programs

ALL_OFF = [f"--without={feature}"
           for feature in ("keypad", "port", "commands", "effects",
                           "layers", "drm")]


def jobs() -> list[Job]:
    drawing = ["./frames random", "./text every_printable",
               "./recovery", "sh reduced.sh"]
    return [
        Job("6.12/reduced-builds", system.system("reduced").command),
        programs("6.12", "reduced-drawing", [
            (f"model={A8},bus=i2c", drawing),
            (f"model={GU7003}", drawing),
            *((tree, ["./frames the_last_row", f"sh reduced.sh {warning}"])
              for tree, warning in (
                  ("keypad", "noritake,keypad KEYPAD"),
                  ("gpio-controller", "gpio-controller PORT"),
                  ("drm", "noritake,drm DRM")))], *ALL_OFF),
        # The programs above wait with fsync(), which needs the workarounds.
        Job("6.12/reduced-vfdctl",
            [vfdctl.RUN, "reduced.sh", "keypad", f"model={GU7003}", *ALL_OFF,
             "--without=fb_workarounds"], boots=True)]
