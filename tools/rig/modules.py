# SPDX-License-Identifier: GPL-2.0
"""Build the checkout's kernel modules, when stale, under build/."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from . import kernels
from .host import BUILD, JOBS, TOP, RigError, digest, locked, run, say

SIMULATOR = Path("tools/vfdsim/guest")
CORE = Path("tools/vfdsim/core")
DRIVER = (Path("drivers"), Path("include"))


def sources(*roots: Path) -> Iterator[Path]:
    """List sources, leaving out what a native build has put among them."""
    for root in roots:
        for path in sorted((TOP / root).rglob("*")):
            if (path.name in ("Kbuild", "Makefile")
                    or path.suffix in (".c", ".h")
                    and not path.name.endswith(".mod.c")):
                yield path.relative_to(TOP)


class Tree:
    """Links to the sources, to build in: before 6.13, Kbuild can put a
    module's objects nowhere but beside them."""

    def __init__(self, kernel: kernels.Kernel) -> None:
        self.kernel = kernel
        self.top = BUILD / "rig" / kernel.path.name
        self.symbols: list[Path] = []
        self.stamps = [str(kernel.kdir), str(kernel.image.stat().st_mtime_ns)]

    def _link(self, files: list[Path]) -> None:
        for link in self.top.rglob("*"):
            if link.is_symlink() and not link.exists():
                link.unlink()
        for file in files:
            link = self.top / file
            if not link.is_symlink():
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(os.path.relpath(TOP / file, link.parent))

    def _make(self, directory: Path) -> None:
        variables = [f"M={self.top / directory}", "KBUILD_EXTRA_SYMBOLS="
                     + " ".join(map(str, self.symbols))]
        if "KERNEL_SOURCE" in (TOP / directory / "Kbuild").read_text():
            variables.append(f"KERNEL_SOURCE={kernels.source()}")
        run([*self.kernel.make(), "-s", JOBS, *variables, "modules"],
            warnings=True)

    def build(self, directory: Path, files: list[Path]) -> Path:
        """Return a directory with the modules, stripped for a quick boot."""
        work = self.top / directory
        output = work / "stripped"
        mark = output / "stamp"
        stamp = digest(*self.stamps, *(
            f"{file} {(TOP / file).stat().st_mtime_ns}" for file in files))
        if not mark.exists() or mark.read_text() != stamp:
            what = directory if directory.name else "the driver"
            say(f"building {what} for kernel {self.kernel.name}")
            shutil.rmtree(output, ignore_errors=True)
            self._link(files)
            self._make(directory)
            output.mkdir()
            for line in (work / "modules.order").read_text().splitlines():
                module = (work / line).with_suffix(".ko")
                run(["aarch64-linux-gnu-strip", "--strip-debug", module,
                     "-o", output / module.name])
            mark.write_text(stamp)
        return output

    def export(self, directory: Path, output: Path) -> None:
        """Let the modules that are built later use this one's symbols."""
        self.symbols.append(self.top / directory / "Module.symvers")
        self.stamps.append((output / "stamp").read_text())


def install(kernel: kernels.Kernel, driver: bool, tests: list[Path],
            destination: Path) -> None:
    """Bring the modules up to date and copy them to destination."""
    for kbuild in (path / "Kbuild" for path in [Path()] * driver + tests):
        if not (TOP / kbuild).exists():
            raise RigError(f"there is no {TOP / kbuild}")
    tree = Tree(kernel)
    with locked(tree.top):
        outputs = [tree.build(SIMULATOR, [*sources(SIMULATOR, CORE)])]
        if driver:
            outputs.append(tree.build(
                Path(), [Path("Kbuild"), *sources(*DRIVER)]))
            tree.export(Path(), outputs[-1])
        for test in tests:
            outputs.append(tree.build(test, [*sources(test, CORE, *DRIVER)]))
        destination.mkdir(parents=True)
        for output in outputs:
            for module in output.glob("*.ko"):
                shutil.copy(module, destination)
