# SPDX-License-Identifier: GPL-2.0
"""vfdctl without a display: decoding, scaling, logos and errors, in TAP.

usage: images.py VFDCTL VFDSIM"""

import gzip
import io
import random
import re
import struct
import subprocess
import zlib
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageOps

from harness import (MODEL, OFFLINE, SIZE, VFDCTL, VFDSIM, lit, main, output,
                     refused, run, warned)
from pictures import CLIP_FRAMES, boxes, encode, logo, noise, noisy_clip, pbm

BLOCKS = noise(SIZE, block=8)
MANUAL = Path(__file__).resolve().parents[2] / "tools/vfdctl/vfdctl.1"


def show(data: bytes, *options: str) -> bytes:
    return output("show", *OFFLINE, *options, data=data)


def png(width: int, height: int, rows: bytes, interlace: int = 0) -> bytes:
    def chunk(body: bytes) -> bytes:
        return (struct.pack(">I", len(body) - 4) + body
                + struct.pack(">I", zlib.crc32(body)))

    header = struct.pack(">IIB3xB", width, height, 8, interlace)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header)
            + chunk(b"IDAT" + zlib.compress(rows)) + chunk(b"IEND"))


def gif(*frames: tuple[int, int, bytes, int]) -> bytes:
    """A frame is x, disposal, a row of black, white or clear, and a delay."""
    data = (b"GIF89a" + struct.pack("<HHBBB", 4, 1, 0x81, 1, 0)
            + b"\0\0\0" + b"\xff" * 9)
    for x, disposal, row, delay in frames:
        # Eight-bit codes, which never grow in so short a row
        codes = b"\x80" + row.translate(bytes.maketrans(b".#?", b"\0\1\2"))
        data += (struct.pack("<3sBHBx", b"!\xf9\4", disposal << 2 | 1, delay,
                             2)
                 + struct.pack("<cHHHHBBB", b",", x, 0, len(row), 1, 0, 7,
                               len(codes) + 1) + codes + b"\x81\0")
    return data + b";"


SAMPLES = [encode(BLOCKS, kind) for kind in ("PNG", "JPEG", "GIF", "PPM")]
SAMPLES += [pbm(BLOCKS)]
SVG = (b'<svg xmlns="http://www.w3.org/2000/svg" %s>'
       b'<path d="M0 0h4v4H0zM8 4h8v4H8z" %s/></svg>')
FURTHER_SAMPLES = [encode(BLOCKS, "BMP"), encode(BLOCKS, "TIFF"),
                   encode(BLOCKS, "WEBP", lossless=True),
                   encode(BLOCKS.convert("1"), "XBM"),
                   SVG % (b'viewBox="0 0 16 8"', b"")]


def test_png_of_every_kind() -> None:
    for mode in "1", "L", "LA", "P", "RGB", "RGBA":
        assert show(encode(noise(SIZE).convert(mode), "PNG")) \
            == pbm(noise(SIZE)), mode
    deep = Image.frombytes("I;16", SIZE, b"".join(
        b"\0\xff" if dot else b"\xff\0" for dot in BLOCKS.tobytes()))
    assert show(encode(deep, "PNG"), "-t128") == pbm(BLOCKS)


def test_interlaced_png() -> None:
    for width, height in SIZE, (3, 2):
        image = noise((width, height))
        dots = image.tobytes()
        rows = b"".join(
            b"\0" + dots[y * width + x0:(y + 1) * width:dx]
            for x0, y0, dx, dy in ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8),
                                   (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
                                   (0, 1, 1, 2))
            for y in range(y0, height, dy) if x0 < width)
        assert show(png(width, height, rows, 1)) == show(pbm(image))


