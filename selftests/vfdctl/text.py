# SPDX-License-Identifier: GPL-2.0
"""vfdctl's text, draw and term without a display, in TAP.

Other fonts are compared with Pillow's, or with one that is made here.

usage: text.py VFDCTL VFDSIM"""

import os
import unicodedata
from pathlib import Path
from unittest.mock import patch

from PIL import Image, ImageChops, ImageDraw, ImageFont

from harness import OFFLINE, SIZE, lit, main, output, refused, run, warned
from pictures import boxes, pbm

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
# Each letter is a bar of so many dots, in a cell of 8 by 8.
BARS = {" ": 0, "0": 7, "M": 6, "a": 1, "b": 2, "\u05d0": 3, "\u05d1": 4,
        "(": 5, ")": 8}


def bdf() -> str:
    glyphs = "".join(
        f"STARTCHAR u{ord(ch)}\nENCODING {ord(ch)}\nSWIDTH 1000 0\n"
        f"DWIDTH 8 0\nBBX 8 1 0 7\nBITMAP\n{0xff00 >> dots & 0xff:02X}\n"
        "ENDCHAR\n" for ch, dots in BARS.items())
    Path("bars.bdf").write_text(
        "STARTFONT 2.1\nFONT bars\nSIZE 8 72 72\nFONTBOUNDINGBOX 8 8 0 0\n"
        "STARTPROPERTIES 5\nPIXEL_SIZE 8\nFONT_ASCENT 8\nFONT_DESCENT 0\n"
        'CHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES\n'
        f"CHARS {len(BARS)}\n{glyphs}ENDFONT\n")
    return "bars.bdf"


def bars(*lines: str, left: int = 0, top: int = 0) -> Image.Image:
    return boxes(SIZE, *((left + 8 * column, top + 8 * row,
                          left + 8 * column + BARS[ch], top + 8 * row + 1)
                         for row, line in enumerate(lines)
                         for column, ch in enumerate(line)))


def tees(*places: tuple[int, int]) -> Image.Image:
    """A T of the driver's 5x7 font at each"""
    return boxes(SIZE, *(box for x, y in places for box in (
        (x, y, x + 5, y + 1), (x + 2, y, x + 3, y + 7))))


def text(*words: str, data: bytes = b"") -> bytes:
    return output("text", *OFFLINE, *words, data=data)


def draw(steps: str, *more: str) -> bytes:
    return output("draw", *OFFLINE, *steps.split(), *more)


def term(data: bytes, *words: str) -> bytes:
    return output("term", *OFFLINE, *words, data=data)


def ink(picture: bytes) -> Image.Image:
    image = Image.frombytes("1", SIZE, picture[-1024:])
    return image.crop(image.getbbox())


def test_the_drivers_font() -> None:
    assert text("T T") == draw("text 0 0", "T T") == pbm(tees((0, 0), (12, 0)))
    assert text("--at=2,1", "--align=right", "T") == pbm(tees((246, 8)))
    assert text("--area=10,3,12,16", "TTT") \
        == pbm(tees((10, 3), (16, 3), (10, 11)))
    assert text("--spacing=3", "TT") == pbm(tees((0, 0), (8, 0)))
    assert text("-f10x14", "T") \
        == pbm(tees((0, 0)).resize((512, 64), 0).crop((0, 0, *SIZE)))
    refused("choices are", "text", *OFFLINE, "-f20x28", "a", status=2)


def test_a_cell_is_what_a_reader_takes_for_a_character() -> None:
    for one in "e\u0301", "\u2764\ufe0f", "\U0001f3b5":
        dots = text("--align=right", f"T{one}")[-1024:]
        assert Image.frombytes("1", SIZE, dots).getbbox()[0] == 240, one
    family = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
    assert warned("U+1F468", "text", *OFFLINE, f"T{family}T") == text("T?T")
    assert text(" " * 41 + "e\u0301") == text("--align=right", "é")
    assert text("ガ") == text("ｶﾞ") != text("??")


def test_colour_codes_and_encodings() -> None:
    words = "Łódź é\n€"
    for font in "5x7", "sans":
        wanted = text("-f", font, words)
        for data in (words.encode("utf-8-sig"), words.encode("utf-16"),
                     b"\xfe\xff" + words.encode("utf-16-be"),
                     unicodedata.normalize("NFD", words).encode(),
                     words.replace("\n", "\r\n").encode() + b"\r\n",
                     f"\033[1;31m{words}\033(B\033[m\033]0;é\a".encode()):
            assert text("-f", font, "-", data=data) == wanted, (font, data)
            assert font != "5x7" or term(data) == wanted, data
    assert draw("text 0 0", "\033[32mT\033[0m") == pbm(tees((0, 0)))
    assert term("é €".encode("cp1252")) == text("é €")


