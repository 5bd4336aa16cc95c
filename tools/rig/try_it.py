# SPDX-License-Identifier: GPL-2.0
"""The command line of tools/vfd-try, which is vfd-qemu with a whole Debian."""

import argparse
import os
import shlex
import tempfile
from pathlib import Path

from . import cli, results, userland
from .display import Display, parse
from .host import RigError, need, say

START = "sh /debian/usr/local/lib/vfd-try/start"
FOR_EVER = 1e9


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    parser = cli.Parser(
        prog="vfd-try", allow_abbrev=False,
        usage="%(prog)s [OPTION...] [-- PROGRAM [ARGUMENT...]]",
        description="Try the driver and vfdctl in Debian, on a simulated "
        "display. Without a program, give a shell below the glass.",
        epilog="Documentation/tutorial.rst shows how to use it.")
    add = parser.add_argument
    add("--model", metavar="PART", default="GU256x32D-K610A8",
        help="default: %(default)s")
    add("--bus", help="spi (default), i2c, uart, parallel or usb")
    add("--folder", metavar="DIR", type=Path, default=Path(),
        help="the guest works in it, and can change it; default: this one")
    add("--save", metavar="FILE", type=Path,
        help="a .png of the glass at the end, or a .gif of all that it shows")
    add("--seconds", metavar="N", type=float, default=0,
        help="stop the program after so long")
    add("--set", metavar="KEY=VALUE,...", action="append", default=[],
        help="wiring and settings, as for vfd-qemu")
    add("--root", metavar="DIR", type=Path, action="append", default=[],
        help="further arm64 files, to lay below Debian's")

    split = argv.index("--") if "--" in argv else len(argv)
    options = parser.parse_args(argv[:split])
    options.program = argv[split + 1:]
    if not options.folder.is_dir():
        parser.error(f"--folder: {options.folder} is not a directory")
    if options.save:
        results.check_picture_name(options.save)
    if not 0 <= options.seconds < FOR_EVER:
        parser.error("--seconds must be a number from 0")
    if options.seconds and not options.program:
        parser.error("--seconds needs a program")
    return options


def display_settings(options: argparse.Namespace) -> list[str]:
    """With a keypad, if the part and its bus can have one."""
    settings = [f"model={options.model}", *options.set]
    if options.bus:
        settings.insert(1, f"bus={options.bus}")
    given = parse(",".join(settings))
    Display(given)
    try:
        Display({"keypad": "yes"} | given)
    except RigError:
        return settings
    return ["keypad", *settings]


def rig_arguments(options: argparse.Namespace, layer: Path) -> list[str]:
    on_terminal = os.isatty(0) and os.isatty(1)
    if not (on_terminal or options.program):
        raise RigError("a shell needs a terminal; or give -- PROGRAM")

    arguments = [f"--set={text}" for text in display_settings(options)]
    need("device-tree-compiler", "gcc", "libc6-dev")
    userland.install(layer)
    arguments += [f"--root={directory}" for directory
                  in (*options.root, userland.root(), layer)]
    arguments += [f"--share={options.folder}", f"--timeout={FOR_EVER}"]
    if options.save:
        arguments.append(f"--save={options.save}")
    if on_terminal:
        arguments.append("--terminal=" + ("keypad" if options.program
                                          else "program"))
    return [*arguments, "--", START, str(options.seconds),
            shlex.join(options.program)]


def main(argv: list[str]) -> int:
    cli.exit_on_signals()
    with tempfile.TemporaryDirectory(prefix="vfd-try-") as layer:
        try:
            arguments = rig_arguments(parse_arguments(argv), Path(layer))
        except (RigError, OSError) as error:
            say(str(error))
            return results.EXIT_RIG
        return cli.main(arguments)
