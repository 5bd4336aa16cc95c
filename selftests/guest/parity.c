// SPDX-License-Identifier: GPL-2.0
/*
 * The same bytes give the same screen through the kernel's charlcd core, on
 * display 0, and through the driver's own node, on its twin, display 1.
 */
#include "display.h"

static void write_both(const struct display *twin, const char *bytes, size_t len)
{
	EQUAL(put_bytes(lcd_path(&vfd), bytes, len), 0);
	EQUAL(put_bytes(lcd_path(twin), bytes, len), 0);
}

static void print_input(const char *bytes, size_t len)
{
	printf("# the input was '");
	for (; len--; bytes++)
		printf(*bytes >= ' ' && *bytes <= '~' ? "%c" : "\\%03o", (unsigned char)*bytes);
	puts("'");
}

static void compare_in(const char *area)
{
	unsigned int rounds = atoi(getenv("ROUNDS") ?: "100");
	struct picture ours;
	struct display twin;
	char input[200];

	/* The core's node has no parent device, and ours has. */
	CHECK(access("/sys/class/misc/lcd/device", F_OK));
	CHECK(!access("/sys/class/misc/lcd1/device", F_OK));

	display_open(&twin, 1);
	display_reset(&twin);
	EQUAL(put(sys_path(&vfd, "text/area"), area), 0);
	EQUAL(put(sys_path(&twin, "text/area"), area), 0);

	for (unsigned int round = 0; round < rounds; round++) {
		size_t len = random_lcd_input(input, sizeof(input), false);

		tap_case("round %u", round);
		write_both(&twin, input, len);
		/* This restarts the cursor's blink, even if the core has dropped all else. */
		write_both(&twin, "\033[LG;", 5);

		/* Late enough for an unfinished character to show, and before a cursor blinks */
		usleep(200000);
		EQUAL(display_sync(&vfd), 0);
		EQUAL(display_sync(&twin), 0);
		ours = *display_glass(&twin);
		if (!SHOWS(&ours)) {
			print_input(input, len);
			break;
		}
	}
	display_close(&twin);
}

TEST(random_input_gives_the_same_screen)
{
	compare_in("none");
}

TEST(random_input_gives_the_same_screen_in_a_narrow_area)
{
	compare_in("0 0 36 16");
}

TEST(random_input_gives_the_same_screen_on_one_row)
{
	compare_in("0 0 60 8");
}
