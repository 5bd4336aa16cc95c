#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A menu. 2 and 8 move up and down, # chooses, and * ends the program."""

import subprocess

from evdev import InputDevice, ecodes  # type: ignore

ITEMS = [("Dim", ["vfdctl", "brightness", "2"]),
         ("Bright", ["vfdctl", "brightness", "max"]),
         ("Status", ["sh", "vfd-status"]),
         ("Logo", ["vfdctl", "show", "logo.svg"])]


def draw(chosen: int) -> None:
    steps = ["clear"]
    for row, (name, _) in enumerate(ITEMS):
        steps += ["pen", "off" if row == chosen else "on",
                  "label", "0", str(8 * row), "96", "8", f" {name}"]
    subprocess.run(["vfdctl", "draw", *steps], check=True)


keypad = InputDevice("/dev/vfd/0/keypad")
chosen = 0
draw(chosen)

for event in keypad.read_loop():
    if event.type != ecodes.EV_KEY or event.value == 0:     # 0 is a release
        continue
    if event.code == ecodes.KEY_NUMERIC_STAR:
        break
    if event.code == ecodes.KEY_NUMERIC_POUND:
        subprocess.run(ITEMS[chosen][1], check=True)
        continue
    if event.code == ecodes.KEY_NUMERIC_2:
        chosen = (chosen - 1) % len(ITEMS)
    if event.code == ecodes.KEY_NUMERIC_8:
        chosen = (chosen + 1) % len(ITEMS)
    draw(chosen)
