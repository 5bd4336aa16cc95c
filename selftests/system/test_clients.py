# SPDX-License-Identifier: GPL-2.0
"""Debian's own programs against the driver; guest/clients.sh has the list."""

from . import pictures, roots, tap

PACKAGES = ()


def test_debians_clients() -> None:
    files = tap.scratch()
    pictures.save_all(files, "ffmpeg", "rgb565")
    roots.guest("clients.sh", files, "--display", "keypad",
                "--display", "bus=i2c,gpio-controller")
