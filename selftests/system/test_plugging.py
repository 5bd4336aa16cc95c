# SPDX-License-Identifier: GPL-2.0
"""An adapter under Debian's udev and systemd, with the manual's own lines."""

import re
import shutil

from rig import host

from . import roots, tap

PACKAGES = ()


def manual_line(page: str, start: str) -> str:
    text = (host.TOP / "Documentation" / page).read_text()
    line, = re.findall(rf"^  ({start}.*)", text, re.M)
    return str(line)


def test_a_listed_adapter_is_attached_and_offered_to_an_old_program() -> None:
    folder = tap.scratch()
    shutil.copy(roots.HERE / "guest/plugging.sh", folder)
    shutil.copy(host.TOP / "selftests/lib/check.sh", folder)
    (folder / "adapters").write_text(
        manual_line("other-computers.rst", "/dev/serial/by-id/") + "\n")
    (folder / "offer").write_text(manual_line("send.rst", "sudo socat"))
    (folder / "burn-in.rules").write_text(
        manual_line("framebuffer.rst", "ACTION==") + "\n")
    tap.subtest([host.TOP / "tools/vfd-try", "--bus", "usb", "--model",
                 "GU140X16G-7000", "--set", "wait=no", "--folder", folder,
                 "--root", roots.layer("socat"), "--", "sh", "plugging.sh"])
