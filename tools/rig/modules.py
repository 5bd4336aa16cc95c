# SPDX-License-Identifier: GPL-2.0
"""Build the checkout's kernel modules under build/, unless the cache has what
the same sources gave before."""

import os
import shutil
import tempfile
from collections.abc import Collection, Iterator
from pathlib import Path

from . import kernels
from .host import (BUILD, JOBS, TOP, RigError, built, contents, digest, locked,
                   recipe, run, say)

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

# What a build can leave out, and the sources that it then does without. Each
# name in capitals is the end of a Kconfig symbol.
OPTIONAL = {
    "keypad": ("features/keypad/*", "k610/keypad.c"),
    "port": ("features/port/*", "k610/port.c"),
    "commands": ("features/commands/*", "k610/commands.c", "k610/eeprom.c",
                 "gu7000/commands.c"),
    "effects": ("features/effects/*", "k610/effects.c", "gu7000/effects.c"),
    "layers": ("features/layers/*",),
    "drm": ("features/drm/*",),
    "fb_workarounds": ("iface/fb-workarounds.c",),
}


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

    def _extra_symbols(self) -> str:
        return "KBUILD_EXTRA_SYMBOLS=" + " ".join(map(str, self.symbols))

    def build(self, directory: Path, files: list[Path],
              variables: list[str]) -> Path:
        """Return a directory with the modules, stripped for a quick boot."""
        def fill(output: Path) -> None:
            self._link(files)
            self._make(str(directory) if directory.name else "the driver",
                       self.top / directory, variables, output)

        variables = [*variables, self._extra_symbols()]
        return built(self._key(contents(files), *variables), fill)

    def _copy_objects(self, files: list[Path], symbols: list[str],
                      work: Path) -> None:
        """Copy the objects of these sources, unless they test a symbol.

        Beside each object, Kbuild keeps a .cmd file that lists every header
        and every Kconfig symbol that the compiler has read.
        """
        for file in (file for file in files if file.suffix == ".c"):
            target = file.with_suffix(".o")
            record = file.with_name(f".{target.name}.cmd")
            if not (self.top / target).exists():
                continue
            text = (self.top / record).read_text()
            if not any(f"include/config/{name})" in text for name in symbols):
                shutil.copy(self.top / target, work / target)
                (work / record).write_text(
                    text.replace(str(self.top), str(work)))

    def build_driver(self, variables: list[str],
                     without: Collection[str] = ()) -> Path:
        """Likewise for the driver, less some of OPTIONAL.

        A reduced driver is built in a copy that lacks the sources of what is
        left out. It takes most of its objects from the full driver.
        """
        def fill(output: Path) -> None:
            with tempfile.TemporaryDirectory(prefix="vfd-build-") as scratch:
                work, full = Path(scratch, "work"), Path(scratch)
                self._link(driver_sources())
                self._make("the driver", self.top, variables, full)
                for file in files:
                    (work / file).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy(TOP / file, work / file)
                self._copy_objects(files, symbols, work)
                # The symbols are -D flags of every object. NOCMDDEP keeps
                # Kbuild from compiling the copies again for that alone.
                self._make(f"the driver without {', '.join(without)}", work,
                           [*variables, *off, "KBUILD_NOCMDDEP=1"], output)

        # A later compiler has warnings about an older kernel's own headers.
        variables = variables + STRICT * (self.kernel.name in STRICT_KERNELS
                                          and self.kernel.has_its_compiler())
        if not without:
            return self.build(Path(), driver_sources(), variables)

        without = sorted(without)
        symbols = [f"NORITAKE_VFD_{name.upper()}" for name in without]
        off = [f"CONFIG_{symbol}=n" for symbol in symbols]
        files = [file for file in driver_sources()
                 if not any(file.match(pattern) for name in without
                            for pattern in OPTIONAL[name])]
        variables.append(self._extra_symbols())
        return built(self._key(contents(files), *variables, *off,
                               recipe(Tree)), fill)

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
            tests: list[Path], destination: Path,
            without: Collection[str] = ()) -> None:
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
            outputs.append(tree.build_driver(WITH_CHARLCD * charlcd, without))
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
