# SPDX-License-Identifier: GPL-2.0
"""The command line of tools/vfd-qemu, and one run from start to end."""

import argparse
import os
import re
import signal
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import NoReturn

from . import (devicetree, initramfs, kernels, modules, results, simtool,
               terminal)
from .display import KEYS, Display, parse
from .frames import Frames
from .host import TOP, RigError, need, say
from .qemu import Machine

MAX_DISPLAYS = 32   # The kernel has no more framebuffers than this.


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise RigError(f"{message} (see --help)")


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    keys = "".join(textwrap.fill(f"{key}={' | '.join(values)}", 79,
                                 initial_indent="  ", break_on_hyphens=False,
                                 subsequent_indent=" " * 8) + "\n"
                   for key, values in KEYS.items())
    parser = Parser(
        prog="vfd-qemu", allow_abbrev=False,
        usage="%(prog)s [OPTION...] [-- 'SHELL COMMAND']",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Run the driver in an arm64 guest, against simulated "
        "modules.\nWithout a command, give a shell with the glass above it.",
        epilog=f"keys:\n{keys}  sim.OPTION=VALUE\n  dt.PROPERTY=SOURCE | "
        "delete\n\nDocumentation/development/rig.rst has the details.")
    add = parser.add_argument
    add("--model", metavar="PART", help="default: GU256x32D-K610A8")
    add("--bus", help="spi (default), i2c, uart, parallel or usb")
    add("--kernel", choices=kernels.NAMES, default="6.12",
        help="default: %(default)s")
    add("--keypad", action="store_const", const="yes", help="wire a keypad")
    add("--files", metavar="DIR", type=Path, help="copy DIR to /files")
    add("--root", metavar="DIR", type=Path, action="append", default=[],
        help="have DIR ready for 'chroot /debian'; repeat to add layers")
    add("--out", metavar="DIR", type=Path,
        help="save the glass, the wire and the kernel's log")
    add("--share", metavar="DIR", type=Path,
        help="have DIR itself as /share, to read and write")
    add("--save", metavar="FILE", type=Path,
        help="the first display's glass: at the end as .png, or all as .gif")
    add("--terminal", choices=("program", "keypad"),
        help="run the command below the glass; where the keys go at first")
    add("--set", metavar="KEY=VALUE,...", action="append", default=[],
        help="wiring and settings of every display")
    add("--display", metavar="KEY=VALUE,...", action="append",
        help="one display; repeat for more")
    add("--no-load", action="store_true",
        help="build the driver, but neither load it nor wait for its nodes")
    add("--no-driver", action="store_true", help="leave the driver out")
    add("--without", metavar="FEATURE", choices=modules.OPTIONAL,
        action="append", default=[],
        help="build the driver without one of %(choices)s; may be repeated")
    add("--charlcd", action="store_true",
        help="give a stock kernel its charlcd core, as Raspberry Pi OS has")
    add("--modules", metavar="DIR", type=Path, action="append", default=[],
        help="also build the modules in this directory of the checkout")
    add("--usb-serial", metavar="SOCKET", type=Path,
        help="add QEMU's FTDI adapter, plugged in while SOCKET has a listener")
    add("--cpus", metavar="N", type=int, choices=range(1, 9), default=1)
    add("--timeout", metavar="SECONDS", type=float, default=300,
        help="of the host's time, builds aside (default: %(default)s)")
    add("--append", metavar="ARGS", action="append", default=[],
        help="add to the kernel's command line")
    add("--real-time", action="store_true",
        help="run on the host's clock, not on a count of instructions")

    split = argv.index("--") if "--" in argv else len(argv)
    options = parser.parse_args(argv[:split])
    command = argv[split + 1:]
    options.command = " ".join(command) if command else None
    if not options.timeout > 0:
        parser.error("--timeout must be above 0")
    if options.command is None:
        options.terminal = options.terminal or "program"
    for name, directory in (("files", options.files), ("share", options.share),
                            *(("root", root) for root in options.root)):
        if directory and not directory.is_dir():
            parser.error(f"--{name}: {directory} is not a directory")
    if options.save:
        results.check_picture_name(options.save)
    if options.kernel == "debug" and (options.charlcd or options.root
                                      or options.share):
        parser.error("--charlcd, --root and --share are for the stock kernels")
    return options