def test_alpha_lies_over_black() -> None:
    white = Image.new("RGBA", SIZE, "white")
    white.putalpha(BLOCKS)
    assert show(encode(white, "PNG")) == pbm(BLOCKS)
    white.putalpha(64)
    assert abs(lit(show(encode(white, "PNG"))) - 0.25) < 0.01
    assert show(encode(BLOCKS, "PNG", transparency=0)) == pbm(BLOCKS)


def test_colours_by_luminance() -> None:
    for colour, grey in ("red", 76), ("lime", 150), ("blue", 29):
        for kind in "PNG", "GIF", "PPM", "JPEG":
            data = encode(Image.new("RGB", SIZE, colour), kind)
            assert lit(show(data, f"-t{grey - 2}")) == 1, (colour, kind)
            assert lit(show(data, f"-t{grey + 2}")) == 0, (colour, kind)


def test_jpeg_of_every_kind() -> None:
    for mode in "L", "RGB", "CMYK":
        for progressive in False, True:
            data = encode(BLOCKS.convert(mode), "JPEG",
                          progressive=progressive)
            assert show(data, "-t128") == pbm(BLOCKS), mode


def test_jpeg_is_turned_upright() -> None:
    for orientation in range(10):
        exif = Image.Exif()
        exif[0x0112] = orientation
        stored = noise((32, 256) if 5 <= orientation <= 8 else SIZE, block=8)
        data = encode(stored, "JPEG", exif=exif.tobytes())
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
        assert show(data, "-t128") == show(encode(upright, "PNG"), "-t128")


def test_netpbm_of_every_kind() -> None:
    wanted = pbm(boxes(SIZE, (0, 0, 1, 1), (1, 1, 3, 2)))
    for data in (b"P1\r\n# note\r\n3 2\r\n1 0 0\r\n011", b"P4 3 2\n\x9f\x60",
                 b"P2 3#\n2 9 9 0 0 0 9 9", b"P5 3 2 1\n\1\0\0\0\1\1",
                 b"P5 3 2 256\n\1\0" + bytes(6) + b"\1\0\1\0",
                 b"P3 3 2 1 1 1 1" + b" 0" * 9 + b" 1" * 6 + b"\n",
                 b"P6 3 2 7\n\7\7\7" + bytes(9) + b"\7" * 6):
        assert show(data, "--fit=none", "--align=top-left") == wanted, data


def test_bmp_tiff_webp_and_xbm() -> None:
    image = noise(SIZE)
    for kind, modes in (("BMP", "1 L P RGB"), ("TIFF", "1 L P RGB RGBA CMYK"),
                        ("WEBP", "RGB RGBA"), ("XBM", "1")):
        for mode in modes.split():
            data = encode(image.convert(mode), kind, lossless=True)
            assert show(data) == pbm(image), (kind, mode)
    assert show(encode(image, "TIFF", compression="tiff_lzw")) == pbm(image)
    assert show(encode(BLOCKS, "WEBP", quality=95), "-t128") == pbm(BLOCKS)
    assert (show(encode(image.rotate(180), "TIFF", tiffinfo={0x0112: 3}))
            == pbm(image))

    # Two runs of pixels, in a compression that Pillow does not write
    runs = (b"BM" + struct.pack("<I4xI", 70, 62)
            + struct.pack("<IiiHHII8xI4x", 40, 8, 1, 1, 8, 1, 8, 2)
            + bytes(4) + b"\xff\xff\xff\0" + b"\3\1\5\0\0\0\0\1")
    old_xbm = (b"/* old */\r\n#define w_width 8\r\n#define w_height 1\r\n"
               b"static short w_bits[] = { 0x0007 };")
    for data in runs, old_xbm:
        assert show(data) == pbm(boxes(SIZE, (0, 0, 96, 32)))