def test_a_bitmap_font_wraps_and_aligns() -> None:
    font = f"--font={bdf()}"
    assert text(font, "ab\nb a") == pbm(bars("ab", "b a"))
    assert text(font, "--area=8,8,40,16", "ab ab a") \
        == pbm(bars("ab ab", "a", left=8, top=8))
    assert text(font, "--area=0,0,24,32", "aaaab") == pbm(bars("aaa", "ab"))
    assert text(font, "--area=0,0,24,32", "--no-wrap", "aaaab") \
        == pbm(bars("aaa"))
    assert text(font, "--align=center", "ab") == pbm(bars("ab", left=120))
    assert text(font, "--at=3,2", "a") == pbm(bars("a", left=24, top=16))
    assert warned("not all", "text", *OFFLINE, font, "a\nb\na\nb\na") \
        == pbm(bars(*"abab"))


def test_right_to_left() -> None:
    font = f"--font={bdf()}"
    assert text(font, "a \u05d0\u05d1 b") == pbm(bars("a \u05d1\u05d0 b"))
    assert text(font, "\u05d0\u05d1 ab)") == pbm(bars("(ab \u05d1\u05d0"))
    # The second line keeps the direction of its paragraph.
    assert text(font, "--area=0,0,32,32", "\u05d0\u05d0\u05d0 a \u05d1") \
        == pbm(bars("\u05d0\u05d0\u05d0", "\u05d1 a"))


def by_pillow(path: str, size: int, words: str) -> Image.Image:
    image = Image.new("1", SIZE)
    ImageDraw.Draw(image).text((2, 0), words, 1, ImageFont.truetype(
        path, size, layout_engine=ImageFont.Layout.BASIC))
    return image.crop(image.getbbox())


def test_patterns_files_and_sizes() -> None:
    for font in ("DejaVu Sans:size=20", "dejavusans-20", "sans:pixelsize=20",
                 f"{DEJAVU}:size=20"):
        assert ink(text("-f", font, "G")) == by_pillow(DEJAVU, 20, "G"), font
    assert lit(text("-fsans:bold", "G")) > lit(text("-fsans", "G"))
    # Debian's fontconfig hides this one, which has only bitmaps.
    assert ink(text("-fTerminus:size=32", "G")) == by_pillow(TERMINUS, 32, "G")

    Path("not.ttf").write_text("words")
    for cause, font, status in (
            ("no font goes by", "Snas", 2), ("4 to 256", "sans:size=900", 2),
            ("size=big", "sans:size=big", 2), ("No such", "no/a.ttf", 1),
            ("is not a TrueType", "not.ttf", 1), ("choices are", "9x9", 2)):
        refused(cause, "text", *OFFLINE, "-f", font, "a", status=status)
        refused(cause, "draw", *OFFLINE, "font", font, status=status)


def test_other_fonts_fill_in_and_arabic_is_shaped() -> None:
    Path("fonts.conf").write_text(
        f"<fontconfig><dir>{Path(UNIFONT).parent}</dir><cachedir>{Path.cwd()}"
        "</cachedir></fontconfig>")
    with patch.dict(os.environ, FONTCONFIG_FILE=os.path.abspath("fonts.conf")):
        for words in "한국어", "カタカナ":
            assert ink(text("-f", DEJAVU, words)) \
                == by_pillow(UNIFONT, 16, words), words
        warned("no installed font has \U00013000 (U+13000)", "text", *OFFLINE,
               "-f", DEJAVU, "a\U00013000")

    # Unicode also has each letter's first, middle and last form by itself.
    word, forms = "\u0643\u062a\u0628", "\ufedb\ufe98\ufe90"
    assert text("-f", DEJAVU, word) == text("-f", DEJAVU, forms) \
        != text("-f", DEJAVU, "\u200c".join(word))
    # This font has those forms, and no rules for them.
    word, forms = "\u0644\u064a\u0644", "\ufede\ufef4\ufedf"
    assert ink(text("-f", UNIFONT, word)) == by_pillow(UNIFONT, 16, forms)
    assert text("-fsans", "\U0001f44d\U0001f3fd") \
        == text("-fsans", "\U0001f44d")


