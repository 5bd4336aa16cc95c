# SPDX-License-Identifier: GPL-2.0
"""The virtual machine. Everything that it says lands in files of one
directory, so a slow reader never holds up the guest or alters its timing."""

import contextlib
import dataclasses
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from .frames import Frames
from .host import RigError, run

QEMU = "qemu-system-aarch64"
# A scan for leaks takes time in proportion to this.
MEMORY_MIB = 512
PORTS = ("stdout", "stderr", "result", "glass")
# The console carries warnings from the start, and init turns on the rest.
# Programs at fixed addresses, and memory that is not zeroed, emulate faster.
COMMAND_LINE = ("console=ttyAMA0 loglevel=5 log_buf_len=1M nokaslr panic=-1 "
                "oops=panic cryptomgr.notests norandmaps init_on_alloc=0")


def folder(tag: str, directory: Path, readonly: str) -> list[str]:
    path = str(directory.resolve()).replace(",", ",,")
    return ["-fsdev", f"local,id={tag},path={path},security_model=none,"
            f"multidevs=remap,readonly={readonly}",
            "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}"]


@dataclasses.dataclass
class Machine:
    directory: Path
    image: Path
    cpus: int
    icount: bool
    append: str
    layers: list[Path]
    share: Path | None = None
    usb_serial: Path | None = None

    def _board(self, extra: str = "") -> list[str]:
        return [QEMU, "-M", f"virt,dtb-randomness=off{extra}",
                "-cpu", "cortex-a53", "-smp", str(self.cpus),
                "-nodefaults", "-nic", "none", "-display", "none"]

    def write_tree(self, source: str) -> None:
        """Add source to the tree that QEMU makes for this machine."""
        run(self._board(",dumpdtb=virt.dtb"), cwd=self.directory)
        base = run(["dtc", "-q", "-O", "dts", "virt.dtb"], cwd=self.directory)
        (self.directory / "guest.dts").write_text(base + source)
        try:
            run(["dtc", "-q", "-@", "-o", "guest.dtb", "guest.dts"],
                cwd=self.directory)
        except RigError as error:
            raise RigError(f"bad dt. property: {error}") from None

    @contextlib.contextmanager
    def start(self, shell: int | None = None
              ) -> Iterator["subprocess.Popen[bytes]"]:
        """Boot. shell is a connected socket, to be the guest's hvc0."""
        # The initramfs is in memory twice while the kernel unpacks it.
        initramfs = (self.directory / "initramfs").stat().st_size
        memory = MEMORY_MIB + (initramfs >> 25) * 128
        command = [
            # Without this, killing the rig would leave QEMU running.
            "setpriv", "--pdeathsig", "KILL", *self._board(), "-no-reboot",
            "-kernel", str(self.image), "-initrd", "initramfs",
            "-dtb", "guest.dtb", "-append", f"{COMMAND_LINE} {self.append}",
            "-m", f"{memory}M", "-serial", "file:console"]
        for number, directory in enumerate(self.layers):
            command += folder(f"layer{number}", directory, "on")
        if self.share:
            command += folder("share", self.share, "off")
        if self.usb_serial:
            path = str(self.usb_serial.absolute()).replace(",", ",,")
            command += ["-device", "qemu-xhci", "-chardev",
                        f"socket,id=adapter,path={path},reconnect=1",
                        "-device", "usb-serial,chardev=adapter"]
        # The last device is the guest's first, and so its ports are vport0pN.
        command += ["-device", "virtio-serial-device,max_ports="
                    f"{len(PORTS) + 1 + (shell is not None)}"]
        for number, name in enumerate(PORTS, 1):
            (self.directory / name).touch()
            command += ["-chardev", f"file,id={name},path={name}", "-device",
                        f"virtserialport,chardev={name},nr={number}"]
        if self.icount:
            command += ["-icount", "shift=0,sleep=off",
                        "-rtc", "base=2025-01-01T00:00:00,clock=vm"]
            # QEMU's threads then take turns, which is quicker on one core.
            if core := os.environ.get("VFD_QEMU_CORE"):
                command = ["taskset", "--cpu-list", core, *command]
        if shell is not None:
            for end in "in", "out":
                os.mkfifo(self.directory / f"keys.{end}")
            command += ["-chardev", f"socket,id=shell,fd={shell}",
                        "-device", "virtconsole,chardev=shell,nr=0",
                        "-chardev", "pipe,id=keys,path=keys", "-device",
                        f"virtserialport,chardev=keys,nr={len(PORTS) + 1}"]
        log = self.directory / "qemu.log"
        with log.open("wb") as output:
            process = subprocess.Popen(
                command, cwd=self.directory, stdin=subprocess.DEVNULL,
                stdout=output, stderr=output,
                pass_fds=[] if shell is None else [shell])
        try:
            yield process
            if process.poll():
                raise RigError(f"QEMU ended with status {process.returncode}"
                               f"\n{log.read_text().rstrip()}")
        finally:
            process.kill()
            process.wait()

    def press(self, keys: list[int]) -> None:
        """On the first display's keypad. Only a guest with a shell has one."""
        pipe = os.open(self.directory / "keys.in", os.O_RDWR | os.O_NONBLOCK)
        with contextlib.suppress(BlockingIOError):
            os.write(pipe, b"".join(b"%d\n" % key for key in keys))
        os.close(pipe)

    def run_command(self, timeout: float, frames: Frames) -> bool:
        """Relay the command's output. Return False if time ran out."""
        deadline = time.monotonic() + timeout
        with (self.start() as process,
              (self.directory / "stdout").open("rb") as stdout,
              (self.directory / "stderr").open("rb") as stderr):
            while True:
                ended = process.poll() is not None
                for theirs, ours in (stdout, sys.stdout), (stderr, sys.stderr):
                    shutil.copyfileobj(theirs, ours.buffer)
                    ours.buffer.flush()
                frames.newest()
                if ended or time.monotonic() > deadline:
                    return ended
                time.sleep(0.03)
