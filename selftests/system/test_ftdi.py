# SPDX-License-Identifier: GPL-2.0
"""The kernel's own ftdi_sio under the debug kernel, on QEMU's USB adapter.

vfdsim is at the adapter's other end. The adapter is plugged in while vfdsim
listens on its socket.
"""

import contextlib
import subprocess

from rig import host, simtool

from . import pictures, tap
from .test_raspi import TIMEOUT_SECONDS, started

PACKAGES = ()


def test_unplugging_in_mid_frame_and_plugging_again() -> None:
    work = tap.scratch()
    socket, glass, said = work / "adapter", work / "glass.pbm", ""
    with contextlib.ExitStack() as plugged, subprocess.Popen(
            [host.TOP / "selftests/vfdctl/run", "ftdi.sh", "--kernel=debug",
             "dt.compatible=delete,wait=no", f"--usb-serial={socket}"],
            stdout=subprocess.PIPE, text=True) as guest:
        assert guest.stdout
        for line in guest.stdout:
            said += line
            if line == "please plug\n":
                socket.unlink(missing_ok=True)
                module = plugged.enter_context(started(
                    work / "log", simtool.program(), "live", "--model",
                    "gu256x32d-k610a8", "--set", "baud=57600", "--socket",
                    socket, "--once", "--out", glass))
            elif line == "please unplug\n":
                plugged.close()
        tap.equal(guest.wait(), 0, said)
        module.wait(TIMEOUT_SECONDS)

    for words in "/ftdi_sio\n", "/dev/ttyUSB0 was unplugged", "finished":
        assert words in said, said
    assert pictures.load(glass) == pictures.load(
        host.BUILD / "selftests/vfdctl/ftdi/256/noise.pbm"), (
            "\n".join(simtool.show(glass, pictures.WIDTH // 2)))
