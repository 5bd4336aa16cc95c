# SPDX-License-Identifier: GPL-2.0
"""Runs each line of steps.json in the guest, and compares the glass. In TAP.

Where a picture is missing, this fails, and leaves the glass as new-NAME.pbm.
"""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

from PIL import Image

HOME = Path.cwd()
SIM = Path("/sys/kernel/debug/vfdsim/0")
VFD = Path("/sys/class/vfd/vfd0")
SCROLL = VFD / "scroll"
WIDTH, HEIGHT = (int((VFD / side).read_text()) for side in ("width", "height"))
# Of vfdsim's PNG, in pixels
PITCH, MARGIN = 5, 15
NOON = 1772454840       # 2026-03-02 12:34 UTC
LOG = ("usb 1-1: new high-speed USB device", "sda: 30 GB, writable",
       "sda1: mounted", "eth0: link is up")
# How many seconds a line may take on a crowded host
PATIENCE = 120
# After how many a new picture is taken, where that is not 4
SHUTTER = {"hello": 2, "playing-scroll": 8, "train": 2.5, "spinner": 1,
           "panel": 0, "doorbell": 0.7}
# The tutorial explains this note, which is no fault.
TAKEOVER = re.compile(r"vfdctl: this takes the screen .*\n")
# How far a scroll may be from where its picture has it
SLACK = 40
# "top - " in the first line
TOP_COLUMNS, TOP_ROWS = 36, 8


def stored(name):
    """Each row as a number, with the leftmost dot highest"""
    if name == "dark":
        return [0] * HEIGHT
    path = HOME / f"Documentation/images/{name}.png"
    if not path.exists():
        return None
    box = (MARGIN - 1, MARGIN - 1, MARGIN - 1 + WIDTH * PITCH,
           MARGIN - 1 + HEIGHT * PITCH)
    dots = Image.open(path).convert("L").resize((WIDTH, HEIGHT), 0, box)
    return rows(dots.point(lambda grey: 255 * (grey > 150), "1").tobytes())


def rows(raw):
    size = (WIDTH + 7) // 8
    return [int.from_bytes(raw[at:at + size], "big") >> -WIDTH % 8
            for at in range(len(raw) - size * HEIGHT, len(raw), size)]


def glass():
    return (SIM / "screen").read_bytes()


@contextlib.contextmanager
def at_rest(look):
    """Halts a scroll, or it could be caught half drawn, or slip by unseen."""
    if look != "scrolling":
        yield
        return
    speed = (SCROLL / "speed").read_text()
    (SCROLL / "speed").write_text("0")
    try:
        subprocess.run(["vfdctl", "wait"], check=True)
        yield
    finally:
        (SCROLL / "speed").write_text(speed)


def await_start_of_scroll(line, program):
    """Until then, the speed is the program's to read and to set."""
    while program.poll() is None and not (
            "--wait" in line and (SCROLL / "text").read_text().strip()):
        time.sleep(0.1)


def is_shifted(row, wanted, by):
    if by < 0:
        return is_shifted(wanted, row, -by)
    return row >> by == wanted & (1 << WIDTH - by) - 1


def agree(found, wanted, look):
    if look == "top":
        return all(not (one ^ other) >> WIDTH - TOP_COLUMNS for one, other
                   in zip(found[:TOP_ROWS], wanted))
    moved = [(one, other) for one, other in zip(found, wanted) if one != other]
    return not moved or look == "scrolling" and any(
        all(is_shifted(one, other, by) for one, other in moved)
        for by in range(-SLACK, SLACK + 1))


def press(*keys):
    for key in keys:
        for way in "down", "up":
            (SIM / "key").write_text(f"{key} {way}")
            time.sleep(0.3)


def prompt(look):
    """Make what the line shows the same on every run."""
    if look == "log":
        # The first line has the journal complain of the clock.
        for line in LOG[0], *LOG:
            Path("/dev/kmsg").write_text(f"{line}\n")
            time.sleep(0.2)
    else:
        time.clock_settime(time.CLOCK_REALTIME, NOON)


def await_picture(step, program):
    look, wanted = step["look"], stored(step["picture"])
    began = prompted = time.monotonic()
    if look in ("after", "recurring", "brief", "unjudged"):
        program.wait(PATIENCE)
    if look == "unjudged":
        return ""
    if look == "scrolling":
        await_start_of_scroll(step["line"], program)
    if look == "keys":
        before = glass()
        while glass() == before and program.poll() is None:
            time.sleep(0.1)
        press(10, 10)

    if wanted is None:
        new = HOME / f"new-{step['picture']}.pbm"
        if not new.exists():
            time.sleep(SHUTTER.get(re.sub(r"-\d+x\d+", "", step["picture"]),
                                   4))
            with at_rest(look):
                new.write_bytes(glass())
        return f"there was no {step['picture']}.png"

    while True:
        with at_rest(look):
            if agree(found := rows(glass()), wanted, look):
                return ""
        if time.monotonic() - began > PATIENCE or look == "after":
            return "the glass is\n" + "\n".join(
                f"{row:0{WIDTH}b}".translate({48: ".", 49: "#"})
                for row in found)
        if time.monotonic() - prompted > 10:
            prompt(look)
            prompted = time.monotonic()
        if look == "brief":
            subprocess.run(step["line"], shell=True, check=True)
        time.sleep(0.3)


def run(step):
    """Return what went wrong."""
    if step["line"].startswith("cd "):
        os.chdir(step["line"][3:])
        return ""

    if step["look"] == "refused":
        done = subprocess.run(step["line"], shell=True, capture_output=True,
                              text=True)
        in_a_sentence = step["says"] in done.stderr and \
            done.stderr.count("\n") == 1
        return "" if done.returncode and in_a_sentence else repr(done)

    prompt(step["look"])
    if step["line"].endswith("&"):
        subprocess.run(step["line"], shell=True, check=True)
        time.sleep(1)
        return ""

    with subprocess.Popen(["bash", "-o", "pipefail", "-c", step["line"]],
                          stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True,
                          start_new_session=True) as program:
        trouble = await_picture(step, program)
        if step["look"] == "keys":
            press(13)
        endless = step["look"] in ("endless", "log", "top")
        if endless and program.poll() is None:
            os.killpg(program.pid, signal.SIGKILL)
        said = TAKEOVER.sub("", program.communicate(timeout=PATIENCE)[1])
    if program.returncode != (-signal.SIGKILL if endless else 0):
        trouble += f"\nit ended with status {program.returncode}"
    # What systemctl has enabled, it says on stderr.
    return trouble + ("" if said.startswith("Created symlink") else said)


def main():
    steps = json.loads(Path("steps.json").read_text())
    if Path("clip.gif").exists():
        subprocess.run("ffmpeg -v error -i clip.gif -qp 0 -preset ultrafast "
                       "Documentation/examples/film.mp4".split(), check=True)
    failed = False
    print(f"TAP version 13\n1..{len(steps)}")
    for number, step in enumerate(steps, 1):
        trouble = run(step)
        failed |= bool(trouble)
        for line in trouble.splitlines():
            print(f"# {line}")
        print(f"{'not ' * bool(trouble)}ok {number} {step['line']}",
              flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main())
