# SPDX-License-Identifier: GPL-2.0
"""Debian roots for the tests, kept in the cache, and guests that use one."""

import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

from rig import debian, host, kernels, userland

from . import tap

HERE = Path(__file__).parent

CLIENTS = ("brightnessctl", "evtest", "fbcat", "fbi", "fbset", "ffmpeg",
           "gpiod", "python3-pil", "qmlscene", "qml-module-qtquick2",
           # For the udev rules, and the programs that the rules run
           "udev", "base-passwd", "coreutils", "dash", "findutils")
# The clients depend on these large packages, but never load them.
UNUSED = r"(libgl1-mesa-dri|libllvm|libz3|perl|libperl|ghostscript|libgs\d)"

SUDO = [] if os.geteuid() == 0 else ["sudo"]


def key(fill: Callable[[Path], None], *inputs: str) -> str:
    """Name a root by its inputs and by the code that makes the root."""
    return host.digest(*inputs,
                       host.recipe(fill, debian, userland.compile_python))


def clients() -> Path:
    """Return a root with CLIENTS for arm64, unpacked but not configured."""
    def fill(entry: Path) -> None:
        with debian.archive(architecture="arm64") as apt:
            apt.unpack(entry, *(package for package in apt.closure(*CLIENTS)
                                if not re.match(UNUSED, package)))
        # The packages' own scripts cannot run here, so do their work.
        for name in "passwd", "group":
            shutil.copy(entry / f"usr/share/base-passwd/{name}.master",
                        entry / "etc" / name)
        libraries = entry / "usr/lib/aarch64-linux-gnu"
        for name in "blas", "lapack":
            (libraries / f"lib{name}.so.3").symlink_to(
                f"{name}/lib{name}.so.3")
        userland.compile_python(entry)

    return host.cached(f"clients-{key(fill, *CLIENTS, UNUSED)}",
                       "fetching Debian's arm64 clients", fill)


def layer(*packages: str) -> Path:
    """Return a root with more arm64 packages, to lay over clients()."""
    def fill(entry: Path) -> None:
        with debian.archive(architecture="arm64") as apt:
            apt.unpack(entry, *apt.closure(*packages))

    return host.cached(f"layer-{key(fill, *packages)}",
                       f"fetching Debian's arm64 {', '.join(packages)}", fill)


def staged() -> Path:
    """Return a layer with what our packages install, less kernel modules."""
    directory = tap.scratch()
    userland.stage(directory)
    return directory


def installed() -> Path:
    """Likewise, with vfdctl, which needs the libraries of userland.root()."""
    directory = tap.scratch()
    userland.install(directory)
    return directory


def minimal(*packages: str) -> Path:
    """Return a tarball of a native Debian with only apt and these packages."""
    def fill(entry: Path) -> None:
        host.need("mmdebstrap")
        host.run([*SUDO, "mmdebstrap", "--variant=apt",
                  f"--include={','.join(packages)}",
                  "--dpkgopt=force-unsafe-io", debian.RELEASE,
                  entry / "root.tar",
                  *(f"deb {uri} {suite} main"
                    for suite, uri in debian.host_sources().items())])

    return host.cached(f"minimal-{key(fill, *packages)}",
                       "making a minimal Debian root", fill) / "root.tar"


def busybox_guest(script: str, files: Path, *options: str | Path) -> None:
    """Run guest/SCRIPT in a guest. The script prints its own TAP."""
    for file in (HERE / "guest" / script, HERE / "guest/debian.sh",
                 HERE / "guest/screens.sh",
                 host.TOP / "selftests/guest/lib.sh", kernels.source()
                 / "tools/testing/selftests/kselftest/ktap_helpers.sh"):
        shutil.copy(file, files)
    tap.subtest([host.TOP / "tools/vfd-qemu", "--files", files, "--timeout",
                 "900", *options, "--", f"cd /files; sh {script}"])


def guest(script: str, files: Path, *options: str | Path) -> None:
    """Likewise, with the clients in /debian."""
    busybox_guest(script, files, "--root", clients(), *options)
