# SPDX-License-Identifier: GPL-2.0
"""A small Debian for arm64, and vfdctl built for it."""

import re
import shutil
import sys
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape

from . import debian, host
from .frames import SYSTEM_PYTHON

PROGRAMS = ("base-files", "base-passwd", "bash", "bash-completion",
            "coreutils", "dash", "findutils", "fontconfig", "grep", "gzip",
            "hostname", "less", "libc-bin", "libgdk-pixbuf-2.0-0", "mawk",
            "nano", "ncurses-base", "ncurses-bin", "procps", "python3-evdev",
            "python3-pil", "sed", "systemd", "udev", "util-linux")
# The programs depend on these packages, but the guest never uses them.
UNUSED = r"(perl|libperl|libc-dev|libstdc\+\+-|dpkg)"
LIBRARIES = "usr/lib/aarch64-linux-gnu"


def vfdctl_needs() -> list[str]:
    return re.findall(r"^(?:lib|fonts-).*",
                      (host.TOP / "packaging/needs").read_text(), re.M)


def compile_python(root: Path) -> None:
    """The host's Python is far faster, but must have the guest's version."""
    host.need("python3")
    python: host.Command = [SYSTEM_PYTHON]
    guest = root / "usr/bin" / Path(SYSTEM_PYTHON).resolve().name
    if not guest.exists():
        host.need("qemu-user")
        python = ["qemu-aarch64", "-L", root, root / "usr/bin/python3"]
    host.run([*python, "-m", "compileall", "-qq", "-j0", "-s", root,
              "-p", "/", *root.glob("usr/lib/python3*")])


def index_fonts(root: Path) -> None:
    """Write the guest's font cache, which the guest would take long to make.

    The host's fc-cache is no use: with --sysroot it lists the host's fonts,
    and without, it records the host's paths. So the guest's own fc-cache runs
    under qemu-user, whose -L makes it find /usr/share/fonts in root. That
    option does not redirect new files, so the cache's path is the host's.
    """
    host.need("qemu-user")
    cache = escape(f"{root}/var/cache/fontconfig")
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as config:
        config.write("<fontconfig><dir>/usr/share/fonts</dir>"
                     f"<cachedir>{cache}</cachedir></fontconfig>")
        config.flush()
        host.run(["env", "-i", f"FONTCONFIG_FILE={config.name}",
                  "qemu-aarch64", "-L", root, root / "usr/bin/fc-cache"])


def configure(root: Path) -> None:
    """Do the work of the packages' scripts, which cannot run on the host."""
    for name in "passwd", "group":
        shutil.copy(root / f"usr/share/base-passwd/{name}.master",
                    root / "etc" / name)
    (root / "usr/bin/awk").symlink_to("mawk")
    (root / "etc/machine-id").write_text("0123456789abcdef" * 2 + "\n")

    # The host's linker would follow an absolute link out of the root.
    for link in (root / LIBRARIES).glob("*.so"):
        if link.is_symlink() and (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(f"../../..{target}")

    # systemd must start only the journal and the user's own units.
    for wanted in root.glob("lib/systemd/system/*.target.wants/*"):
        if "journald" not in wanted.name:
            wanted.unlink()
    for generator in root.glob("lib/systemd/system-generators/*"):
        generator.unlink()

    compile_python(root)
    index_fonts(root)


def root() -> Path:
    """Return the guest's root, which also has the headers to build vfdctl."""
    packages = (*PROGRAMS, *vfdctl_needs())

    def fill(entry: Path) -> None:
        with debian.archive(architecture="arm64") as apt:
            apt.unpack(entry, *(package for package in apt.closure(*packages)
                                if not re.match(UNUSED, package)))
        configure(entry)

    key = host.digest(*packages, host.recipe(sys.modules[__name__], debian))
    return host.cached(f"userland-{key}", "fetching Debian for arm64", fill)


def cross_variables(*link_flags: str) -> list[str]:
    """Return the make variables that build tools/vfdctl for the guest.

    They name the guest's C library, because the cross compiler's may be newer.
    """
    host.need("make", "pkgconf", "gcc-aarch64-linux-gnu",
              "libc6-dev-arm64-cross")
    top = root()
    return [
        "CC=aarch64-linux-gnu-gcc", "CFLAGS=-O2",
        f"CPPFLAGS=-isystem {top}/usr/include "
        f"-isystem {top}/usr/include/aarch64-linux-gnu",
        f"LDFLAGS=-s --sysroot={top} -B{top}/{LIBRARIES} -L{top}/{LIBRARIES} "
        f"-Wl,-rpath-link,{top}/lib/aarch64-linux-gnu:{top}/{LIBRARIES} "
        + " ".join(link_flags),
        f"PKG_CONFIG=PKG_CONFIG_SYSROOT_DIR={top} PKG_CONFIG_LIBDIR="
        f"{top}/{LIBRARIES}/pkgconfig:{top}/usr/share/pkgconfig pkgconf"]


def stage(layer: Path) -> None:
    """Put the driver package's files in layer, less the kernel modules."""
    with host.locked(host.BUILD / "dts"):
        host.run(["make", "-s", "-C", host.TOP / "packaging", "stage",
                  f"DESTDIR={layer}"])


def install(layer: Path) -> None:
    """Put vfdctl, the files of stage() and debian-guest/ in layer."""
    build = host.BUILD / "rig/vfdctl"
    with host.locked(build):
        host.run(["make", "-s", host.JOBS, "-C", host.TOP / "tools/vfdctl",
                  "install", f"BUILD={build}", f"PROGRAM={build}/vfdctl",
                  f"DESTDIR={layer}", *cross_variables()])
    stage(layer)
    shutil.copytree(host.RIG / "debian-guest", layer, dirs_exist_ok=True)