def test_labels() -> None:
    for place, at in (("left", (10, 12)), ("top-right", (45, 4)),
                      ("center", (27, 12)), ("bottom-left", (10, 21))):
        assert draw(f"align {place} label 10 4 40 24 T") == pbm(tees(at)), at

    assert draw("label 10 4 40 24", "T \n \n") == pbm(tees((10, 12)))

    box, tee = boxes(SIZE, (10, 4, 50, 28)), tees((10, 12))
    box = ImageChops.subtract(box, tee)
    for steps, wanted in (
            ("fill 0 0 256 32", ImageChops.invert(box)),
            ("pen off", box),
            ("fill 0 0 256 32 pen invert", ImageChops.invert(tee))):
        assert draw(f"{steps} label 10 4 40 24 T") == pbm(wanted), steps
    assert warned("not all", "draw", *OFFLINE, *"label 0 0 11 7 TTT".split()) \
        == pbm(tees((0, 0), (6, 0)))


def test_a_terminal_wraps_scrolls_and_obeys() -> None:
    font = f"--font={bdf()}"
    assert term(b"a\nb\n" + b"a" * 33 + b"\nbb\r\n\r\n", font) \
        == pbm(bars("b", "a" * 32, "a", "bb"))
    assert term(b"aaa\033[2J\033[2;3Hb\033[Ha\rb\n", font) \
        == pbm(bars("b", "  b"))
    assert term(b"aaa", font, "--area=16,8,16,16") \
        == pbm(bars("aa", "a", left=16, top=8))
    assert term(b"\033[7mT\033[0;4m ") == pbm(ImageChops.difference(
        boxes(SIZE, (0, 0, 6, 8), (6, 7, 12, 8)), tees((0, 0))))
    # A character that the buffer's end cuts in two
    assert term(b"\r" * 4095 + "é\n".encode()) == text("é")
    warned("carriage return alone", "term", *OFFLINE, data=b"a\rb\r")
    warned("U+65E5", "term", *OFFLINE, data="日".encode())


def test_a_terminal_survives_what_libvterm_does_not() -> None:
    for before in ("\033[" + "0;" * 17 + "0m", "\033[" + "1;" * 999 + "H",
                   "\033[5b", "\u0301\033[5b", "\x85\x9b", "\033N\033O",
                   "\033[" + "9" * 30 + "D", "\033]0;" + "x" * 99999 + "\a",
                   "\033[?69h\033[42s\033[?6h", "\033#6", "\033P$qm\033\\"):
        assert term(f"{before}T".encode()) == pbm(tees((0, 0))), before[:20]
    assert term(("e" + "\u0301" * 300000 + "T").encode()) == text("eT")


def test_a_terminal_obeys_what_the_guard_rewrites() -> None:
    colours = b"38;2;7;4;7;48;2;4;7;4;58:2::7:7:7;38;5;7;1;3"
    assert term(b"\033[%smT" % colours) == pbm(tees((0, 0)))
    assert term(b"\033[%s;7mT" % colours) == term(b"\033[7mT")
    assert term(b"\033[4:3mT\033[4:0mT") == term(b"\033[4mT\033[mT")
    assert term(b"T\033[44b") == text("T" * 45)
    assert term(b"T\033[9999b") == term(b"T" * 10000)
    assert term(b" \033[s\033[3;9H\033[uT") == pbm(tees((6, 0)))
    assert term(b"x\033[?25;1049h\bT") == term(b"x\033[?5hx\033cT") \
        == pbm(tees((0, 0)))
    assert term(b"\033[2;3r\033[3HT\nT\nT") == pbm(tees((0, 8), (0, 16)))
    assert term(b"\033(0q\033(Bq") == text("─q")
    assert term((" " * 41 + "e\u0301T").encode()) == text(" " * 41 + "é\nT")


def test_blocks_fill_their_cells() -> None:
    wanted = pbm(boxes(SIZE, (0, 0, 15, 8), (0, 8, 6, 12), (6, 14, 12, 16)))
    assert wanted == text("██▌\n▀▂") == draw("text 0 0", "██▌\n▀▂") \
        == term("██▌\n▀▂".encode())
    assert term("██".encode(), f"--font={bdf()}") \
        == pbm(boxes(SIZE, (0, 0, 16, 8)))