def choose_displays(options: argparse.Namespace) -> list[Display]:
    common = {key: value for key in ("model", "bus", "keypad")
              if (value := getattr(options, key)) is not None}
    for text in options.set:
        common |= parse(text)
    displays: list[Display] = []
    for text in options.display or [""]:
        try:
            displays.append(Display(common | parse(text)))
        except RigError as error:
            where = f"display {len(displays)}: " if options.display else ""
            raise RigError(f"{where}{error}") from None
        if reason := displays[-1].unreal():
            say(f"warning: no such module exists: {reason}")
    if len(displays) > MAX_DISPLAYS:
        raise RigError(f"a guest holds at most {MAX_DISPLAYS} displays")
    return displays


def choose_tests(options: argparse.Namespace) -> list[Path]:
    tests = []
    for directory in options.modules:
        if TOP not in directory.resolve().parents:
            raise RigError(f"--modules: {directory} is not in the checkout")
        tests.append(directory.resolve().relative_to(TOP))
    return sorted(set(tests))


def boot(options: argparse.Namespace, displays: list[Display],
         tests: list[Path], directory: Path) -> int:
    interactive = bool(options.terminal)
    filming = bool(options.save) and options.save.suffix.lower() == ".gif"
    mounts = bool(options.root or options.share)
    kernel = kernels.get(options.kernel)
    machine = Machine(directory, kernel.image, options.cpus,
                      icount=not (interactive or options.real_time or mounts
                                  or filming or options.usb_serial),
                      append=" ".join(options.append), layers=options.root,
                      share=options.share, usb_serial=options.usb_serial)
    machine.write_tree(devicetree.source(displays))

    root = directory / "root"
    ours = root / "lib/modules" / kernel.release / "extra"
    modules.install(kernel, not options.no_driver, options.charlcd, tests,
                    ours, set(options.without))
    # Other guests boot faster without DRM, and show that nothing needs it.
    if not any(display.has_card() for display in displays):
        (ours / "noritake-vfd-drm.ko").unlink(missing_ok=True)
    initramfs.add_kernel_modules(
        kernel, root, initramfs.FOR_LAYERS * mounts
        + initramfs.FOR_USB * bool(options.usb_serial))
    if any(display.bus == "usb" for display in displays):
        initramfs.add_attach(root)
    if options.out or options.save:
        simtool.program()
    settings = {
        "displays": len(displays),
        "awaited": sum(display.on("wait") for display in displays),
        "load": int(not (options.no_load or options.no_driver)),
        "icount": int(machine.icount),
        "collect": int(bool(options.out or options.save)),
        "watched": int(interactive or filming),
        "share": int(bool(options.share)),
        "layers": len(options.root),
        "rows": 0,
    }
    if interactive:
        width, height = map(int, re.findall(r"\d+", displays[0].model)[:2])
        glass = terminal.Glass(directory / "frame.pbm", width, height,
                               displays[0].on("keypad"))
        glass.on_keypad = options.terminal == "keypad"
        settings["rows"] = glass.size.lines - glass.rows
        settings["columns"] = glass.size.columns
    initramfs.write(directory / "initramfs", root, options.files, settings,
                    options.command or "")

    cut_short = None
    frames = Frames(directory / "glass", keep=filming)
    if interactive:
        if not terminal.run_shell(machine, glass, frames):
            cut_short = results.EXIT_RIG, "stopped from the keyboard"
    elif not machine.run_command(options.timeout, frames):
        cut_short = (results.EXIT_TIMEOUT,
                     f"timed out after {options.timeout:g} s")

    outcome = results.Results(directory, len(displays))
    if options.out:
        outcome.save(options.out)
    if options.save and (screen := outcome.files.get("0/screen")):
        if filming:
            frames.save_gif(options.save, screen)
        else:
            (directory / "screen.pbm").write_bytes(screen)
            simtool.png(directory / "screen.pbm", options.save)
    return outcome.verdict(cut_short)


def exit_on_signals() -> None:
    """By an exception, so that the terminal and scratch files are seen to."""
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(number, lambda caught, _: sys.exit(128 + caught))


def main(argv: list[str]) -> int:
    exit_on_signals()
    try:
        options = parse_arguments(argv)
        displays = choose_displays(options)
        tests = choose_tests(options)
        if options.terminal and not (os.isatty(0) and os.isatty(1)):
            raise RigError("a shell needs a terminal; or give -- 'COMMAND'")
        if options.out:
            results.prepare(options.out)
        need("qemu-system-arm", "device-tree-compiler", *kernels.COMPILER)
        with tempfile.TemporaryDirectory(prefix="vfd-qemu-") as directory:
            return boot(options, displays, tests, Path(directory))
    except BrokenPipeError:
        # Or Python would complain as it flushes stdout on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 128 + signal.SIGPIPE
    except (RigError, OSError) as error:
        say(str(error))
        return results.EXIT_RIG
