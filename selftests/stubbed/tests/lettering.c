// SPDX-License-Identifier: GPL-2.0
/* The text sample that ../compare plays. That script checks the bytes sent, not the glass. */
#include "display.h"

static const char *const lines[] = {
	/* Characters from the module's ROM */
	"\fHello, world 0123",
	"\rJello\nsecond line",
	"\fCafé 21°C ±5µs",
	/* Characters that some or all ROM fonts lack, so that the driver draws them */
	"\fa_b 5€ ←→ ░█ Жя Ω",
	/* A user-defined character, the cursor, and enough lines to fill any display */
	"\f\033[LG10e11111f11111100;\001x\001",
	"\033[LC\033[Lx3y0;",
	"\033[Lc\f1\n2\n3\n4\n5\n6\n7\n8\n9",
};

static void print_lines(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		display_print(&vfd, lines[i]);
}

TEST(text_is_sent_in_every_font)
{
	char *fonts = strdup(get(sys_path(&vfd, "text/font")));

	for (char *font = strtok(fonts, " []"); font; font = strtok(NULL, " []")) {
		tap_case("%s", font);
		SET("text/font", font);
		print_lines();
	}
	free(fonts);
}

TEST(text_is_sent_over_a_picture)
{
	display_noise(&vfd);
	SET("text/area", "10 0 80 16");
	print_lines();
}
