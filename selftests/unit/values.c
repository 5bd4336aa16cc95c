// SPDX-License-Identifier: GPL-2.0
/* Tests of the parsers of sysfs values, and of the conversion of pixels to dots. */
#include <errno.h>

#include "screen/pixels.h"
#include "tap.h"
#include "text/parse.h"

TEST(numbers_are_read_as_people_write_them)
{
	static const char *const good[] = {
		"8 10", "8 10\n", " 8\t 10 \r\n", "08 010", "+8 +10", "\ufeff8 10\r\n",
	};
	static const char *const malformed[] = {
		"", "\n", "8", "8 10 1", "8,10", "8 1O", "0x8 10", "8.0 10", "8-10", "- 8 10",
	};
	static const char *const out_of_range[] = {
		"-8 10", "8 4294967306", "8 18446744073709551626",
	};
	unsigned int n[2];

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		tap_case("good %zu", i);
		EQUAL(vfd_parse_numbers(good[i], n, 2), 0);
		CHECK(n[0] == 8 && n[1] == 10);
	}
	for (size_t i = 0; i < ARRAY_SIZE(malformed); i++) {
		tap_case("malformed %zu", i);
		EQUAL(vfd_parse_numbers(malformed[i], n, 2), -EINVAL);
	}
	for (size_t i = 0; i < ARRAY_SIZE(out_of_range); i++) {
		tap_case("out of range %zu", i);
		EQUAL(vfd_parse_numbers(out_of_range[i], n, 2), -ERANGE);
	}
}

TEST(words_match_whole_and_in_any_case)
{
	CHECK(vfd_parse_is(" OrDeReD \r\n", "ordered"));
	CHECK(!vfd_parse_is("order", "ordered"));
	CHECK(!vfd_parse_is("ordered2", "ordered"));
	CHECK(!vfd_parse_is("ordered x", "ordered"));
	CHECK(!vfd_parse_is("", "ordered"));
}

static unsigned int lit_dots(const void *pixels, const struct vfd_format *format)
{
	struct vfd_dots dots;
	unsigned int lit = 0;

	vfd_pixels_to_dots(&dots, pixels, 8, 8, format);
	for (unsigned int x = 0; x < 8; x++)
		lit += __builtin_popcount(dots.band[0][x]);

	return lit;
}

TEST(ordered_dither_lights_dots_in_step_with_the_grey)
{
	const struct vfd_format format = { .bpp = 8, .dither = VFD_DITHER_ORDERED };
	u8 pixels[64];

	for (unsigned int grey = 0; grey < 256; grey++) {
		tap_case("grey %u", grey);
		memset(pixels, grey, sizeof(pixels));
		EQUAL(lit_dots(pixels, &format), (grey + 2) / 4);
	}
}

TEST(a_grey_keeps_its_value_at_32_bpp)
{
	u32 pixels[64];

	for (unsigned int grey = 0; grey < 255; grey++) {
		struct vfd_format format = { .bpp = 32, .threshold = grey };

		tap_case("grey %u", grey);
		for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
			pixels[i] = tap_random(256) << 24 | grey * 0x010101;
		EQUAL(lit_dots(pixels, &format), 64);
		format.threshold++;
		EQUAL(lit_dots(pixels, &format), 0);
	}
}