def test_a_terminal_runs_a_program() -> None:
    assert term(b"", "--", "sh", "-c", "test -t 0 && stty size; echo $TERM") \
        == text("4 42\nxterm")
    assert term(b"hi\n", "--", "sh", "-c",
                "read a; printf '\\033[2J\\033[H%s' $a$a") == text("hihi")
    assert term(b"a\n", "--", "cat") == text("a\na")
    assert run("term", *OFFLINE, "--", "sh", "-c", "exit 2").returncode == 2
    refused("cannot run nonesuch", "term", *OFFLINE, "--", "nonesuch")
    refused("no room", "term", *OFFLINE, "--area=0,0,8,8")


def frames(file: bytes) -> list[bytes]:
    size = len(pbm(boxes(SIZE)))
    return [file[at:at + size] for at in range(0, len(file), size)]


def test_a_popup_has_a_frame_that_fits_its_text() -> None:
    def frame(left: int, top: int, right: int, bottom: int) -> Image.Image:
        return ImageChops.difference(
            boxes(SIZE, (left, top, right, bottom)),
            boxes(SIZE, (left + 1, top + 1, right - 1, bottom - 1)))

    assert output("popup", *OFFLINE, "T") == pbm(ImageChops.lighter(
        frame(121, 9, 134, 22), tees((125, 12))))
    assert output("popup", *OFFLINE, "--area=0,0,30,7", "--bar=50%") == pbm(
        ImageChops.lighter(ImageChops.lighter(
            frame(0, 0, 30, 7), frame(4, 2, 26, 5)),
            boxes(SIZE, (4, 2, 15, 5))))
    warned("not all of the text fits", "popup", *OFFLINE, "word " * 100)


def test_a_preview_has_a_frame_for_each_dot_of_a_pass() -> None:
    def window(*lefts: int) -> bytes:
        return pbm(ImageChops.darker(
            tees(*((left, 0) for left in lefts)), boxes(SIZE, (20, 0, 28, 8))))

    scroll = ("scroll", *OFFLINE, "--area=20,0,8,8")
    assert frames(output(*scroll, "T")) == [
        window(20 - moved, 33 - moved) for moved in range(13)]
    assert frames(output(*scroll, "--bounce", "--speed=10", "--pause=0.2",
                         "TT")) == [
        window(20 - moved, 26 - moved)
        for moved in (0, 1, 2, 3, 3, 3, 2, 1, 0, 0)]
    assert frames(output(*scroll, "--bounce", "T")) == [window(20)]
    assert len(frames(warned("holds 1000", *scroll, "T" * 1001))) == 6007


def test_blanks_at_the_ends_of_a_files_lines_move_nothing() -> None:
    for command in ("popup",), ("scroll", "--bounce", "--area=0,0,12,16"):
        assert output(*command, *OFFLINE, "-", data=b"TTT  \nT \n \n") \
            == output(*command, *OFFLINE, "TTT\nT"), command


def test_draw_has_bars_and_images() -> None:
    assert output("draw", *OFFLINE, *"bar 0 0 3 12 30".split()) == pbm(
        ImageChops.difference(boxes(SIZE, (0, 0, 3, 12)),
                              boxes(SIZE, (1, 1, 2, 8))))
    Path("half.pbm").write_text("P1 2 1 1 0")
    assert output("draw", *OFFLINE, *"fill 0 0 9 9 image -1 2 8 4".split(),
                  "half.pbm") == pbm(ImageChops.difference(
                      boxes(SIZE, (0, 0, 9, 9)), boxes(SIZE, (3, 2, 7, 6))))
    refused("0 to 100", "draw", *OFFLINE, *"bar 0 0 9 9 101".split(), status=2)


def test_draw_reads_a_frame_from_each_line_and_expands_nothing() -> None:
    for line, words in (("text 0 0 'a \"b'", 'a "b'), ("text 0 0 $x*", "$x*"),
                        ('text 0 0 "it\'s"\\ \\"', "it's \"")):
        assert output("draw", *OFFLINE, "-", data=f"{line}\r\n".encode()) \
            == output("draw", *OFFLINE, "text", "0", "0", words)
    lines = b"font sans text 0 0 x\nclear text 9 9 T\n" * 50
    assert output("draw", *OFFLINE, "-", data=lines) == pbm(tees((9, 9)))
    refused("no partner", "draw", *OFFLINE, "-", data=b"text 0 0 '\n",
            status=2)


if __name__ == "__main__":
    main(globals())