def test_svg() -> None:
    wanted = pbm(boxes(SIZE, (96, 0, 112, 16), (128, 16, 160, 32)))
    for size in b'viewBox="0 0 16 8"', b'width="16" height="8"', b"":
        for fill in b"", b'fill="white"':
            assert show(SVG % (size, fill)) == wanted, (size, fill)
    plain = SVG % (b'viewBox="0 0 16 8"', b"")
    assert show(b"\xef\xbb\xbf\r\n" + plain) == show(gzip.compress(plain)) \
        == wanted
    assert show(plain, "--fit=none", "--align=top-left") \
        == pbm(boxes(SIZE, (0, 0, 4, 4), (8, 4, 16, 8)))


def test_a_dark_shape_on_nothing_is_lit() -> None:
    for colour in "black", "red", "navy":
        image = Image.new("RGBA", SIZE, colour)
        image.putalpha(BLOCKS)
        for kind in "PNG", "TIFF", "WEBP", "GIF":
            assert show(encode(image, kind, lossless=True)) == pbm(BLOCKS), \
                (colour, kind)
    # One light pixel shows that it was drawn for a dark ground.
    image = Image.new("RGBA", SIZE)
    image.paste("black", (0, 0, 99, 32))
    image.putpixel((5, 5), (255, 255, 255, 255))
    assert show(encode(image, "PNG")) == pbm(boxes(SIZE, (5, 5, 6, 6)))
    assert not lit(show(encode(Image.new("RGBA", SIZE, "black"), "PNG")))


def test_two_tone_art_is_whole_and_not_dithered() -> None:
    art = noise((50, 10))
    wanted = boxes(SIZE)
    wanted.paste(art.resize((150, 30), 0), (53, 1))
    for dark, light in ("black", "white"), ("navy", "red"), ("gray", "yellow"):
        data = encode(ImageOps.colorize(art, dark, light), "PNG")
        assert show(data) == pbm(wanted), light
    assert show(data, "--fit=contain") != pbm(wanted)
    assert show(data, "--dither=diffusion") != pbm(wanted)

    # Shrunk, its lines cover only a quarter of a dot.
    lines = boxes((1024, 128), *((x, 0, x + 1, 128) for x in (40, 400)))
    assert show(pbm(lines)) == pbm(boxes(SIZE, (10, 0, 11, 32),
                                         (100, 0, 101, 32)))


def test_gifs_that_are_sloppy() -> None:
    good = gif((0, 1, b"#.#.", 5))
    for data in (good[:-1], good.replace(b",\0\0", b"\0junk,\0\0"),
                 good.replace(b"\4\0\1\0\x81", b"\2\0\1\0\x81"),
                 good + b"trailing words"):
        assert Image.open(io.BytesIO(data)).convert("L").tobytes() \
            == b"\xff\0\xff\0"
        assert output("play", *OFFLINE, data=data) == show(b"P1 4 1 1010")


def test_streams_and_animations() -> None:
    frames = [noise(SIZE, seed, 8) for seed in range(3)]
    pngs, jpegs = ([encode(frame, kind, quality=95) for frame in frames]
                   for kind in ("PNG", "JPEG"))
    webp, apng, mpo = (
        encode(frames[0], kind, save_all=True, append_images=frames[1:end],
               lossless=True, quality=95)
        for kind, end in (("WEBP", 3), ("PNG", 3), ("MPO", 2)))
    for data in (b"".join(pngs), b"".join(jpegs), webp,
                 pngs[0] + jpegs[1] + pngs[2] + bytes(9)):
        assert output("play", *OFFLINE, "-t128", data=data) \
            == b"".join(map(pbm, frames))
    assert output("play", *OFFLINE, "-t128", data=mpo) == pbm(frames[0])

    Path("it's.png").write_bytes(apng)
    assert warned("ffmpeg -i 'it'\\''s.png' ", "play", *OFFLINE,
                  "it's.png") == pbm(frames[0])
    refused("ffmpeg -i '-' ", "play", *OFFLINE, data=b"\0\0\0 ftypisom")


