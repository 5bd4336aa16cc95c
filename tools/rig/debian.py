# SPDX-License-Identifier: GPL-2.0
"""Fetch and unpack Debian packages of any architecture, without root."""

import contextlib
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .host import RigError, need, run

RELEASE = "bookworm"
NEXT_RELEASE = "trixie"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DEBIAN = "http://deb.debian.org/"
# The ending of each suite's name, and the suite's folder on Debian's mirror
SUITES = {"": "debian/", "-security": "debian-security/"}
DEBIAN_PATH = re.compile(r"(?<!raspberrypi\.com)/debian")
# These archives use the names of Debian's suites, but have other packages.
RASPBERRY_PI = re.compile(r"raspbian|raspberrypi")


def host_architecture() -> str:
    return run(["dpkg", "--print-architecture"]).strip()


def host_mirrors() -> dict[str, str]:
    """Map each suite in the host's sources to its mirror."""
    targets = run(["apt-get", "indextargets", "--no-release-info", "--format",
                   "$(RELEASE) $(REPO_URI)", "Created-By: Packages",
                   "Component: main"])
    mirrors: dict[str, str] = {}
    for line in targets.splitlines():
        suite, uri = line.split()
        # Other vendors also name a suite after the release that it is for.
        if suite not in mirrors or (DEBIAN_PATH.search(uri) and
                                    not DEBIAN_PATH.search(mirrors[suite])):
            mirrors[suite] = uri
    return mirrors


def host_sources(release: str = RELEASE) -> dict[str, str]:
    """Map each suite of a Debian release to a mirror.

    A mirror of one Debian release has the others too. A host that is not
    Debian names none, and gets Debian's own.
    """
    mirrors = host_mirrors()
    sources = {}
    for ending, path in SUITES.items():
        found = [mirrors[name + ending]
                 for name in (release, RELEASE, NEXT_RELEASE)
                 if name + ending in mirrors
                 and not RASPBERRY_PI.search(mirrors[name + ending])]
        sources[release + ending] = found[0] if found else DEBIAN + path
    return sources


def backports_sources() -> dict[str, str]:
    """The next release and its backports, from the host's mirror."""
    mirror = host_sources()[RELEASE]
    return {NEXT_RELEASE: mirror, f"{NEXT_RELEASE}-backports": mirror}


def numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", name)]


class Archive:
    """An apt with its own state, so that the host's never learns of arm64."""

    def __init__(self, state: Path, sources: dict[str, str],
                 architecture: str | None = None) -> None:
        """Names without an architecture get this one, or else the host's."""
        self.state = state
        architecture = architecture or host_architecture()
        for directory in ("lists/partial", "archives/partial", "none"):
            (state / directory).mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text("".join(
            f"deb [arch={architecture},arm64 signed-by={KEYRING}] "
            f"{uri} {suite} main\n" for suite, uri in sources.items()))
        settings = {
            "Dir::State": state,
            "Dir::State::lists": state / "lists",
            "Dir::State::status": state / "status",
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::sourcelist": state / "sources.list",
            "Dir::Etc::sourceparts": state / "none",
            "Dir::Etc::preferencesparts": state / "none",
            "APT::Architecture": architecture,
            "APT::Architectures::": "arm64",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": 3,
            # Backports are passed over unless they are asked for.
            "APT::Default-Release": next(
                (s for s in sources if s.endswith("-backports")), ""),
        }
        self.options = [f"-o{key}={value}" for key, value in settings.items()]
        run(["apt-get", *self.options, "--error-on=any", "update"])

    def all_depends(self, package: str, pattern: str) -> list[str]:
        """Name the dependencies of package that match pattern."""
        record = run(["apt-cache", *self.options, "--no-all-versions", "show",
                      package])
        field = ", ".join(re.findall(r"^Depends: (.*)", record, re.M))
        return [name for name in re.findall(r"(?:^|[,|] )([^\s,:]+)", field)
                if re.fullmatch(pattern, name)]

    def depends(self, package: str, pattern: str) -> str:
        names = self.all_depends(package, pattern)
        if not names:
            raise RigError(f"{package} depends on nothing like {pattern}")
        return names[0]

    def kernel_packages(self, pattern: str) -> list[str]:
        """Name the kernel's packages that match pattern."""
        found = run(["apt-cache", *self.options, "--names-only", "search",
                     "^linux-"])
        return [name for name in re.findall(r"^\S+", found, re.M)
                if re.fullmatch(pattern, name)]

    def kernel_release(self, flavour: str, architecture: str) -> str:
        """The latest release of a kernel such as 6.12-arm64 with headers."""
        # Only the metapackages keep their names from one build to the next.
        named = self.depends(f"linux-headers-{flavour}:{architecture}",
                             r"linux-headers-\d.*")
        # They wait days for a new build to be signed, and meanwhile name
        # headers that it has replaced.
        alike = self.kernel_packages(
            re.sub(r"\d+", r"\\d+", re.escape(named)))
        since = [name for name in alike if numbers(name) >= numbers(named)]
        if not since:
            raise RigError(f"the archive has no {named}, and no later build")
        return min(since, key=numbers).removeprefix("linux-headers-")

    def closure(self, *packages: str) -> list[str]:
        """Name these packages and everything that they need."""
        plan = run(["apt-get", *self.options, "--simulate",
                    "--no-install-recommends", "install", *packages])
        return [f"{name}={version}" for name, version
                in re.findall(r"^Inst (\S+) \((\S+)", plan, re.M)]

    def unpack(self, root: Path, *packages: str) -> None:
        with tempfile.TemporaryDirectory(dir=self.state) as debs:
            run(["apt-get", *self.options, "download", *packages],
                cwd=Path(debs))
            for deb in Path(debs).glob("*.deb"):
                run(["dpkg-deb", "-x", deb, root])


@contextlib.contextmanager
def archive(sources: dict[str, str] | None = None,
            architecture: str | None = None) -> Iterator[Archive]:
    """Open the archive with fresh lists, as old kernel builds leave it."""
    need("debian-archive-keyring")
    with tempfile.TemporaryDirectory(prefix="vfd-apt-") as state:
        yield Archive(Path(state), sources or host_sources(), architecture)
