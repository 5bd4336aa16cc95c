# SPDX-License-Identifier: GPL-2.0
"""The command lines of the README, the tutorial and the man page, in order,
against the manual's own pictures. guest/manual.py runs them."""

import json
import re
import shutil
from pathlib import Path

from rig import host, simtool
from rig.frames import SYSTEM_PYTHON

from . import roots, tap

PACKAGES = ("python3-pil",)

MANUAL = host.TOP / "Documentation"
# Other jobs run these, which are not for the guest's shell.
ELSEWHERE = re.compile(r"(sudo )?(make|apt|vfdctl attach) |dtoverlay=|"
                       r"tools/vfd-try")
DARK = "dark"

# Part of a line, its picture, and how guest/manual.py is to look at that.
# vfdctl waits for the glass, so its picture must be there "after" it; echo
# does not, so its picture comes "soon". A title that moves shows its picture
# again and again, and a pop-up's line is repeated until the title does so. Any
# other line must leave the glass as it was.
PICTURES = (
    ("echo 'Café", "cafe", "soon"),
    ("show Documentation/examples/logo.svg", "logo", "after"),
    ("scroll 'Hello", "hello", "scrolling"),
    ("vfdctl brightness", "hello", "scrolling"),
    ("vfdctl clear", DARK, "after"),
    ("Hello from", "first-light", "soon"),
    ("show logo.svg", "logo", "after"),
    ("./clock.sh", "clock", "endless"),
    ("Radio Cairo", "playing-still", "after"),
    ("Night train", "playing-scroll", "scrolling"),
    ("panel-clock.sh", DARK, "unjudged"),
    ("panel-volume.sh", DARK, "unjudged"),
    ("panel-title.sh", "panel", "recurring"),
    ("panel-doorbell.sh", "doorbell", "brief"),
    ("vfdctl layers", "panel", "recurring"),
    ("systemctl enable", "status", "after"),
    ("./menu.py", "menu", "keys"),
    ("power-cycle", "boot-logo", "soon"),
    ("photo.jpg", "photo", "after"),
    ("spinner.gif", "spinner", "endless"),
    ("film.mp4", "film", "after"),
    ("date +%R", "time", "after"),
    ("Next train", "train", "scrolling"),
    ("dmesg", "log", "log"),
    ("-- top", "top", "top"),
    ("CPU 42%", "gauge", "after"),
    ("window 1", "window", "after"),
    ("--layer heat", "heat", "after"))


def command_lines() -> list[str]:
    readme = re.findall(r"^ {4,}(\S.*?)(?: +# .*)?$",
                        (host.TOP / "README.md").read_text(), re.M)
    blocks = re.findall(r"(?:code-block:: sh|::)\n\n((?: +\S.*\n)+)",
                        (MANUAL / "tutorial.rst").read_text())
    examples, = re.findall(r"^\.SH EXAMPLES\n\.nf\n(.*?)^\.fi",
                           (host.TOP / "tools/vfdctl/vfdctl.1").read_text(),
                           re.M | re.S)
    examples = examples.replace("\\-", "-").replace("\\(aq", "'")
    lines = readme + ("".join(blocks) + examples).splitlines()
    return [line.strip() for line in lines
            if not ELSEWHERE.match(line.strip())]


def steps() -> list[dict[str, str]]:
    picture, result = DARK, []
    for line in command_lines():
        picture, look = next(((name, look) for part, name, look in PICTURES
                              if part in line), (picture, "after"))
        result.append({"line": line, "picture": picture, "look": look})
    return result


def test_every_picture_is_of_a_line() -> None:
    names = {step["picture"] for step in steps()}
    tap.equal(names, {name for _, name, _ in PICTURES})
    shown = re.findall(r"image:: images/(.*)\.png",
                       (MANUAL / "tutorial.rst").read_text())
    assert shown and {re.sub(r"-\d+x\d+", "", name)
                      for name in shown} <= names, shown


def play(folder: Path, lines: list[dict[str, str]],
         *options: str | Path) -> None:
    shutil.copy(roots.HERE / "guest/manual.py", folder)
    (folder / "steps.json").write_text(json.dumps(lines))
    try:
        tap.subtest(["timeout", "1200", host.TOP / "tools/vfd-try", "--folder",
                     folder, "--root", roots.clients(), *options, "--",
                     "python3", "manual.py"])
    finally:
        for new in folder.glob("new-*.pbm"):
            simtool.png(new, MANUAL / f"images/{new.stem[4:]}.png")


def copy_of_manual() -> Path:
    folder = tap.scratch()
    for name in "examples", "images":
        shutil.copytree(MANUAL / name, folder / "Documentation" / name)
    return folder


def test_the_lines_give_their_pictures() -> None:
    folder = copy_of_manual()
    host.run([SYSTEM_PYTHON, "-B", roots.HERE / "guest/manual_files.py"],
             cwd=folder)
    play(folder, steps())


def play_front_panel(model: str, size: str) -> None:
    lines = [step for step in steps() if re.search(
        r"^cd Doc|panel-|vfdctl layers", step["line"])]
    for step in lines:
        if step["picture"] != DARK:
            step["picture"] += f"-{size}"
    play(copy_of_manual(), lines, "--model", model)


def test_the_front_panel_on_a_112x16() -> None:
    play_front_panel("gu112x16g-k610a7", "112x16")


def test_the_front_panel_on_a_280x16() -> None:
    play_front_panel("gu280x16g-7003", "280x16")


def test_no_program_of_the_front_panel_has_over_15_lines() -> None:
    lengths = [len(program.read_text().splitlines())
               for program in MANUAL.glob("examples/panel-*")]
    assert len(lengths) == 4 and max(lengths) <= 15, lengths
