# SPDX-License-Identifier: GPL-2.0
"""vfdctl with QR codes and SVG drawings, in TAP.

usage: art.py VFDCTL VFDSIM"""

import base64
import gzip

from PIL import Image, ImageOps

from harness import OFFLINE, SIZE, lit, main, output, refused, warned
from pictures import boxes, encode, noise, pbm

SVG = '<svg xmlns="http://www.w3.org/2000/svg" %s>%s</svg>'
SHAPE = '<path d="M0 0h4v4H0zM8 4h8v4H8z" transform="%s"/>'
SHOWN = pbm(boxes(SIZE, (96, 0, 112, 16), (128, 16, 160, 32)))


def show(data: bytes, *options: str) -> bytes:
    return output("show", *OFFLINE, *options, data=data)


def code(side: int, margin: int) -> Image.Image:
    """Random blocks in a white margin, as a QR code has"""
    return ImageOps.expand(noise((side, side), side), margin, 255)


def enlarged(image: Image.Image, side: int,
             how: int = Image.NEAREST) -> Image.Image:
    return image.resize((side, side), how)


def centred(image: Image.Image) -> bytes:
    glass = boxes(SIZE)
    glass.paste(image, ((SIZE[0] - image.width) // 2,
                        (SIZE[1] - image.height) // 2))
    return pbm(glass)


def test_a_block_becomes_a_whole_number_of_dots() -> None:
    small = code(21, 3)
    for factor in 2, 3, 7, 10:
        assert show(encode(enlarged(small, 27 * factor), "PNG")) \
            == centred(small), factor
    assert show(encode(enlarged(small, 27 * 5), "JPEG")) == centred(small)
    assert show(encode(enlarged(code(8, 1), 70), "PNG")) \
        == centred(enlarged(code(8, 1), 30))
    assert show(encode(enlarged(small, 81), "PNG"), "--fit=contain") \
        != centred(small)


def test_margins_and_blocks_that_are_not_whole() -> None:
    small = code(21, 3)
    odd_margin = ImageOps.expand(enlarged(code(21, 0), 105), 16, 255)
    assert show(encode(odd_margin, "PNG")) == centred(small)
    for side, how in ((100, Image.NEAREST), (200, Image.NEAREST),
                      (256, Image.NEAREST), (500, Image.LANCZOS)):
        image = enlarged(enlarged(small, 2700), side, how)
        assert show(encode(image, "PNG")) == centred(small), side


def test_a_margin_is_narrowed_before_a_block_is_lost() -> None:
    for factor, kind in (1, "PNG"), (4, "PNG"), (4, "GIF"):
        assert show(encode(enlarged(code(28, 4), 36 * factor), kind)) \
            == centred(code(28, 4).crop((0, 2, 36, 34))), factor


def test_blocks_that_cannot_fit_get_a_warning() -> None:
    for factor in 1, 3:
        warned("35x35 blocks", "show", *OFFLINE,
               data=encode(enlarged(code(33, 4), 41 * factor), "PNG"))


def test_the_frames_of_an_animation_keep_one_size() -> None:
    frames = [enlarged(code(18, 1), 60), enlarged(code(8, 1), 60)]
    film = encode(frames[0], "GIF", save_all=True, append_images=frames[1:],
                  duration=100)
    assert output("play", *OFFLINE, data=film) == b"".join(
        centred(enlarged(frame, 20)) for frame in frames)


def test_a_code_as_an_svg() -> None:
    small = code(21, 4)
    squares = "".join(f"M{x} {y}h1v1h-1z" for x in range(29) for y in range(29)
                      if not small.getpixel((x, y)))
    drawing = SVG % ('viewBox="0 0 29 29"', '<path d="M0 0h29v29H0z" '
                     f'fill="white"/><path d="{squares}"/>')
    assert show(drawing.encode()) == centred(small)


def test_a_qr_code_on_a_transparent_ground_stays_dark() -> None:
    def shown(small: Image.Image) -> bytes:
        image = Image.new("RGBA", (87, 87), "black")
        image.putalpha(ImageOps.invert(enlarged(small, 87)))
        return show(encode(image, "PNG"))

    small = code(21, 4)
    assert shown(small) == centred(ImageOps.invert(small))
    for inset, grey in (0, 0), (1, 255), (2, 0):
        small.paste(grey, (4 + inset, 4 + inset, 11 - inset, 11 - inset))
    assert shown(small) == centred(small)


def test_an_svg_without_a_size_is_found_where_it_lies() -> None:
    for move in ("translate(500 300)", "translate(-40 -2)", "translate(3 0)",
                 "translate(9000 -9000) scale(100)"):
        for size in "", 'width="100%" height="100%"':
            assert show((SVG % (size, SHAPE % move)).encode()) == SHOWN, move


def test_an_svg_may_have_any_size() -> None:
    for scale in 1e-3, 1e4, 1e7:
        for size in 'viewBox="0 0 %f %f"', 'width="%f" height="%f"':
            drawing = SVG % (size % (16 * scale, 8 * scale),
                             SHAPE % f"scale({scale})")
            assert show(drawing.encode()) == SHOWN, drawing
    refused("64 megapixels", "show", *OFFLINE, "--fit=none",
            data=drawing.encode())
    warned("draws nothing", "show", *OFFLINE, data=(SVG % (
        'width="9" height="9"', SHAPE % "translate(50)")).encode())


def with_image(link: str, attribute: str = "href") -> bytes:
    return (SVG % ('xmlns:x="http://www.w3.org/1999/xlink" viewBox="0 0 8 1"',
                   f'<image width="8" height="1" {attribute}="{link}"/>'
                   )).encode()


def embedded(data: bytes, kind: str = "png") -> str:
    lines = base64.encodebytes(data).decode().replace("\n", "&#10;")
    return f"data:image/{kind};base64,{lines}"


def test_an_image_that_is_left_out_is_named() -> None:
    for drawing in (with_image("logo.png"), with_image("logo.png", "x:href"),
                    gzip.compress(with_image("logo.png")),
                    with_image(embedded(with_image("logo.png"), "svg+xml"))):
        warned('without the linked file "logo.png"', "show", *OFFLINE,
               data=drawing)
    warned("cannot be read", "show", *OFFLINE,
           data=with_image(embedded(b"not a picture")))


def test_an_embedded_image_is_drawn_within_the_limit() -> None:
    for kind in "PNG", "JPEG":
        white = encode(Image.new("L", SIZE, 255), kind)
        assert lit(show(with_image(embedded(white, kind.lower())))) == 1

    huge = with_image(embedded(encode(Image.new("1", (12000, 12000)), "PNG")))
    for drawing in (huge, gzip.compress(huge),
                    with_image(embedded(huge, "svg+xml"))):
        refused("12000x12000", "show", *OFFLINE, data=drawing)


if __name__ == "__main__":
    main(globals())
