# SPDX-License-Identifier: GPL-2.0
"""The guest's kernels, and how to build modules for them.

Each lies in the cache as a directory with Image, build (its KDIR), modules
(its /lib/modules/RELEASE) and, where the host's compiler is too old, gcc.
"""

import dataclasses
import os
import re
import shutil
from pathlib import Path

from . import debian
from .host import JOBS, RIG, RigError, cached, digest, need, run

NAMES = ("6.1", "6.12", "newest", "debug", "rt")
CROSS = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
# With W=1, Kbuild runs kernel-doc, which needs more of Perl than perl-base.
COMPILER = ("make", "gcc", "libc6-dev", "gcc-aarch64-linux-gnu", "kmod",
            "libelf1", "perl", "xz-utils")

# Raise this when the layout of a stock kernel's entry changes.
LAYOUT = 1
FLAVOURS = {"6.1": "arm64", "6.12": "6.12-arm64", "newest": "arm64",
            "rt": "rt-arm64"}

# The debug kernel spends most of its time in these objects: the checkers
# themselves, the scheduler and the clock. KASAN need not watch them, as a
# driver's lock or timer also passes through code that it does watch.
UNWATCHED = ("lockdep", "kmemleak", "stacktrace", "trace_preemptirq", "tree",
             "update", "fair", "build_policy", "timekeeping", "tick-sched",
             "clockevents", "arm_arch_timer", "irq-gic")
SPARED = [f"{checker}_SANITIZE_{name}.o=n"
          for checker in ("KASAN", "UBSAN") for name in UNWATCHED]


@dataclasses.dataclass(frozen=True)
class Kernel:
    name: str
    path: Path

    @property
    def image(self) -> Path:
        return self.path / "Image"

    @property
    def kdir(self) -> Path:
        return (self.path / "build").resolve()

    @property
    def modules(self) -> Path:
        return (self.path / "modules").resolve()

    @property
    def release(self) -> str:
        return self.modules.name

    def has_its_compiler(self) -> bool:
        """A host that is newer than Debian 12 has a later compiler."""
        return ((self.path / "gcc").exists()
                or bool(shutil.which("aarch64-linux-gnu-gcc-12")))

    def make_variables(self) -> list[str]:
        # Modules do without BTF, so that Kbuild neither needs pahole nor
        # warns about its version.
        variables = [*CROSS, "CONFIG_DEBUG_INFO_BTF_MODULES=",
                     "CONFIG_PAHOLE_VERSION=0", "PAHOLE=/nonexistent"]
        if (self.path / "gcc").exists():
            variables.append(f"CC={os.readlink(self.path / 'gcc')}")
        elif not self.has_its_compiler():
            variables.append("CC=aarch64-linux-gnu-gcc")
        return variables

    def make(self) -> list[str]:
        return ["make", "-C", str(self.kdir), *self.make_variables()]


def suites(name: str) -> dict[str, str]:
    return (debian.backports_sources() if name == "newest"
            else debian.host_sources())


def source() -> Path:
    """Return the unpacked source of Debian's 6.12."""
    def fill(entry: Path) -> None:
        need("xz-utils")
        with debian.archive() as apt:
            apt.unpack(entry / "deb", "linux-source-6.12")
        run(["tar", "-C", entry, "--no-same-owner", "-xf",
             entry / "deb/usr/src/linux-source-6.12.tar.xz"])
        shutil.rmtree(entry / "deb")

    return cached("source-6.12", "fetching the 6.12 source",
                  fill) / "linux-source-6.12"


def charlcd_source(kernel: Kernel) -> Path:
    """Return a source tree of this kernel's that has the charlcd core."""
    series = ".".join(kernel.release.split(".")[:2])
    if series == "6.12":
        return source()
    name = f"linux-source-{series}"

    def fill(entry: Path) -> None:
        with debian.archive(suites(kernel.name)) as apt:
            apt.unpack(entry / "deb", name)
        run(["tar", "-C", entry, "--no-same-owner", "--occurrence", "-xf",
             entry / f"deb/usr/src/{name}.tar.xz",
             *(f"{name}/drivers/auxdisplay/charlcd.{end}" for end in "ch")])
        shutil.rmtree(entry / "deb")

    return cached(f"charlcd-{kernel.release}",
                  f"fetching the charlcd core of {series}", fill) / name


def busybox() -> Path:
    def fill(entry: Path) -> None:
        with debian.archive() as apt:
            apt.unpack(entry, "busybox-static:arm64")

    return cached("busybox", "fetching busybox", fill) / "bin/busybox"


