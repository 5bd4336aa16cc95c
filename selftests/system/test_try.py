# SPDX-License-Identifier: GPL-2.0
"""tools/vfd-try as a user has it: on a terminal, and saving pictures."""

import fcntl
import hashlib
import os
import pty
import re
import select
import shlex
import shutil
import struct
import subprocess
import sys
import termios
import time

from rig import host, userland
from rig.frames import SYSTEM_PYTHON

from . import tap

PACKAGES = ("python3-pil",)

TRY = host.TOP / "tools/vfd-try"
PATIENCE = 300
# Prints each frame's milliseconds, and how many of its pixels are light.
DESCRIBE = """import sys
from PIL import Image, ImageSequence
for frame in ImageSequence.Iterator(Image.open(sys.argv[1])):
    print(frame.info["duration"], sum(frame.convert("L").histogram()[128:]))"""


def test_a_shell_with_the_folder_the_glass_and_the_keypad() -> None:
    folder = tap.scratch()
    (folder / "given").write_text("from the PC\n")
    ours, theirs = pty.openpty()
    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 40, 140, 0, 0))
    deadline = time.monotonic() + PATIENCE

    def answers(typed: bytes, pattern: str) -> None:
        os.write(ours, typed)
        seen = b""
        while not re.search(pattern.encode(), seen, re.S):
            assert process.poll() is None and time.monotonic() < deadline, seen
            if select.select([ours], [], [], 0.2)[0]:
                seen += os.read(ours, 65536)

    with subprocess.Popen([TRY], cwd=folder, stdin=theirs, stdout=theirs,
                          stderr=theirs) as process:
        try:
            answers(b"", "vfd:/share# ")
            answers(b"tee made <given\n", "from the PC")
            answers(b"vfdctl dr\tcle\tfill 0 0 256 32\n", "\u28ff" * 100)
            answers("vfdctl scroll -f sans שלום; head -2 "
                    "/sys/class/vfd/vfd0/banner; vfdctl clear\n".encode(),
                    "# right to left")
            answers(b"vfdctl term -- sh -c 'read a; exit $a'; echo =$?\n",
                    r"exit \$a.*\n")
            answers(b"42\r", "=42")
            answers(b"vfdctl keys & until ls -l /proc/$!/fd | grep -q event; "
                    b"do sleep 0.2; done; echo $((6 * 7)); fg\n", "42\r")
            answers(b"\x14" b"1x\033[Bd\r",
                    "S1 down.*S10 down.*S16 down.*S15 up")
            answers(b"\x03\x14", "vfd:/share# ")
            os.write(ours, b"exit 7\n")
            while process.poll() is None and time.monotonic() < deadline:
                if select.select([ours], [], [], 0.2)[0]:
                    os.read(ours, 65536)
        finally:
            process.terminate()
    tap.equal(process.returncode, 7)
    tap.equal((folder / "made").read_text(), "from the PC\n")


def test_the_tutorials_lines_save_a_png_and_a_gif() -> None:
    folder = tap.scratch()
    shutil.copytree(host.TOP / "Documentation/examples",
                    folder / "Documentation/examples")
    for line in re.findall(r"^  tools/vfd-try (.*)", (
            host.TOP / "Documentation/tutorial.rst").read_text(), re.M):
        host.run([TRY, *shlex.split(line)], cwd=folder)

    tap.equal((folder / "logo.png").read_bytes(),
              (host.TOP / "Documentation/images/logo.png").read_bytes())
    assert (folder / "clock.gif").read_bytes().startswith(b"GIF89a")


def test_a_gif_has_each_picture_for_its_time() -> None:
    film = tap.scratch() / "film.gif"
    host.run([TRY, "--model", "GU112x16G-K610A7", "--save", film, "--", "sh",
              "-c", "vfdctl draw dot 0 0; sleep 2; vfdctl draw dot 5 5"])
    (first_ms, first), (_, second) = (
        map(int, line.split()) for line
        in host.run([SYSTEM_PYTHON, "-c", DESCRIBE, film]).splitlines())
    tap.equal((first, second), (9, 18))
    assert first_ms > 1000, first_ms


def test_the_font_cache_lists_the_guests_fonts_and_not_the_hosts() -> None:
    """No host has a font of this name, so the host's fonts cannot pass."""
    debian, root = userland.root(), tap.scratch()
    fonts = root / "usr/share/fonts/guest-only"
    fonts.mkdir(parents=True)
    for name in "lib", "usr/lib", "usr/bin":
        (root / name).symlink_to(debian / name)
    shutil.copy(next(debian.rglob("DejaVuSans.ttf")), fonts / "guest-only.ttf")

    userland.index_fonts(root)

    caches = b"".join(cache.read_bytes() for cache
                      in root.glob("var/cache/fontconfig/*.cache-*"))
    tap.equal(set(re.findall(rb"/[^\0]+\.[ot]tf(?=\0)", caches)),
              {b"/usr/share/fonts/guest-only/guest-only.ttf"})


def test_the_guest_finds_all_of_its_fonts_in_the_cache() -> None:
    debian = userland.root()
    said = host.run([TRY, "--", "sh", "-c",
                     "fc-list -f 'font %{file}\\n'; "
                     "md5sum /var/cache/fontconfig/*"])
    tap.equal(set(re.findall(r"^font (.*)", said, re.M)),
              {f"/{font.relative_to(debian)}"
               for font in debian.glob("usr/share/fonts/**/*.[ot]tf")})
    # A guest that rejects the cache scans its fonts and writes a new cache.
    tap.equal(set(re.findall(r"^(\w+)  /var/cache/", said, re.M)),
              {hashlib.md5(cache.read_bytes()).hexdigest()
               for cache in debian.glob("var/cache/fontconfig/*")})


def test_vfdctl_has_fonts_for_japanese_and_korean_in_the_guest() -> None:
    """vfdctl warns about each character that no installed font has."""
    tap.equal(host.run([TRY, "--", "sh", "-c",
                        "vfdctl text -f sans '夜の列車 밤 기차' 2>&1"]), "")


def test_a_change_to_the_recipe_makes_a_new_guest() -> None:
    """A copy of the rig prints the name that it would give to the guest."""
    top = tap.scratch()
    shutil.copytree(host.RIG, top / "tools/rig")
    (top / "packaging").symlink_to(host.TOP / "packaging")

    def name() -> str:
        return host.run([sys.executable, "-Bc", """
from rig import host, userland
host.cached = lambda name, *_: print(name)
userland.root()"""], cwd=top / "tools").strip()

    names = [name()]
    tap.equal(names, [userland.root().name])
    for file in "userland.py", "debian.py":
        with open(top / "tools/rig" / file, "a", encoding="ascii") as source:
            source.write("CHANGED = True\n")
        names.append(name())
    tap.equal(len(set(names)), 3, names)


def test_wrong_options_are_refused() -> None:
    for words, cause in (("--save a.jpg -- true", ".png or .gif"),
                         ("--save no/a.png -- true", "no directory"),
                         ("--folder /nonexistent", "not a directory"),
                         ("--seconds 3", "needs a program"),
                         ("--model k610 -- true", "expected a part number"),
                         ("--model GU256X128C-3900 -- true", "other commands"),
                         ("", "needs a terminal")):
        with tap.raises(host.RigError, cause):
            tap.output([TRY, *words.split()])
