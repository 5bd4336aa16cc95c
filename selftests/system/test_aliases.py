# SPDX-License-Identifier: GPL-2.0
"""Released commands that say "host" for unit, or "hosted" for stubbed."""

from rig import host
from runner.main import matching_jobs

from . import tap

PACKAGES = ("make",)
SELFTESTS = host.TOP / "selftests"


def selected(word: str) -> list[str]:
    return [job.name for job in matching_jobs([word])]


def test_older_job_names_select_the_same_jobs() -> None:
    tap.equal(selected("hosted/frames"), ["stubbed/frames"])
    tap.equal(selected("hosted/every-part"), ["stubbed/every-part"])
    tap.equal(selected("hosted/"), selected("stubbed/"))
    tap.equal(set(selected("host")), {"unit", *selected("stubbed")})


def test_make_runs_the_unit_tests_in_the_older_folder() -> None:
    """A dry run, because the job "unit" may be building there right now."""
    old, new = (host.run(["make", "-snB", "-C", SELFTESTS / folder, "run",
                          "ONLY=utf8"]) for folder in ("host", "unit"))
    assert "build/selftests/unit/tests utf8" in old, old
    tap.equal(old, new)


def test_the_stubbed_kernel_builds_and_runs_in_the_older_folder() -> None:
    hosted = SELFTESTS / "hosted"
    host.run(["make", "-s", "-C", hosted])
    assert "\nok 1 " in host.run([hosted / "run", "bus=i2c", "./wiring"])
    host.run([hosted / "histories/run", "--seed", "1"])
    assert "REV|DIR" in host.run([hosted / "compare", "--help"])
