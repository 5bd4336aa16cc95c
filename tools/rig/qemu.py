# SPDX-License-Identifier: GPL-2.0
"""The virtual machine. Everything that it says lands in files of one
directory, so a slow reader never holds up the guest or alters its timing."""

import contextlib
import dataclasses
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from .host import RigError, run

QEMU = "qemu-system-aarch64"
# A scan for leaks takes time in proportion to this.
MEMORY_MIB = 512
PORTS = ("stdout", "stderr", "result", "glass")
# The console carries warnings from the start, and init turns on the rest.
COMMAND_LINE = ("console=ttyAMA0 loglevel=5 log_buf_len=1M nokaslr panic=-1 "
                "oops=panic cryptomgr.notests")


@dataclasses.dataclass
class Machine:
    directory: Path
    image: Path
    cpus: int
    icount: bool
    append: str
    layers: list[Path]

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
            run(["dtc", "-q", "-o", "guest.dtb", "guest.dts"],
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
            path = str(directory.resolve()).replace(",", ",,")
            command += ["-fsdev", f"local,id=layer{number},path={path},"
                        "security_model=none,multidevs=remap,readonly=on",
                        "-device", f"virtio-9p-device,fsdev=layer{number},"
                        f"mount_tag=layer{number}"]
        # The last device is the guest's first, and so its ports are vport0pN.
        command += ["-device",
                    f"virtio-serial-device,max_ports={len(PORTS) + 1}"]
        for number, name in enumerate(PORTS, 1):
            (self.directory / name).touch()
            command += ["-chardev", f"file,id={name},path={name}", "-device",
                        f"virtserialport,chardev={name},nr={number}"]
        if self.icount:
            command += ["-icount", "shift=0,sleep=off",
                        "-rtc", "base=2025-01-01T00:00:00,clock=vm"]
        if shell is not None:
            command += ["-chardev", f"socket,id=shell,fd={shell}",
                        "-device", "virtconsole,chardev=shell,nr=0"]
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

    def run_command(self, timeout: float) -> bool:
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
                if ended or time.monotonic() > deadline:
                    return ended
                time.sleep(0.03)
