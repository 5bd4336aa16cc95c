# SPDX-License-Identifier: GPL-2.0
"""The kselftest, installed in a guest and run by run_kselftest.sh: once with
the simulator, and once with the simulator's files hidden, as an owner has it.
"""

import re
import shlex
import shutil
import subprocess
from collections.abc import Iterator

from rig import host, kernels
from runner.jobs import make_guest

from . import roots, tap

PACKAGES = ("make", "rsync", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross")

SOURCES = host.TOP / "selftests/guest"
NOT_INSTALLED = ("bench", "motion", "popup", "steps", "drm-buffers", "unwind",
                 "interrupts", "key-retries", "silent", "slowdown", "zeros")

# The owner's displays. guest/kselftest-owner.sh unbinds display 0, and knows
# the others by their numbers.
A8, A7, GU7000, A4, KEYS = 1, 2, 3, 4, 5
OWNED = {
    A8: "model=gu256x32d-k610a8,gpio-controller,drm",
    A7: "model=gu112x16g-k610a7,bus=i2c,rotation=180",
    GU7000: "model=gu280x16g-7003,bus=uart",
    A4: "model=gu126x32d-k610a4,bus=parallel",
    KEYS: "model=gu144x16d-k610a8,bus=uart,keypad,reset=none",
}

# Without the simulator, exactly these tests must run, on the displays given.
# Every other test in the sources must be skipped, so a new test needs a line
# here only if it is a SAFE_TEST().
RUNS_FOR_AN_OWNER = {
    "banner a_bad_or_unfinished_banner_changes_nothing": {*OWNED} - {A4},
    "drm flips_that_change_nothing_are_paced": {A8},
    "drm there_is_one_mode_and_no_second_framebuffer": {A8},
    "gu7000 bad_values_are_refused": {GU7000},
    "traffic a_window_and_its_effects_end_without_a_fault": {*OWNED} - {A4},
    "traffic an_idle_module_keeps_answering_checks": {A8, A7, KEYS},
    "windows bad_values_are_refused": {A8, A7, KEYS},
} | dict.fromkeys((
    "fbdev a_depth_is_rounded_up_and_one_that_is_too_deep_is_refused",
    "fbdev a_read_gives_one_frame_as_it_was_written",
    "fbdev a_write_past_the_end_fails_and_changes_nothing",
    "layout a_bad_value_is_refused_and_changes_nothing",
    "layout values_may_have_spaces_capitals_and_crlf",
    "pages a_program_gets_no_second_page_that_its_mapping_lacks",
    "pages any_resolution_is_rounded_to_the_glass_and_written_back",
    "pages the_sizes_are_of_one_page_unless_two_are_asked_for",
    "pages vsync_paces_a_loop_that_changes_nothing",
    "scroll bad_values_are_refused",
    "text the_node_is_write_only",
    "traffic a_frame_through_mmap_reads_back_and_is_sent_without_a_fault",
    "traffic a_refresh_ends_without_a_fault",
    "traffic a_scroll_in_each_direction_ends_without_a_fault",
    "traffic each_brightness_and_blanking_are_sent_without_a_fault",
    "traffic small_changes_are_sent_without_a_fault",
    "traffic text_in_each_font_is_sent_without_a_fault",
    "traffic the_module_is_online_and_the_framebuffer_has_its_size",
    "traffic whole_frames_are_sent_without_a_fault",
    "wild a_wild_mode_is_refused_or_made_one_of_ours",
    "wild nothing_lies_past_the_end",
), {*OWNED})

# The guest has no GNU timeout, and the runner would mistake busybox's for it.
INSTALL = "rm /usr/bin/timeout; tar -xf /files/kselftest.tar -C /root"
# The kselftest's output is logged as comments, so that the suite does not
# count the skips that this file expects.
PREFIX = "# kselftest: "
RUN = ("/root/kselftest/run_kselftest.sh | "
       f"""awk '{{ print "{PREFIX}" $0; fflush() }}'""")


def all_tests() -> set[str]:
    """Each test in the sources, as "PROGRAM NAME"."""
    return {f"{file.stem} {name}" for file in SOURCES.glob("*.c")
            if file.stem not in NOT_INSTALLED
            for name in re.findall(r"^\w*TEST\((\w+)", file.read_text(), re.M)}


def run_guest(displays: list[str], command: str, *options: str) -> str:
    """Install the kselftest in /root/kselftest of a guest, and run command.

    Return the kselftest's output, which the command gets by including RUN.
    """
    tree, files = tap.scratch(), tap.scratch()
    tap.output(make_guest("install", f"INSTALL_PATH={tree}/kselftest"))
    host.run(["tar", "-cf", files / "kselftest.tar", "kselftest"], cwd=tree)
    for file in (roots.HERE / "guest/kselftest-owner.sh", SOURCES / "lib.sh",
                 kernels.source()
                 / "tools/testing/selftests/kselftest/ktap_helpers.sh"):
        shutil.copy(file, files)

    marked = []
    with subprocess.Popen(
            [host.TOP / "tools/vfd-qemu", "--files", files, "--timeout",
             "2400", "--modules", host.TOP / "selftests/modules", *options,
             *(f"--display={display}" for display in displays),
             "--", f"{INSTALL}; {command}"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
            errors="replace") as guest:
        for line in guest.stdout or ():
            print(line, end="", flush=True)
            if line.startswith(PREFIX):
                marked.append(line.removeprefix(PREFIX))
    tap.equal(guest.returncode, 0, "exit status")
    return "".join(marked)


def results(output: str) -> Iterator[tuple[int, str, bool]]:
    """Yield each test's display, its name, and whether it was skipped.

    Nothing may have failed, and each skip must give a reason.
    """
    tap.equal(re.findall(r"^[# ]*not ok .*", output, re.M), [], "failures")
    program, tests = "", []
    for line in output.splitlines():
        if found := re.fullmatch(r"# selftests: noritake-vfd: (.*)\.sh", line):
            program = found[1]
        elif found := re.match(r"# # ok \d+ (.*)", line):
            name, skipped, reason = found[1].partition(" # SKIP")
            assert bool(skipped) == bool(reason.strip()), line
            tests.append((f"{program} {name}", bool(skipped)))
        elif found := re.match(r"# ok \d+ (?:vfd(\d+):|any real)", line):
            numbers = [int(found[1])] if found[1] else OWNED
            yield from ((number, *test) for number in numbers
                        for test in tests)
            tests = []


def programs_skipped(output: str) -> dict[str, bool]:
    """What run_kselftest.sh itself says of each program."""
    return {name: bool(skip) for name, skip in re.findall(
        r"^ok \d+ selftests: noritake-vfd: (.*)\.sh( # SKIP)?$", output, re.M)}


def test_with_the_simulator_every_test_passes() -> None:
    displays = re.findall(r"^[a-z].*", (SOURCES / "displays").read_text(),
                          re.M)
    output = run_guest(
        displays,
        "modprobe power-rehearsal; "
        "for f in /sys/class/graphics/fb[0-9]*/blank; do echo 1 >$f; done; "
        + RUN,
        "--charlcd")

    tap.equal({name for _, name, _ in results(output)}, all_tests(), "tests")
    tap.equal(re.findall(r".*# SKIP.*", output), [], "skips")
    tap.equal(programs_skipped(output),
              {name.split()[0]: False for name in all_tests()})


def test_for_an_owner_exactly_the_expected_tests_skip() -> None:
    output = run_guest(["model=gu112x16g-k610a7", *OWNED.values()],
                       f"sh /files/kselftest-owner.sh {shlex.quote(RUN)}")

    tap.equal({*RUNS_FOR_AN_OWNER} - all_tests(), set(), "listed, but gone")
    tap.equal({*results(output)},
              {(number, name, number not in RUNS_FOR_AN_OWNER.get(name, ()))
               for number in OWNED for name in all_tests()},
              "(display, test, skipped)")
    running = {name.split()[0] for name in RUNS_FOR_AN_OWNER}
    tap.equal(programs_skipped(output),
              {program: program not in running
               for program in (name.split()[0] for name in all_tests())})
