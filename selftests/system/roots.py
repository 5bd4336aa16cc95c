# SPDX-License-Identifier: GPL-2.0
"""Debian roots for the tests, kept in the cache, and guests that use one."""

import os
import re
import shutil
from pathlib import Path

from rig import debian, host, kernels, userland

from . import tap

HERE = Path(__file__).parent

CLIENTS = ("brightnessctl", "evtest", "fbcat", "fbi", "fbset", "ffmpeg",
           "gpiod", "python3-pil", "qmlscene", "qml-module-qtquick2",
           # For the udev rules, and what they run
           "udev", "base-passwd", "coreutils", "dash", "findutils")
# Depended on, large, and never loaded
UNUSED = r"(libgl1-mesa-dri|libllvm|libz3|perl|libperl|ghostscript|libgs\d)"
# Raise this when clients() comes to make something else of the same packages.
LAYOUT = 1

SUDO = [] if os.geteuid() == 0 else ["sudo"]


def clients() -> Path:
    """Debian's arm64 programs, unpacked but not configured."""
    def fill(entry: Path) -> None:
        with debian.archive(architecture="arm64") as apt:
            apt.unpack(entry, *(package for package in apt.closure(*CLIENTS)
                                if not re.match(UNUSED, package)))
        # The little that their configuration would have done
        for name in "passwd", "group":
            shutil.copy(entry / f"usr/share/base-passwd/{name}.master",
                        entry / "etc" / name)
        libraries = entry / "usr/lib/aarch64-linux-gnu"
        for name in "blas", "lapack":
            (libraries / f"lib{name}.so.3").symlink_to(
                f"{name}/lib{name}.so.3")
        userland.compile_python(entry)

    return host.cached(f"clients-{LAYOUT}-{host.digest(*CLIENTS, UNUSED)}",
                       "fetching Debian's arm64 clients", fill)


def layer(*packages: str) -> Path:
    """Likewise more programs, to lay over the clients."""
    def fill(entry: Path) -> None:
        with debian.archive(architecture="arm64") as apt:
            apt.unpack(entry, *apt.closure(*packages))

    return host.cached(f"layer-{host.digest(*packages)}",
                       f"fetching Debian's arm64 {', '.join(packages)}", fill)


def staged() -> Path:
    """A layer with what the packages install, but for the modules."""
    directory = tap.scratch()
    userland.stage(directory)
    return directory


def minimal(*packages: str) -> Path:
    """A tarball of the host's Debian, with apt, these packages and no more."""
    def fill(entry: Path) -> None:
        host.need("mmdebstrap")
        host.run([*SUDO, "mmdebstrap", "--variant=apt",
                  f"--include={','.join(packages)}",
                  "--dpkgopt=force-unsafe-io", debian.RELEASE,
                  entry / "root.tar",
                  *(f"deb {uri} {suite} main"
                    for suite, uri in debian.host_sources().items())])

    return host.cached(f"minimal-{host.digest(*packages)}",
                       "making a minimal Debian root", fill) / "root.tar"


def guest(script: str, files: Path, *options: str | Path) -> None:
    """Run guest/SCRIPT with the clients in /debian. It prints its own TAP."""
    for file in (HERE / "guest" / script, HERE / "guest/debian.sh",
                 HERE / "guest/screens.sh",
                 host.TOP / "selftests/guest/lib.sh", kernels.source()
                 / "tools/testing/selftests/kselftest/ktap_helpers.sh"):
        shutil.copy(file, files)
    tap.subtest([host.TOP / "tools/vfd-qemu", "--root", clients(), "--files",
                 files, "--timeout", "900", *options, "--",
                 f"cd /files; sh {script}"])
