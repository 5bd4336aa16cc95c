# SPDX-License-Identifier: GPL-2.0
"""vfdctl with font files as people have them, in TAP.

usage: fonts.py VFDCTL VFDSIM"""

import os
import subprocess
from pathlib import Path
from unittest.mock import patch

from PIL import Image

from harness import OFFLINE, SIZE, lit, main, output, refused, warned
from pictures import boxes, pbm

UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
SAMPLE = "/usr/share/fonts/truetype/unifont/unifont_sample.ttf"
BOX = pbm(boxes(SIZE, (0, 0, 5, 8)))


def glyph(code: int, height: int = 8, bottom: int = 0) -> str:
    """A solid box that is 5 dots wide"""
    return (f"STARTCHAR box\nENCODING {code}\nSWIDTH 750 0\nDWIDTH 6 0\n"
            f"BBX 5 {height} 0 {bottom}\nBITMAP\n" + "F8\n" * height
            + "ENDCHAR\n")


def bdf(*glyphs: str, ascent: int = 8, descent: int = 0,
        charset: str = "ISO10646-1") -> str:
    registry, encoding = charset.rsplit("-", 1)
    return ("STARTFONT 2.1\n"
            f"FONT -Test-Box-Medium-R-Normal--8-80-75-75-C-60-{charset}\n"
            "SIZE 8 75 75\nFONTBOUNDINGBOX 6 8 0 0\nSTARTPROPERTIES 4\n"
            f"FONT_ASCENT {ascent}\nFONT_DESCENT {descent}\n"
            f'CHARSET_REGISTRY "{registry}"\nCHARSET_ENCODING "{encoding}"\n'
            f"ENDPROPERTIES\nCHARS {len(glyphs)}\n{''.join(glyphs)}ENDFONT\n")


def saved(font: str) -> str:
    Path("font.bdf").write_bytes(font.encode())
    return "font.bdf"


def without(font: str, *keywords: str) -> str:
    return "".join(line for line in font.splitlines(True)
                   if line.split()[0] not in keywords)


def text(font: str, *words: str) -> bytes:
    return output("text", *OFFLINE, "-f", font, *words)


def dots(picture: bytes) -> int:
    return round(lit(picture) * SIZE[0] * SIZE[1])


def test_ink_outside_the_stated_line_is_kept() -> None:
    for ascent, bottom in (5, 0), (0, 0), (8, -3), (60, 0):
        font = saved(bdf(glyph(65, bottom=bottom), ascent=ascent))
        for words in (("text", "-f", font, "A"), ("term", "-f", font),
                      ("draw", "font", font, *"label 0 0 9 8 A".split()),
                      ("draw", "font", font, *"text 0 0 A".split())):
            assert dots(output(*words, *OFFLINE, data=b"A")) == 40, words
        banner = output("scroll", *OFFLINE, "-f", font, "--bounce", "A")
        assert dots(banner) == 40, ascent
    assert text(saved(bdf(glyph(65), ascent=5)), "A\nA") \
        == pbm(boxes(SIZE, (0, 0, 5, 16)))


def test_a_tall_glyph_that_is_not_used_moves_no_line() -> None:
    font = saved(bdf(glyph(65, 7), glyph(66, 12)))
    assert text(font, "A\nA") == pbm(boxes(SIZE, (0, 1, 5, 8), (0, 9, 5, 16)))


def test_sloppy_files_are_read() -> None:
    good = bdf(glyph(66, 1), glyph(65))
    properties = ("STARTPROPERTIES", "FONT_ASCENT", "FONT_DESCENT",
                  "CHARSET_REGISTRY", "CHARSET_ENCODING", "ENDPROPERTIES")
    for font in (
            without(good, "CHARS"), without(good, "SIZE", "FONT"),
            without(good, "CHARS", "SWIDTH", "ENDFONT"),
            without(good, "FONTBOUNDINGBOX"), without(good, *properties),
            good.replace("CHARS 2", "CHARS 1"),
            good.replace("CHARS 2", "CHARS 256"),
            good.replace("PROPERTIES 4", "PROPERTIES 1"),
            good.replace("\n", " \r\n\r\n"), good.replace("\n", "\r"),
            good.replace("BITMAP", "ATTRIBUTES 0\nBITMAP\nCOMMENT x"),
            "\ufeffCOMMENT first\n" + good):
        assert text(saved(font), "A") == BOX, font
    for font in good[:-20], without(good, "STARTCHAR"), "STARTFONT 2.1\n":
        refused("is not a TrueType", "text", *OFFLINE, "-f", saved(font), "A")


