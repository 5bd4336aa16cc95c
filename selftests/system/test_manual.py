# SPDX-License-Identifier: GPL-2.0
"""The command lines of the README, the tutorial and the man page, in order,
against the manual's own pictures; and the tutorial's on the smallest part.
guest/manual.py runs them. test_tutorial.py has the three other parts."""

import json
import re
import shutil
from pathlib import Path

from rig import host, simtool
from rig.frames import SYSTEM_PYTHON

from . import roots, tap

PACKAGES = ("python3-pil",)

MANUAL = host.TOP / "Documentation"
# The pictures of the other parts that the manual does not show
FURTHER_PICTURES = host.TOP / "selftests/data/tutorial"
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

# Part of a line that needs an A8, and what it says on another part. The
# tutorial tells the owner of another part to skip the lines that have "".
LACKS = (("./menu.py", "needs a keypad"), ("vfdctl splash", "only an A8"),
         ("eeprom/lock", ""), ("power-cycle", ""))


def tutorial_lines() -> list[str]:
    return "".join(re.findall(r"(?:code-block:: sh|::)\n\n((?: +\S.*\n)+)", (
        MANUAL / "tutorial.rst").read_text())).splitlines()


def all_lines() -> list[str]:
    readme = re.findall(r"^ {4,}(\S.*?)(?: +# .*)?$",
                        (host.TOP / "README.md").read_text(), re.M)
    examples, = re.findall(r"^\.SH EXAMPLES\n\.nf\n(.*?)^\.fi",
                           (host.TOP / "tools/vfdctl/vfdctl.1").read_text(),
                           re.M | re.S)
    examples = examples.replace("\\-", "-").replace("\\(aq", "'")
    return [*readme, *tutorial_lines(), *examples.splitlines()]


def steps(lines: list[str]) -> list[dict[str, str]]:
    picture, result = DARK, []
    for line in map(str.strip, lines):
        if ELSEWHERE.match(line):
            continue
        picture, look = next(((name, look) for part, name, look in PICTURES
                              if part in line), (picture, "after"))
        result.append({"line": line, "picture": picture, "look": look})
    return result


def test_every_picture_is_of_a_line() -> None:
    names = {step["picture"] for step in steps(all_lines())}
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
            home = FURTHER_PICTURES if options else MANUAL / "images"
            simtool.png(new, home / f"{new.stem[4:]}.png")


def copy_of_manual() -> Path:
    folder = tap.scratch()
    for name in "examples", "images":
        shutil.copytree(MANUAL / name, folder / "Documentation" / name)
    shutil.copytree(FURTHER_PICTURES, folder / "Documentation/images",
                    dirs_exist_ok=True)
    return folder


def test_the_lines_give_their_pictures() -> None:
    folder = copy_of_manual()
    host.run([SYSTEM_PYTHON, "-B", roots.HERE / "guest/manual_files.py"],
             cwd=folder)
    play(folder, steps(all_lines()))


def play_tutorial(model: str, size: str) -> None:
    """Only an A8 has a keypad and an EEPROM. Other parts must say so."""
    lines = []
    for step in steps(tutorial_lines()):
        lack = None if model.endswith("a8") else next(
            (said for part, said in LACKS if part in step["line"]), None)
        if lack == "":
            continue
        if lack:
            step.update(look="refused", says=lack)
        elif step["picture"] != DARK:
            step["picture"] += f"-{size}"
        # Even the short title is too long for the narrowest glass.
        if step["picture"] == "playing-still-112x16":
            step["look"] = "scrolling"
        lines.append(step)
    play(copy_of_manual(), lines, "--model", model)


def test_the_tutorial_on_a_112x16() -> None:
    play_tutorial("gu112x16g-k610a7", "112x16")


def test_no_program_of_the_front_panel_has_over_15_lines() -> None:
    lengths = [len(program.read_text().splitlines())
               for program in MANUAL.glob("examples/panel-*")]
    assert len(lengths) == 4 and max(lengths) <= 15, lengths
