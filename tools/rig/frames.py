# SPDX-License-Identifier: GPL-2.0
"""The pictures that the guest sends of its first display, as they change."""

import re
import time
from pathlib import Path

from .host import RIG, need, run

HEADER = re.compile(rb"P4\n(\d+) (\d+)\n")
# The one that sees Debian's Pillow
SYSTEM_PYTHON = "/usr/bin/python3"
LAST_FRAME_MS = 1000


class Frames:
    def __init__(self, stream: Path, keep: bool) -> None:
        self.stream = stream
        self.keep = keep
        self.taken = 0
        self.kept: list[tuple[float, bytes]] = []

    def newest(self) -> bytes | None:
        """The last whole frame of those that have come since the last call."""
        with self.stream.open("rb") as file:
            file.seek(self.taken)
            data = file.read()
        frame, at = None, 0
        while header := HEADER.match(data, at):
            end = header.end() + (int(header[1]) + 7) // 8 * int(header[2])
            if len(data) < end:
                break
            frame, at = data[at:end], end
        self.taken += at
        if frame and self.keep:
            self.kept.append((time.monotonic(), frame))
        return frame

    def save_gif(self, path: Path, last: bytes) -> None:
        """From the first frame that has a lit dot, with each one's time."""
        self.kept.append((time.monotonic(), last))
        while len(self.kept) > 1 and not any(
                HEADER.sub(b"", self.kept[0][1], 1)):
            del self.kept[0]
        ends = [when for when, _ in self.kept[1:]]
        ends.append(self.kept[-1][0] + LAST_FRAME_MS / 1000)

        film = self.stream.with_name("film")
        film.write_bytes(b"".join(
            b"%d\n%s" % (1000 * (end - when), frame)
            for (when, frame), end in zip(self.kept, ends)))
        need("python3-pil")
        run([SYSTEM_PYTHON, RIG / "gif", film, path])
