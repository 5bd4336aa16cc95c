# SPDX-License-Identifier: GPL-2.0
"""Builds that no guest runs: for x86-64, and into a 32-bit ARM kernel.

A build that has succeeded is not repeated until its sources change.
"""

import re
import shutil
from pathlib import Path

from rig import debian, host, kernels, modules

from . import tap

PACKAGES = ("make", "gcc", "libc6-dev", "gcc-arm-linux-gnueabihf", "libelf1",
            "bc", "bison", "flex", "perl", "rsync", "xz-utils")

DRIVER = Path("drivers/auxdisplay/noritake")
# A Pi Zero's processor, with the menus that the options lie in, and no more
ARM_OPTIONS = ("MMU", "ARCH_MULTIPLATFORM", "ARCH_MULTI_V6", "AEABI", "EXPERT",
               "CC_OPTIMIZE_FOR_SIZE", "AUXDISPLAY", "SPI")
BUSES = ("spi", "i2c", "serdev", "parallel", "tty")
# What Kconfig lets a kernel lack, and the only objects that may use each
OPTIONAL = {"spi": {"bus/spi"}, "i2c": {"bus/i2c"},
            "tty/serdev": {"bus/serdev"}, "input": {"features/keypad/input"},
            "gpu/drm": {"features/drm/card", "features/drm/buffer"}}


def key(*inputs: str) -> str:
    return host.digest(*inputs, Path(__file__).read_text(), host.contents(
        [DRIVER / "Kconfig", *modules.driver_sources()]))


def copy_driver(top: Path) -> None:
    """By contents and with new times, which suits make whatever the source."""
    host.run(["rsync", "-rc", "--delete", "--exclude=*.mod.c", "--include=*/",
              "--include=*.[ch]", "--include=Kconfig", "--include=Makefile",
              "--exclude=*", f"{host.TOP / DRIVER}/", top / DRIVER])


def x86_headers() -> Path:
    def fill(entry: Path) -> None:
        with debian.archive(architecture="amd64") as apt:
            release = apt.kernel_release("6.12-amd64", "amd64")
            headers = f"linux-headers-{release}"
            apt.unpack(entry, headers, *apt.all_depends(
                headers, r"linux-headers-.*-common|linux-kbuild-.*"))
        kernels.relocate(entry)

    recipe = host.recipe(fill, debian, kernels.relocate)
    entry = host.cached(f"headers-amd64-{recipe}",
                        "fetching headers for x86-64", fill)
    return next(entry.glob("usr/src/linux-headers-*-amd64"))


def test_modules_for_x86_64() -> None:
    def build(_: Path) -> None:
        # It is kept, so that only what has changed is compiled again.
        work = host.BUILD / "selftests/x86-64"
        (work / DRIVER).mkdir(parents=True, exist_ok=True)
        for name in "Makefile", "Kbuild":
            shutil.copy(host.TOP / name, work)
        copy_driver(work)
        for module in work.rglob("*.ko"):   # This build must make each anew.
            module.unlink()
        tap.silent(["make", "-s", host.JOBS, "-C", work, f"KDIR={headers}",
                    "CONFIG_DEBUG_INFO_BTF_MODULES=", *modules.STRICT])
        for bus in BUSES:
            assert "X86-64" in host.run(
                ["readelf", "-h", work / DRIVER / f"noritake-vfd-{bus}.ko"])

        # As Yocto's recipes call it. The headers have no key to sign with.
        target = tap.scratch()
        tap.output(["make", "-C", work, f"KERNEL_SRC={headers}",
                    f"INSTALL_MOD_PATH={target}", "CONFIG_MODULE_SIG_ALL=",
                    "modules_install"])
        tap.equal({path.name.removesuffix(".xz")
                   for path in target.rglob("*.ko*")},
                  {path.name for path in work.rglob("*.ko")})

    headers = x86_headers()
    host.built(key(str(headers)), build)


def tree_with_room() -> Path:
    """A kernel tree whose Kconfig and Makefile lead to the driver's."""
    def fill(entry: Path) -> None:
        host.run(["cp", "-al", kernels.source(), entry / "source"])
        for name, line in (("Kconfig", f'source "{DRIVER}/Kconfig"'),
                           ("Makefile", f"obj-y += {DRIVER.name}/")):
            path = entry / "source" / DRIVER.parent / name
            text = path.read_text()
            path.unlink()       # It is the other tree's file too.
            before, end, after = text.rpartition("endif # AUXDISPLAY")
            path.write_text(f"{before}{line}\n{end}{after}")

    return host.cached("in-tree-arm", "copying the 6.12 source", fill)


def symbols(option: str, *files: Path) -> set[str]:
    return set(host.run(["arm-linux-gnueabihf-nm", "--just-symbols", "-g",
                         option, *files]).split())


def build_in_tree(entry: Path) -> None:
    source, build = entry / "source", entry / "build"
    copy_driver(source)

    # Only what Kconfig asks for, so that the link fails if that is too little.
    ours = re.findall(r"^(?:config|\tdepends on) (.*)",
                      (source / DRIVER / "Kconfig").read_text(), re.M)
    wanted = {f"CONFIG_{name}=y" for name
              in (*ARM_OPTIONS, *re.findall(r"[A-Z]\w+", " ".join(ours)))}
    (entry / "wanted").write_text("\n".join(wanted) + "\n")
    make: host.Command = ["make", "-s", host.JOBS, "-C", source, f"O={build}",
                          "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"]
    tap.silent([*make, f"KCONFIG_ALLCONFIG={entry}/wanted", "allnoconfig"])
    tap.equal(wanted - {*(build / ".config").read_text().split()}, set())
    tap.silent([*make, "vmlinux"])

    linked = (build / "System.map").read_text().split()
    for name in "charlcd_register", *(f"vfd_{b}_driver" for b in BUSES):
        assert name in linked, name
    needs = {name: symbols("--undefined-only", build / DRIVER / f"{name}.o")
             for name in (str(path.relative_to(source / DRIVER))[:-2]
                          for path in (source / DRIVER).rglob("*.c"))}
    for subsystem, users in OPTIONAL.items():
        offered = symbols("--defined-only",
                          build / "drivers" / subsystem / "built-in.a")
        tap.equal({name for name in needs if needs[name] & offered}, users,
                  subsystem)


def test_built_into_a_minimal_kernel_for_32_bit_arm() -> None:
    entry = tree_with_room()
    with host.locked(entry):
        host.built(key(str(entry)), lambda _: build_in_tree(entry))
