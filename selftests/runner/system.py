# SPDX-License-Identifier: GPL-2.0
"""The jobs for other kernels and builds, the Pi, packages and real clients."""

import dataclasses

from . import flips
from .drawing import guests
from .jobs import (A7, A7_TALL, A8_NARROW, GU7003, SLOW, TOP, Job, guest,
                   programs)


def compact(kernel: str) -> list[Job]:
    """Each interface and bus once; optional_jobs has the rest."""
    console, = (job for job in guests(kernel)
                if job.name.endswith("/console"))
    return [
        programs(kernel, "compact", [
            (f"model={A8_NARROW}", ["./text", "./layout", "./fbdev",
                                    "./commands each_owner"]),
            (f"model={A7},bus=i2c",
             ["./recovery", "./mapped", "./windows a_flash_runs"]),
            (f"model={GU7003},bus=uart,mb=cts",
             ["./wiring", "./scroll speed_0", "./banner pages", "./own-node"]),
            (f"model={A7_TALL},vcc=regulator,mb=gpio", ["./wiring"]),
            ("keypad", ["./keypad each_key"]),
            ("gpio-controller,bus=uart,mode=packet",
             ["./port", "./eeprom a_macro_runs"]),
            ("bus=parallel", ["./wiring"]),
            (f"model={A7},bus=usb", ["./wiring"]),
            (SLOW, ["./waits"]),
            *flips.runs()]),
        dataclasses.replace(console, name=f"{kernel}/compact-console")]


def charlcd_life(kernel: str) -> Job:
    return guest(kernel, "own-charlcd-life", [""], "sh charlcd.sh",
                 "--charlcd", "--no-load",
                 "--modules", str(TOP / "selftests/modules"))


def own_charlcd(kernel: str) -> list[Job]:
    """Through the kernel's own charlcd.c, which Debian does not build."""
    return [
        programs(kernel, "own-charlcd-text",
                 [(f"model={A7}", ["./text", "./parity"]),
                  (f"model={A7}", [])], "--charlcd"),
        charlcd_life(kernel)]


def system(name: str, boots: bool = False) -> Job:
    """One test_*.py of selftests/system/."""
    return Job(name, [str(TOP / "selftests/system/run"), name], boots,
               real_time=boots)


def manual_programs(name: str, which: str) -> Job:
    return Job(name, [*system("programs").command, which], boots=True,
               real_time=True)


def kselftest() -> list[Job]:
    """The installed kselftest, with the simulator and as on a real module."""
    return [Job(f"6.12/kselftest-{word}", [*system("kselftest").command, word],
                boots=True) for word in ("simulator", "owner")]


def on_host() -> list[Job]:
    return [system(name)
            for name in ("builds", "overlays", "binding", "parts", "folders")]


def in_guests() -> list[Job]:
    return [
        *(system(name, boots=True)
          for name in ("install", "manual", "try", "clients", "raspi",
                       "screens", "plugging")),
        dataclasses.replace(system("tutorial", boots=True),
                            name="6.12/tutorial"),
        *(dataclasses.replace(system(name, boots=True), name=f"debug/{name}")
          for name in ("ftdi", "runtime")),
        manual_programs("programs", "quick"),
        *kselftest(),
        *compact("6.1"), *compact("newest"),
        *own_charlcd("6.1"), *own_charlcd("newest"),
        # On 6.12, the kselftest writes text through the charlcd core.
        charlcd_life("6.12")]
