# SPDX-License-Identifier: GPL-2.0
"""The guest's root file system."""

import lzma
import os
import re
import shutil
import stat
from pathlib import Path
from typing import BinaryIO

from . import kernels
from .host import RIG, built, contents, need, run

# Modules that nothing depends on by symbol, where the kernel has them.
WANTED = ("virtio_mmio", "virtio_console", "fixed", "evdev", "matrix_keymap",
          "charlcd", "hd44780", "kunit")
FOR_LAYERS = ("9p", "9pnet_virtio", "overlay")
FOR_USB = ("pci_host_generic", "xhci_pci", "ftdi_sio")


def add_attach(root: Path) -> None:
    """Add the program that attaches a display to its USB adapter."""
    def fill(output: Path) -> None:
        need("libc6-dev-arm64-cross")
        run(["aarch64-linux-gnu-gcc", "-static", "-s", "-O2", "-Wall",
             "-Wextra", "-Werror", "-o", output / "rig-attach",
             RIG / "attach.c"])

    key = contents([Path("tools/rig/attach.c"),
                    Path("drivers/auxdisplay/noritake/bus/tty-abi.h")])
    (root / "bin").mkdir()
    shutil.copy(built(key, fill) / "rig-attach", root / "bin")


def module_name(path: str) -> str:
    return Path(path).name.split(".")[0].replace("-", "_")


def add_kernel_modules(kernel: kernels.Kernel, root: Path,
                       more: tuple[str, ...] = ()) -> None:
    """Add what the modules under root need of the kernel's, and index all."""
    directory = root / "lib/modules" / kernel.release
    wanted = set(WANTED + more)
    for module in directory.rglob("*.ko"):
        for names in re.findall(rb"\0depends=([^\0]*)", module.read_bytes()):
            wanted.update(names.decode().replace("-", "_").split(","))
    files = set()
    for line in (kernel.modules / "modules.dep").read_text().splitlines():
        if module_name(line.partition(":")[0]) in wanted:
            files.update(line.replace(":", " ").split())
    for file in files:
        data = (kernel.modules / file).read_bytes()
        (directory / Path(file).name.removesuffix(".xz")).write_bytes(
            lzma.decompress(data) if file.endswith(".xz") else data)
    shutil.copy(kernel.modules / "modules.builtin", directory)
    run(["depmod", "-b", root, kernel.release])


class Archive:
    """Writes cpio's "newc" format, with owners and times that never vary."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.inode = 0

    def _write(self, data: bytes) -> None:
        self.file.write(data)
        self.file.write(bytes(-self.file.tell() % 4))

    def add(self, name: str, mode: int, data: bytes = b"",
            device: tuple[int, int] = (0, 0)) -> None:
        path = os.fsencode(name) + b"\0"
        self.inode += 1
        fields = (self.inode, mode, 0, 0, 1, 0, len(data), 0, 0, *device,
                  len(path), 0)
        self._write(b"070701" + b"".join(b"%08x" % n for n in fields) + path)
        self._write(data)

    def add_tree(self, name: str, top: Path) -> None:
        """Links that lead out of top would dangle, so they are followed."""
        def add_path(name: str, path: Path, top: Path) -> None:
            if path.is_symlink():
                target = path.resolve()
                if (not target.exists() or target.is_relative_to(top)
                        or top.is_relative_to(target)):
                    link = os.path.relpath(target, path.parent)
                    self.add(name, stat.S_IFLNK | 0o777, os.fsencode(link))
                else:
                    add_path(name, target, target)
            elif path.is_dir():
                self.add(name, stat.S_IFDIR | 0o755)
                for child in sorted(path.iterdir()):
                    add_path(f"{name}/{child.name}", child, top)
            elif path.is_file():
                self.add(name, path.stat().st_mode, path.read_bytes())

        add_path(name, top.resolve(), top.resolve())


def write(path: Path, root: Path, files: Path | None,
          settings: dict[str, int], command: str,
          init: Path = RIG / "init") -> None:
    with path.open("wb") as file:
        archive = Archive(file)
        for name in ("bin", "sbin", "usr", "usr/bin", "usr/sbin", "dev", "etc",
                     "proc", "sys", "run", "root", "files", "out"):
            archive.add(name, stat.S_IFDIR | 0o755)
        archive.add("tmp", stat.S_IFDIR | 0o1777)
        archive.add("dev/console", stat.S_IFCHR | 0o600, device=(5, 1))
        for name, program in (("bin/busybox", kernels.busybox()),
                              ("init", init)):
            archive.add(name, stat.S_IFREG | 0o755, program.read_bytes())
        for name, text in {
            "passwd": "root:x:0:0::/root:/bin/sh\n"
                      "nobody:x:65534:65534::/:/bin/sh\n",
            "group": "root:x:0:\nnogroup:x:65534:\n",
            "rig": "".join(f"{k}={v}\n" for k, v in settings.items()),
            "command": command,
        }.items():
            archive.add(f"etc/{name}", stat.S_IFREG | 0o644, os.fsencode(text))
        for directory in sorted(root.iterdir()):
            archive.add_tree(directory.name, directory)
        if files:
            archive.add_tree("files", files)
        archive.add("TRAILER!!!", 0)
