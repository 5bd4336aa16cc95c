# SPDX-License-Identifier: GPL-2.0
"""Build the checkout's kernel modules under build/, unless the cache has what
the same sources gave before."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from . import kernels
from .host import (BUILD, JOBS, TOP, RigError, built, contents, digest, locked,
                   run, say)

SIMULATOR = Path("tools/vfdsim/guest")
CORE = Path("tools/vfdsim/core")
DRIVER = (Path("drivers"), Path("include"))

# selftests/lint holds the debug kernel to this, with sparse.
STRICT_KERNELS = ("6.1", "6.12", "newest")
STRICT = ["W=1", "KCFLAGS=-Werror"]

# What Kbuild does on a kernel with the charlcd core, except that it gives the
# definition to every object. Only these look at it, so only these are rebuilt.
WITH_CHARLCD = ["CONFIG_NORITAKE_VFD_CHARLCD=m", *(
    f"CFLAGS_iface/{name}.o=-DCONFIG_NORITAKE_VFD_CHARLCD_MODULE=1"
    for name in ("lcd", "lcd-charlcd"))]


def sources(*roots: Path) -> Iterator[Path]:
    """List sources, leaving out what a native build has put among them."""
    for root in roots:
        for path in sorted((TOP / root).rglob("*")):
            if (path.name in ("Kbuild", "Makefile")
                    or path.suffix in (".c", ".h")
                    and not path.name.endswith(".mod.c")):
                yield path.relative_to(TOP)


def driver_sources() -> list[Path]:
    return [Path("Kbuild"), *sources(*DRIVER)]


class Tree:
    """Links to the sources, to build in: before 6.13, Kbuild can put a
    module's objects nowhere but beside them."""

    def __init__(self, kernel: kernels.Kernel) -> None:
        self.kernel = kernel
        self.top = BUILD / "rig" / kernel.path.name
        self.symbols: list[Path] = []

    def _link(self, files: list[Path]) -> None:
        for link in self.top.rglob("*"):
            if link.is_symlink() and not link.exists():
                link.unlink()
        for file in files:
            link = self.top / file
            if not link.is_symlink():
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(os.path.relpath(TOP / file, link.parent))

    def _make(self, what: str, work: Path, variables: list[str],
              output: Path) -> None:
        say(f"building {what} for kernel {self.kernel.name}")
        run([*self.kernel.make(), "-s", JOBS, f"M={work}", *variables,
             "modules"], warnings=True)
        shutil.copy(work / "Module.symvers", output)
        for line in (work / "modules.order").read_text().splitlines():
            module = (work / line).with_suffix(".ko")
            run(["aarch64-linux-gnu-strip", "--strip-debug", module,
                 "-o", output / module.name])

    def _key(self, *inputs: str) -> str:
        return digest(*self.kernel.make(),
                      str(self.kernel.image.stat().st_mtime_ns), *inputs)

    def build(self, directory: Path, files: list[Path],
              variables: list[str]) -> Path:
        """Return a directory with the modules, stripped for a quick boot."""
        def fill(output: Path) -> None:
            self._link(files)
            self._make(str(directory) if directory.name else "the driver",
                       self.top / directory, variables, output)

        variables = [*variables, "KBUILD_EXTRA_SYMBOLS="
                     + " ".join(map(str, self.symbols))]
        return built(self._key(contents(files), *variables), fill)

    def build_charlcd(self) -> Path:
        """Likewise for the kernel's own charlcd core, which Debian omits."""
        def fill(output: Path) -> None:
            work = self.top / "charlcd"
            work.mkdir(parents=True, exist_ok=True)
            for file in "charlcd.c", "charlcd.h":
                shutil.copy(source / "drivers/auxdisplay" / file, work)
            (work / "Kbuild").write_text("obj-m += charlcd.o\n")
            self._make("the charlcd core", work, [], output)

        source = kernels.charlcd_source(self.kernel)
        return built(self._key(str(source)), fill)

    def export(self, output: Path) -> None:
        """Let the modules that are built later use this one's symbols."""
        self.symbols.append(output / "Module.symvers")


def install(kernel: kernels.Kernel, driver: bool, charlcd: bool,
            tests: list[Path], destination: Path) -> None:
    """Bring the modules up to date and copy them to destination."""
    for kbuild in (path / "Kbuild" for path in [Path()] * driver + tests):
        if not (TOP / kbuild).exists():
            raise RigError(f"there is no {TOP / kbuild}")
    tree = Tree(kernel)
    with locked(tree.top):
        outputs = [tree.build(SIMULATOR, [*sources(SIMULATOR, CORE)], [])]
        if charlcd:
            outputs.append(tree.build_charlcd())
            tree.export(outputs[-1])
        if driver:
            outputs.append(tree.build(
                Path(), driver_sources(), WITH_CHARLCD * charlcd
                + STRICT * (kernel.name in STRICT_KERNELS)))
            tree.export(outputs[-1])
        for test in tests:
            variables = ["CONFIG_CHARLCD=m"] * charlcd
            if "KERNEL_SOURCE" in (TOP / test / "Kbuild").read_text():
                source = (kernels.charlcd_source(kernel) if charlcd
                          else kernels.source())
                variables.append(f"KERNEL_SOURCE={source}")
            outputs.append(tree.build(test, [*sources(test, CORE, *DRIVER)],
                                      variables))
    destination.mkdir(parents=True)
    for output in outputs:
        for module in output.glob("*.ko"):
            shutil.copy(module, destination)