def debug_options() -> list[str]:
    return re.findall(r"^CONFIG_.*", (RIG / "debug.config").read_text(), re.M)


def build_debug(entry: Path) -> None:
    need("bc", "bison", "flex")
    build = entry / "build"
    make = ["make", "-s", JOBS, "-C", str(source()), f"O={build}", *CROSS]
    run([*make, f"KCONFIG_ALLCONFIG={RIG}/debug.config", "allnoconfig"])
    config = (build / ".config").read_text().splitlines()
    lost = [option for option in debug_options() if option not in config]
    if lost:
        raise RigError(f"the debug kernel did not take {' '.join(lost)}")
    run([*make, *SPARED, "Image", "modules"])
    run([*make, f"INSTALL_MOD_PATH={entry}", "modules_install"])
    (entry / "Image").symlink_to(build / "arch/arm64/boot/Image")
    (entry / "modules").symlink_to(next(entry.glob("lib/modules/*")))


def relocate(root: Path) -> None:
    """Mend what expects Debian's headers to be installed under /."""
    for tree in root.glob("usr/src/linux-headers-*"):
        for path in tree.iterdir():
            if path.is_symlink():
                target = os.readlink(path)
                if target.startswith("/"):
                    path.unlink()
                    path.symlink_to(f"{root}{target}")
            elif path.name == "Makefile":
                path.write_text(re.sub(r"(?<=[\s=])/usr/src/",
                                       lambda _: f"{root}/usr/src/",
                                       path.read_text()))


def rehome_programs(root: Path) -> None:
    """Make a later release's programs use its own C library, under root.

    Unlike a chroot, this needs no privilege and leaves the checkout in view.
    """
    need("patchelf")
    loader = next(root.glob("usr/lib/*-linux-gnu/ld-linux*"))
    for pattern in ("usr/bin/aarch64-linux-gnu-*", "usr/libexec/gcc*/**/*",
                    "usr/lib/linux-kbuild-*/**/*"):
        for path in root.glob(pattern):
            if (path.is_file() and not path.is_symlink()
                    and os.access(path, os.X_OK) and path.suffix != ".so"
                    and path.read_bytes().startswith(b"\x7fELF")):
                # Unlike RUNPATH, RPATH also serves the libraries' own needs.
                run(["patchelf", "--force-rpath", "--set-rpath",
                     loader.parent, path])
                run(["patchelf", "--set-interpreter", loader, path])


def fetch_stock(name: str, entry: Path) -> None:
    root = entry / "root"
    backport = name == "newest"
    with debian.archive(suites(name)) as apt:
        release = apt.kernel_release(FLAVOURS[name], "arm64")
        image = f"linux-image-{release}"
        if not apt.kernel_packages(re.escape(image)):
            image += "-unsigned"
        headers = f"linux-headers-{release}:arm64"
        # Later releases split the image's package.
        parts = [image, *apt.all_depends(
            f"{image}:arm64", rf"linux-\w+-{re.escape(release)}")]
        tools = [apt.depends(headers, r"linux-kbuild-.*")]
        if backport:
            gcc = apt.depends(headers, r"gcc-\d+.*").removesuffix("-for-host")
            tools = apt.closure(*tools, f"{gcc}-aarch64-linux-gnu")
        apt.unpack(root, *(f"{part}:arm64" for part in parts), headers,
                   apt.depends(headers, r"linux-headers-.*-common(?:-rt)?"),
                   *tools)
    if backport:
        rehome_programs(root)
        (entry / "gcc").symlink_to(root / f"usr/bin/aarch64-linux-gnu-{gcc}")
    relocate(root)
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    run(["depmod", "-b", root, release])
    modules = root / "lib/modules" / release
    (entry / "Image").symlink_to(modules / "vmlinuz" if backport
                                 else root / f"boot/vmlinuz-{release}")
    (entry / "build").symlink_to(root / f"usr/src/linux-headers-{release}")
    (entry / "modules").symlink_to(modules)


def get(name: str) -> Kernel:
    """Return a kernel, fetching or building it on first use."""
    need(*COMPILER)
    if name == "debug":
        path = cached(f"kernel-debug-{digest(*debug_options(), *SPARED)}",
                      "building the debug kernel, which takes minutes",
                      build_debug)
    else:
        path = cached(f"kernel-{name}-{LAYOUT}", f"fetching kernel {name}",
                      lambda entry: fetch_stock(name, entry))
    return Kernel(name, path)
