// SPDX-License-Identifier: GPL-2.0
/* Tests what a GU-7000's relatives and other hosts show, and its own datasheet leaves out. */
#include "display.h"

/* Run this with sim.brightness_us=50000. The picture waits behind the command. */
TEST(a_slow_change_of_brightness_loses_no_byte)
{
	for (char level[] = "1"; *level <= '8'; (*level)++) {
		tap_case("level %s", level);
		EQUAL(put(backlight_path(&vfd, "brightness"), level), 0);
		SHOWS(display_noise(&vfd));
		EQUAL(sim_status(&vfd, "brightness"), *level - '0');
	}

	EQUAL(put(backlight_path(&vfd, "brightness"), "2") ?: display_sync(&vfd), 0);
	EQUAL(sim_status(&vfd, "brightness"), 2);
}

/* Run this with a quick module, and an interrupt on a busy line that covers the execution. */
TEST(the_busy_line_shortens_the_wait_for_the_light)
{
	long long began = now_us();

	EQUAL(put(backlight_path(&vfd, "brightness"), "2") ?: display_sync(&vfd), 0);
	CHECK(now_us() - began < 10000);
	EQUAL(sim_status(&vfd, "brightness"), 2);
}

TEST(the_signs_and_kanji_of_the_katakana_page_come_from_rom)
{
	const struct typeface face = { true, VFDSIM_FONT_5X7, 1, 0, 0 };
	static const char text[] = "→←↑↓×÷±≤≥\n"
				   "日月火水木金土年円分人大中小〒";
	struct picture wanted;

	display_picture(&vfd, &wanted);
	typeset(&wanted, &face, 0, 0, text);
	display_print(&vfd, text);
	SHOWS(&wanted);

	SET("text/codepage", "katakana");
	display_print(&vfd, "\f");
	display_print(&vfd, "\x97\x98\x99\x9a\x9b\x9c\x9d\x9e\x9f\n"
			    "\xf0\xf1\xf2\xf3\xf4\xf5\xf6\xf7\xf8\xf9\xfa\xfb\xfc\xfd\xfe");
	SHOWS(&wanted);
	SET("text/codepage", "auto");
}

/* Run this on a part with 512 columns of memory, with /RES and an interrupt on the busy line. */
TEST(a_picture_moves_through_512_columns_of_memory)
{
	struct picture picture = *display_noise(&vfd);

	/* These steps take the view around the memory's end twice. */
	for (int step = 0; step < 2 * 512 / 8; step++) {
		long long before = sim_status(&vfd, "graphic_bytes");

		tap_case("step %d", step);
		for (unsigned int y = 0; y < vfd.height; y++)
			for (unsigned int x = 0; x < vfd.width; x++)
				picture.dot[y][x] = x + 8 < vfd.width ? picture.dot[y][x + 8] :
									tap_random(2);
		display_draw(&vfd, &picture);
		if (!SHOWS(&picture) || !EQUAL(sim_status(&vfd, "graphic_bytes") - before, 16))
			break;
	}

	EQUAL(STORE("commands", "\x1f\x24\xff\x01\x00\x00") ?: display_sync(&vfd), 0);
	EQUAL(STORE("commands", "\x1f\x24\x00\x02\x00\x00"), ERANGE);
}
