#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A menu. 2 and 8 move up and down, # chooses, and * ends the program."""

import subprocess
import sys
from pathlib import Path

try:
    from evdev import InputDevice, ecodes  # type: ignore
    keypad = InputDevice("/dev/vfd/0/keypad")
except ImportError:
    sys.exit("This menu needs the package python3-evdev.")
except OSError as error:
    sys.exit(f"This menu needs a keypad on the display: {error}")

HERE = Path(__file__).parent
VFD = Path("/sys/class/vfd/vfd0")
WIDTH = min(int((VFD / "width").read_text()), 96)
ROWS = int((VFD / "height").read_text()) // 8
ITEMS = [("Dim", ["vfdctl", "brightness", "2"]),
         ("Bright", ["vfdctl", "brightness", "max"]),
         ("Status", ["sh", "vfd-status"]),
         ("Logo", ["vfdctl", "show", "logo.svg"])]


def draw(chosen: int) -> None:
    steps = ["clear"]
    first = max(chosen - ROWS + 1, 0)
    for row, (name, _) in enumerate(ITEMS[first:first + ROWS]):
        steps += ["pen", "off" if first + row == chosen else "on",
                  "label", "0", str(8 * row), str(WIDTH), "8", f" {name}"]
    subprocess.run(["vfdctl", "draw", *steps], check=True)


chosen = 0
draw(chosen)

for event in keypad.read_loop():
    if event.type != ecodes.EV_KEY or event.value == 0:     # 0 is a release
        continue
    if event.code == ecodes.KEY_NUMERIC_STAR:
        break
    if event.code == ecodes.KEY_NUMERIC_POUND:
        subprocess.run(ITEMS[chosen][1], cwd=HERE, check=True)
        continue
    if event.code == ecodes.KEY_NUMERIC_2:
        chosen = (chosen - 1) % len(ITEMS)
    if event.code == ecodes.KEY_NUMERIC_8:
        chosen = (chosen + 1) % len(ITEMS)
    draw(chosen)
