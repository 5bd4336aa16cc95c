# SPDX-License-Identifier: GPL-2.0
"""The interactive shell, which scrolls below a live picture of the glass."""

import contextlib
import os
import re
import select
import shutil
import socket
import sys
import termios
import tty
from collections.abc import Iterator
from pathlib import Path

from . import keypad, simtool
from .frames import Frames
from .qemu import Machine

QUIT = b"\x1d"      # Ctrl-], for a guest that no longer answers
INTERRUPT = b"\x03"
TOGGLE = b"\x14"    # Ctrl-T
HINTS = ("Ctrl-T: type on the keypad",
         "KEYPAD: 0-9 A-D * #, arrows, Enter, Backspace. Ctrl-T: leave it")
SHELL_ROWS = 4      # the fewest that the glass must leave
PHOSPHOR = "\033[0m" if os.environ.get("NO_COLOR") else "\033[0;38;5;86m"
# These reach the glass, whatever the scrolling region.
ERASE = re.compile(rb"\033\[[0-3]?J|\033c")


def write(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


class Glass:
    """The top of the terminal."""

    def __init__(self, scratch: Path, width: int, height: int,
                 has_keypad: bool) -> None:
        self.scratch = scratch
        self.size = shutil.get_terminal_size()
        self.has_keypad = has_keypad
        self.on_keypad = False
        self.lines = self._render(b"P4\n%d %d\n" % (width, height)
                                  + bytes((width + 7) // 8 * height))
        self.rows = min(len(self.lines) + has_keypad,
                        max(self.size.lines - SHELL_ROWS, 0))

    def _render(self, frame: bytes) -> list[str]:
        self.scratch.write_bytes(frame)
        return simtool.show(self.scratch, self.size.columns)

    def draw(self) -> None:
        # Leave origin mode to reach these rows, and clip rather than wrap.
        lines = [*self.lines, HINTS[self.on_keypad]]
        rows = "".join(f"\033[{row};1H\033[2K{line}" for row, line
                       in enumerate(lines[:self.rows], 1))
        write(f"\0337{PHOSPHOR}\033[?6l\033[?7l{rows}\033[?7h\0338".encode())

    def follow(self, frames: Frames) -> None:
        if newest := frames.newest():
            self.lines = self._render(newest)
            self.draw()

    @contextlib.contextmanager
    def shown(self) -> Iterator[None]:
        saved = termios.tcgetattr(0)
        # Scroll the old contents away rather than erase them.
        write(b"\n" * self.size.lines
              + b"\033[%d;%dr\033[?6h" % (self.rows + 1, self.size.lines))
        try:
            tty.setraw(0)
            self.draw()
            yield
        finally:
            write(b"\033[?6l\033[r\033[%d;1H\r\n" % self.size.lines)
            termios.tcsetattr(0, termios.TCSAFLUSH, saved)


def pass_keys(typed: bytes, machine: Machine, glass: Glass) -> bytes:
    """Press what is for the keypad, and return what is for the program."""
    if not glass.has_keypad:
        return typed
    rest = b""
    for number, part in enumerate(typed.split(TOGGLE)):
        if number:
            glass.on_keypad = not glass.on_keypad
            glass.draw()
        if glass.on_keypad:
            machine.press(keypad.presses(part))
        rest += INTERRUPT * part.count(INTERRUPT) if glass.on_keypad else part
    return rest


def run_shell(machine: Machine, glass: Glass, frames: Frames) -> bool:
    """Return False if the user gave up on the guest."""
    ours, theirs = socket.socketpair()
    with (ours, theirs, machine.start(theirs.fileno()) as process,
          glass.shown()):
        write(b"Booting. Type exit to leave, or Ctrl-] to pull the plug.\r\n")
        while process.poll() is None:
            ready = select.select([0, ours.fileno()], [], [], 0.05)[0]
            if 0 in ready:
                keys = os.read(0, 4096)
                if not keys or QUIT in keys:
                    return False
                ours.sendall(pass_keys(keys, machine, glass))
            if ours.fileno() in ready:
                output = ours.recv(65536)
                write(output)
                if ERASE.search(output):
                    glass.draw()
            glass.follow(frames)
    return True