def test_play_keeps_still_parts_still_and_follows_a_fade() -> None:
    def frames(data: bytes, *options: str) -> list[Image.Image]:
        dots = output("play", *OFFLINE, *options, data=data)
        size = len(pbm(BLOCKS))
        return [Image.frombytes("1", SIZE, dots[at:at + size][-1024:])
                for at in range(0, len(dots), size)]

    def flicker(film: list[Image.Image]) -> int:
        """Of the dots that the clip's ball never reaches"""
        return sum(ImageChops.logical_xor(one, other).crop((128, 0, *SIZE))
                   .histogram()[255] for one, other in zip(film, film[1:]))

    clip = noisy_clip(SIZE)
    assert 20 * flicker(frames(clip)) < flicker(frames(clip,
                                                       "--dither=diffusion"))
    assert not any(frames(clip)[-1].crop((106, 12, 114, 20)).tobytes())

    greys = [*range(0, 256, 5), 255, 255, 255]
    fade = frames(b"".join(encode(Image.new("L", SIZE, grey), "PPM")
                           for grey in greys + [0]))
    for grey, frame in zip(greys + [0], fade):
        assert abs(lit(pbm(frame)) - grey / 255) < 0.16, grey
    assert not lit(pbm(fade[-1]))

    Path("photo.pgm").write_bytes(clip[:len(clip) // CLIP_FRAMES])
    assert output("play", *OFFLINE, "photo.pgm") \
        == output("show", *OFFLINE, "photo.pgm")


def test_gif_disposal_and_transparency() -> None:
    film = gif((0, 1, b"##..", 5), (1, 3, b".#?", 5), (3, 2, b"###", 5),
               (0, 2, b"?", 5), (2, 0, b"#", 5))
    rows = b"1100", b"1010", b"1101", b"1100", b"0110"
    assert output("play", *OFFLINE, data=film) == b"".join(
        show(b"P1 4 1 " + row) for row in rows)


def test_interlaced_gif_and_local_palettes() -> None:
    frames = [noise(SIZE, seed) for seed in range(3)]
    assert show(encode(frames[0], "GIF", interlace=True)) == pbm(frames[0])
    film = encode(frames[0].convert("RGB"), "GIF", save_all=True,
                  append_images=[frame.convert("RGB") for frame in frames[1:]])
    assert output("play", *OFFLINE, data=film) == b"".join(map(pbm, frames))


def test_play_joins_files_and_repeats() -> None:
    frames = [pbm(noise(SIZE, seed)) for seed in range(6)]
    Path("é 1.pbm").write_bytes(b"\n".join(frames[:3]))
    Path("-2.PNG").write_bytes(encode(noise(SIZE, 5), "PNG"))
    assert output("play", *OFFLINE, "-n2", "é 1.pbm", "-", "-2.PNG",
                  data=b"".join(frames[3:5])) == b"".join(frames) * 2
    Path("cut.pbm").write_bytes(b"".join(frames)[:-1])
    refused("cut.pbm is cut short", "play", *OFFLINE, "cut.pbm")


def test_fit_and_place() -> None:
    white = encode(Image.new("L", (200, 100), 255), "PNG")
    for options, box in (
            ((), (96, 0, 160, 32)), (("--align=left",), (0, 0, 64, 32)),
            (("--align", " RIGHT "), (192, 0, 256, 32)),
            (("-f", "stretch"), (0, 0, 256, 32)),
            (("-a", "10,2,20,30"), (10, 12, 30, 22)),
            (("-a", "10 2 20 30", "--align=bottom"), (10, 22, 30, 32)),
            (("-a", "10,2,20,30", "-f", "cover"), (10, 2, 30, 32))):
        assert show(white, *options) == pbm(boxes(SIZE, box)), options
    assert show(b"P1 2 1 00", "-i") == show(white)

    tall = noise((256, 96))
    for fit in "cover", "none":
        assert show(pbm(tall), "-f", fit) == pbm(tall.crop((0, 32, 256, 64)))
    assert show(pbm(BLOCKS.resize((32, 4), 0))) == pbm(BLOCKS)
    assert show(pbm(noise(SIZE).resize((768, 96), 0))) == pbm(noise(SIZE))
    assert lit(show(b"P4 80000 1\n" + b"\xff" * 10000)) == 1 / 32


def test_shrinking_takes_the_mean() -> None:
    stripes = b"P4 1024 128\n" + b"\x88" * (128 * 128)
    assert (lit(show(stripes, "-t64")), lit(show(stripes, "-t65"))) == (1, 0)


def test_dithers_keep_the_grey() -> None:
    for grey in 0, 32, 100, 200, 255:
        data = encode(Image.new("L", SIZE, grey), "PNG")
        results = [show(data, f"--dither={dither}")
                   for dither in ("diffusion", "ordered")]
        assert all(abs(lit(dots) - grey / 255) < 0.015 for dots in results)
        assert show(data) == results[0]
        assert (results[0] == results[1]) == (grey in (0, 255))
        assert lit(show(data, "--dither=threshold")) == (grey >= 128)


def test_output_files() -> None:
    output("show", "-m", MODEL, "-o", "out.PNG", data=pbm(BLOCKS))
    assert Image.open("out.PNG").tobytes() == BLOCKS.tobytes()
    before = Path("out.PNG").read_bytes()
    refused("is empty", "show", "-m", MODEL, "-o", "out.PNG")
    assert Path("out.PNG").read_bytes() == before
    for cause, name, status in (("No space", "/dev/full", 1),
                                ("cannot create", "no/out.pbm", 1),
                                ("pbm png", "out.jpg", 2)):
        refused(cause, "show", "-m", MODEL, "-o", name, data=pbm(BLOCKS),
                status=status)


def test_wrong_files() -> None:
    refused("No such file", "show", *OFFLINE, "absent.png")
    refused("Is a directory", "show", *OFFLINE, ".")
    for data in (b"hello", b"Plain text", b"GIF is a format", b"\xff\xfeh\0",
                 b"\x89 not quite", b"Bad", b"It is", b"RIFF1234AVI ",
                 b"<html></html>", b"#!/bin/sh\n", encode(BLOCKS, "TGA")):
        refused("is not a PNG", "show", *OFFLINE, data=data)
    for cause, data in (("no pixels", b"P4 0 5\n"), ("no picture", gif()),
                        ("missing", b"P4 -1 5\n"), ("neither", b"P1 1 1 2\n"),
                        ("brighter", b"P2 1 1 5 6\n"),
                        ("greatest", b"P5 1 1 0\n\0"),
                        # The last 12 bytes are a chunk that has no pixels.
                        ("CRC", SAMPLES[0][:-16] + b"????"
                         + SAMPLES[0][-12:])):
        refused(cause, "show", *OFFLINE, data=data)


def test_files_that_are_cut_short() -> None:
    for data in SAMPLES:
        for length in 9, 20, len(data) // 2, len(data) - 3:
            refused("is cut short", "show", *OFFLINE, data=data[:length])
    for data in FURTHER_SAMPLES:
        for length in 20, len(data) // 2:
            refused("cut short", "show", *OFFLINE, data=data[:length])


def test_huge_images_are_refused_by_their_header() -> None:
    jpeg = re.sub(rb"(\xff\xc0...)....", rb"\1" + b"\x40\0\x40\0", SAMPLES[1],
                  count=1, flags=re.S)
    frame = gif((0, 0, b"#", 0)).replace(b",\0\0\0\0\1\0\1\0",
                                         b",\0\0\0\0\xff\xff\xff\xff")
    bmp, tiff, webp = (bytearray(data) for data in FURTHER_SAMPLES[:3])
    bmp[18:26] = struct.pack("<ii", 70000, -70000)
    tiff[18:22] = tiff[30:34] = struct.pack("<I", 9000)
    webp[21:25] = struct.pack("<I", 9000 << 14 | 9000)
    for data in (bmp, tiff, webp,
                 b"#define a_width 9000\n#define a_height 9000\nchar a[] = {",
                 png(8001, 8000, b""), png(2**31 - 1, 2**31 - 1, b""), jpeg,
                 b"GIF89a\xff\xff\xff\xff\0\0\0", frame, b"P4 8001 8000\n",
                 b"P4 65536 65536\n", b"P5 %d 1 255\n" % (2**64 + 1)):
        refused("64 megapixels", "show", *OFFLINE, data=data)
    assert lit(show(b"P4 8000 8000\n" + b"\xff" * 8000000)) == 1 / 8


def test_damage_never_crashes() -> None:
    dice = random.Random(1)
    for sample in SAMPLES * 6 + FURTHER_SAMPLES * 4:
        data = bytearray(sample)
        for _ in range(3):
            data[dice.randrange(min(len(data), 400))] = dice.randrange(256)
        done = run("play", *OFFLINE, data=bytes(data))
        assert done.stderr or not done.returncode


def macro_for(image: Image.Image, model: str = MODEL) -> bytes:
    """Also plays it on the simulator, which objects to anything unknown."""
    macro = output("splash", "-m", model, "-o", "-", "-", data=pbm(image))
    assert macro.startswith(b"\x1b\x42")
    done = subprocess.run([VFDSIM, "render", "--model", model, "-", "-"],
                          input=macro, capture_output=True)
    assert not done.returncode and done.stdout == pbm(image), done.stderr
    return macro


def test_logos_are_exact() -> None:
    dice = random.Random(2)
    for model, size in ((MODEL, SIZE), ("gu180x32d-k610a8", (180, 32)),
                        ("gu128x64d-k610a8", (128, 64))) * 6:
        image = Image.new("L", size, dice.choice((0, 0, 255)))
        draw = ImageDraw.Draw(image)
        for seed in range(3):
            x, y = (dice.randrange(-4, side) for side in size)
            draw.rectangle((x, y, x + dice.randrange(90),
                            y + dice.randrange(30)), dice.choice((0, 255)),
                           dice.choice((0, 255)))
            patch = noise((dice.randint(1, 14), dice.randint(1, 14)), seed)
            image.paste(patch, (dice.choice((0, x // 2, size[0] - 3)),
                                dice.randrange(size[1])))
        macro_for(image, model)


def test_logos_are_compact() -> None:
    """Each bound is what can be worked out by hand."""
    strip, pillar, frame = boxes(SIZE), boxes(SIZE), boxes(SIZE)
    strip.paste(noise((246, 8)), (5, 3))
    pillar.paste(noise((8, 32)), (13, 0))
    ImageDraw.Draw(frame).rectangle((3, 3, 200, 30), outline=255)
    for image, most in ((boxes(SIZE, (9, 9, 10, 10)), 8),
                        (boxes(SIZE, (0, 0, *SIZE)), 9), (frame, 9),
                        (strip, 255), (pillar, 41),
                        (ImageOps.invert(pillar), 46), (logo(SIZE), 120)):
        assert len(macro_for(image)) <= most, most

    strip.paste(noise((249, 8)), (5, 3))
    refused("258 bytes, which is 3 more", "splash", *OFFLINE, "-",
            data=pbm(strip))
    refused("only an A8", "splash", "-m", "gu112x16g-k610a7", "-o-", "-")


def test_a_logo_is_refused_if_empty_or_is_shrunk_or_removed() -> None:
    refused("no dot of the logo", "splash", *OFFLINE, "-",
            data=pbm(boxes(SIZE)))
    assert output("splash", *OFFLINE, "--remove") == b"\x1b\x42"
    refused("either an IMAGE", "splash", *OFFLINE, "--remove", "a", status=2)

    rings = Image.new("L", (1024, 128))
    for x in range(0, 1024, 128):
        ImageDraw.Draw(rings).ellipse((x, 0, x + 127, 127), None, 255, 24)
    refused("--shrink", "splash", *OFFLINE, "-", data=pbm(rings))
    macro = warned("shrunk", "splash", *OFFLINE, "--shrink", "-",
                   data=pbm(rings))
    glass = subprocess.run([VFDSIM, "render", "--model", MODEL, "-", "-"],
                           input=macro, capture_output=True, check=True).stdout
    left, top, right, bottom = Image.frombytes("1", SIZE,
                                               glass[-1024:]).getbbox()
    assert 200 < len(macro) <= 255 and right - left == 8 * (bottom - top) > 80
    assert abs(left + right - SIZE[0]) <= 1


def test_only_what_is_needed_is_loaded() -> None:
    def loaded(*words: str) -> set[str]:
        said = subprocess.run([VFDCTL, *words], capture_output=True, text=True,
                              env={"LD_DEBUG": "files"}).stderr
        return set(re.findall(r"calling init: \S*/(\w[\w-]*)", said))

    Path("a.png").write_bytes(SAMPLES[0])
    least = loaded("--version")
    assert "libc" in least and not least & {"libfreetype", "libglib-2"}
    for words in "text a", "draw font 10x14 text 0 0 a", "show a.png":
        assert loaded(*words.split(), "-m", MODEL, "-o", "a.pbm") == least
    assert "libfreetype" in loaded(*"text -fsans a -oa.pbm -m".split(), MODEL)


def test_version_and_completion() -> None:
    version, = re.findall(r'PACKAGE_VERSION="(.*)"',
                          (MANUAL.parents[2] / "dkms.conf").read_text())
    assert output("--version") == f"vfdctl {version}\n".encode()

    for typed, offered in (("sc", "scroll screenshot"),
                           ("-d 0 te", "text term"),
                           ("scroll --st", "--stop --still"),
                           ("show --fit c", "contain cover"),
                           ("draw clear l", "line label"), ("show a", "")):
        done = subprocess.run(
            ["bash", "-c", """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
             _vfdctl "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """,
             MANUAL.with_name("completion.bash"), VFDCTL, *typed.split()],
            capture_output=True, text=True)
        assert done.stdout.strip() == offered, (typed, done)


def test_wrong_command_lines() -> None:
    for cause, words in (
            ("is needed", ""), ("not a command", "shout"),
            ("not an option", "show --fast"), ("needs a value", "show --fit"),
            ("too many", "show a b"), ("needs TEXT", "text"),
            ("choices are", "show --fit=in"), ("1 to 255", "show -t 1x"),
            ("part number", "show -m k610a8 -o-"), ("only with", "show -mx"),
            ("like vfd0", "-d ../x list"), ("0.001", "play --fps=nan"),
            ("leaves the 256x32", f"show -m {MODEL} -o- -a 1,0,256,8"),
            ("X,Y,WIDTH,HEIGHT", f"show -m {MODEL} -o- -a 1,2,3"),
            ("never finish", f"play -m {MODEL} -o- --loop")):
        refused(cause, *words.split(), status=2)
    refused("not text", "text", "-", data=b"a\0b\0")
    refused("over 8192", "text", "-", data=b"a" * 100000)


def test_the_manual_has_every_command_and_option() -> None:
    manual = MANUAL.read_text().replace("\\-", "-")
    commands = re.findall(r"^  ([a-z]+) ", output("--help").decode(), re.M)
    assert commands and sorted(commands) == sorted(
        re.findall(r"^\.SS (\w+)", manual, re.M))
    helps = b"".join(output(name, "--help") for name in commands).decode()
    assert (set(re.findall(r"--[a-z][a-z-]+", helps))
            == set(re.findall(r"--[a-z][a-z-]+", manual)))


if __name__ == "__main__":
    main(globals())