def test_charsets_of_bdf_and_pcf() -> None:
    for charset, codec, letter, offset in (
            ("KOI8-R", "koi8_r", "Ж", 0), ("koi8-u", "koi8_u", "ї", 0),
            ("ISO8859-2", "iso8859_2", "Ł", 0),
            ("ISO8859-15", "iso8859_15", "€", 0),
            ("Microsoft-CP1251", "cp1251", "Я", 0),
            ("Microsoft-CP1255", "cp1255", "\u05d0", 0),
            ("IBM-437", "cp437", "Ω", 0),
            ("JISX0208.1983-0", "euc_jp", "日", 0x8080),
            ("GB2312.1980-0", "gb2312", "中", 0x8080),
            ("KSC5601.1987-0", "euc_kr", "한", 0x8080)):
        code = int.from_bytes(letter.encode(codec), "big") - offset
        font = bdf(glyph(code), charset=charset)
        subprocess.run(["bdftopcf", "-o", "font.pcf", saved(font)], check=True)
        saved(without(font, "CHARSET_REGISTRY", "CHARSET_ENCODING"))
        assert text("font.pcf", letter) == text("font.bdf", letter) == BOX, \
            charset

    font = saved(bdf(glyph(0xe1), charset="KOI8-R"))
    assert dots(text(font, "á")) != 40


def test_an_unknown_charset_gets_a_warning_and_icons_get_none() -> None:
    font = saved(bdf(glyph(65), glyph(0xe1), charset="Nonesuch-7"))
    assert text(font, "A") == BOX
    warned("charset Nonesuch-7 is unknown", "text", *OFFLINE, "-f", font, "á")
    assert text(saved(bdf(glyph(0xe1), charset="Misc-FontSpecific")), "á") \
        == BOX


def test_a_font_without_a_size_fits_its_place() -> None:
    """Each is compared with the same line in the middle of the glass."""
    def ink(*words: str) -> Image.Image:
        picture = output("draw", *OFFLINE, *words)
        image = Image.frombytes("1", SIZE, picture[-1024:])
        return image.crop(image.getbbox())

    for height in 7, 10, 13:
        label = ink(*f"font sans label 0 0 128 {height} gypsyT".split())
        assert label.height <= height
        assert any(label == ink("font", f"sans:size={size}",
                                *"text 0 8 gypsyT".split())
                   for size in range(height, 3, -1)), height
        assert label == ink(*f"font sans text 0 {32 - height} gypsyT".split())


def test_unifonts_boxes_do_not_count_as_characters() -> None:
    Path("fonts.conf").write_text(
        f"<fontconfig><dir>{Path(UNIFONT).parent}</dir>"
        f"<dir>{Path(SAMPLE).parent}</dir>"
        f"<cachedir>{Path.cwd()}</cachedir></fontconfig>")
    with patch.dict(os.environ, FONTCONFIG_FILE=os.path.abspath("fonts.conf")):
        for font in saved(bdf(glyph(65), ascent=16)), UNIFONT, SAMPLE:
            codes = 0x378, 0xfdd0, 0xe0b0, 0xf001
            warned("has" + "".join(f" {code:c} (U+{code:04X})"
                                   for code in codes) + "\n",
                   "text", *OFFLINE, "-f", font,
                   "한" + "".join(map(chr, codes)))


def test_more_fonts_than_stay_open() -> None:
    sizes = [*range(8, 20), 8, 19, 9]
    steps = [f"font sans:size={size} text {16 * place} 0 G".split()
             for place, size in enumerate(sizes)]
    assert dots(output("draw", *OFFLINE, *sum(steps, []))) == sum(
        dots(output("draw", *OFFLINE, *step)) for step in steps)


if __name__ == "__main__":
    main(globals())
