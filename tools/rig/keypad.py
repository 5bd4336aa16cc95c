# SPDX-License-Identifier: GPL-2.0
"""The PC's keys, as those of the first display's keypad."""

import re

# S1 to S16, as the driver's default map names them
LABELS = b"123a456b789c*0#d"
ALIASES = {b"A": b"2", b"B": b"8", b"C": b"6", b"D": b"4"}      # The arrows
KEY = re.compile(rb"\033[\[O][0-9;]*(.)|.", re.S)


def presses(typed: bytes) -> list[int]:
    """The number of each key of the keypad that typed stands for."""
    numbers = []
    for key in KEY.finditer(typed):
        label = (ALIASES.get(key[1], b"?") if key[1] else
                 key[0].lower().translate(bytes.maketrans(b"\r\n\x7f\b",
                                                          b"##**")))
        if label in LABELS:
            numbers.append(LABELS.index(label) + 1)
    return numbers
