# SPDX-License-Identifier: GPL-2.0
"""The lines of Documentation/programs.rst, with Debian's own programs."""

import re
import shutil

from rig import host, userland

from . import pictures, roots, tap

PACKAGES = ("make", "gcc", "device-tree-compiler")

MANUAL = host.TOP / "Documentation"
# Each program of the table, and the packages that it needs beyond the clients
QUICK = {
    "ffmpeg": "", "Pillow": "", "modetest": "libdrm-tests",
    "luma": "python3-luma.core", "LCDd": "lcdproc"}
SLOW = {
    "fbi": "", "Qt": "", "mplayer": "mplayer", "mplayer, fbdev2": "",
    "SDL 1.2": "", "mpv": "mpv",
    "Xorg": "xserver-xorg-video-fbdev x11-xserver-utils x11-xkb-utils",
    "Weston": "weston",
    "pygame, SDL2": "python3-pygame libgl1-mesa-dri libegl1 libgles2"}


def table() -> dict[str, str]:
    return dict(re.findall(r"\* - (.*)\n +- ``(.*)``",
                           (MANUAL / "programs.rst").read_text()))


def run_lines(programs: dict[str, str]) -> None:
    files = tap.scratch()
    shutil.copytree(MANUAL / "examples", files, dirs_exist_ok=True)
    for name in "luma_checks.py", "lcdd_client.py":
        shutil.copy(roots.HERE / "guest" / name, files)
    pictures.save_all(files, "picture")
    (files / "picture.xbm").write_text(
        pictures.xbm(pictures.load(files / "picture.pbm")))
    lines = table()
    (files / "lines").write_text(
        "".join(f"{name}|{lines[name]}\n" for name in programs))
    layer = roots.layer(*" ".join(programs.values()).split())
    roots.guest("programs.sh", files, "--root", layer, "--root",
                userland.root(), "--root", roots.installed(),
                "--display", "drm,keypad")


def test_quick_programs() -> None:
    tap.equal({name for name in table() if "*not tested*" not in name},
              {*QUICK, *SLOW}, "the table's tested lines")
    run_lines(QUICK)


def test_slow_programs() -> None:
    run_lines(SLOW)
