# SPDX-License-Identifier: GPL-2.0
"""The udev rules beside other screens, under Debian's udev and systemd."""

from rig import host

from . import roots, tap

PACKAGES = ("make", "gcc", "device-tree-compiler")


def boot(script: str, fbcon: str, *displays: str) -> None:
    roots.guest(script, tap.scratch(), "--root", roots.layer("systemd"),
                "--root", roots.staged(), "--no-load",
                "--append", f"fbcon={fbcon}",
                "--modules", host.TOP / "selftests/modules",
                *(f"--display={display}" for display in displays))


def test_the_console_in_each_order_of_probing() -> None:
    boot("orders.sh", "font:VGA8x8", "bus=spi", "console", "bus=spi")


def test_what_the_user_has_chosen_for_console_and_brightness() -> None:
    boot("choices.sh", "font:VGA8x8,map:3", "default-brightness=3", "bus=spi")
