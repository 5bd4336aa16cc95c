# SPDX-License-Identifier: GPL-2.0
"""QEMU's Pi 3 with our UART overlay, and vfdsim at the end of its PL011."""

import contextlib
import re
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from rig import host, initramfs, kernels, modules, qemu, results, simtool

from . import boards, pictures, tap

PACKAGES = ("qemu-system-arm", "device-tree-compiler", "linux-libc-dev")

MODEL, BAUD = "gu256x32d-k610a8", 57600
TEXT = "Raspberry Pi 3"
HALF = pictures.WIDTH // 2
TIMEOUT_SECONDS = 300
# The console comes a byte at a time, so only its end shows a line to be whole.
LAST_LINE = re.compile(rb"finished with status \d+\r?\n")


@contextlib.contextmanager
def started(log: Path, *command: str | Path
            ) -> Iterator["subprocess.Popen[bytes]"]:
    with log.open("wb") as output, subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", *command], stdout=output,
            stderr=output, stdin=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def await_(condition: Callable[[], bool], process: "subprocess.Popen[bytes]",
           log: Path) -> None:
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not condition():
        assert process.poll() is None and time.monotonic() < deadline, (
            log.read_text(errors="replace"))
        time.sleep(0.1)


def write_initramfs(kernel: kernels.Kernel, path: Path) -> None:
    root, files = tap.scratch(), tap.scratch()
    modules.install(kernel, True, False, [],
                    root / "lib/modules" / kernel.release / "extra")
    initramfs.add_kernel_modules(kernel, root)
    (files / "picture").write_bytes(pictures.xrgb(pictures.noise(1)))
    (files / "text").write_text(TEXT)
    initramfs.write(path, root, files, {}, "",
                    Path(__file__).parent / "guest/raspi-init")


def boot(work: Path) -> str:
    """Return the console's text, and leave the glass in work/glass.pbm."""
    kernel = kernels.get("6.12")
    write_initramfs(kernel, work / "initramfs")
    tree = boards.configure(boards.pi_os(boards.PI3),
                            f"noritake-vfd-uart,model={MODEL},baud={BAUD}")
    socket, console, log = work / "uart", work / "console", work / "vfdsim.log"
    with started(log, simtool.program(), "live", "--model", MODEL, "--set",
                 f"baud={BAUD}", "--socket", socket, "--once",
                 "--out", work / "glass.pbm") as module:
        await_(lambda: str(socket) in log.read_text(), module, log)
        with started(console, qemu.QEMU, "-M", "raspi3b", "-nodefaults",
                     "-display", "none", "-no-reboot", "-kernel", kernel.image,
                     "-dtb", tree.save(work / "pi.dtb"),
                     "-initrd", work / "initramfs",
                     "-append", qemu.COMMAND_LINE.replace("ttyAMA0", "ttyS1"),
                     "-serial", f"unix:{socket}", "-serial", "stdio") as pi:
            await_(lambda: bool(LAST_LINE.search(console.read_bytes())), pi,
                   console)
        tap.equal(module.wait(TIMEOUT_SECONDS), 0, log.read_text())
    return console.read_text(errors="replace")


def typeset() -> pictures.Picture:
    """TEXT at the left of the right half, in the module's own font."""
    work = tap.scratch()
    (work / "in").write_bytes(bytes([0x10, HALF, 7]) + TEXT.encode())
    host.run([simtool.program(), "render", "--model", MODEL, work / "in",
              work / "out.pbm"])
    return pictures.load(work / "out.pbm")


def test_picture_and_text_arrive_through_the_pl011() -> None:
    work = tap.scratch()
    console = boot(work)
    for line in ("/uart-pl011/3f201000.serial/", "state: ok",
                 "finished with status 0"):
        assert line in console, console
    assert not results.REPORT.search(console), console
    expected = [left[:HALF] + right[HALF:]
                for left, right in zip(pictures.noise(1), typeset())]
    assert pictures.load(work / "glass.pbm") == expected, (
        "\n".join(simtool.show(work / "glass.pbm", HALF)))
