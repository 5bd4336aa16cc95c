# SPDX-License-Identifier: GPL-2.0
"""The tutorial on the three parts that test_manual.py leaves out."""

from . import test_manual

PACKAGES = test_manual.PACKAGES


def test_on_a_180x32() -> None:
    test_manual.play_tutorial("gu180x32d-k610a8", "180x32")


def test_on_a_128x64() -> None:
    test_manual.play_tutorial("gu128x64c-k610a7", "128x64")


def test_on_a_280x16() -> None:
    test_manual.play_tutorial("gu280x16g-7003", "280x16")
