// SPDX-License-Identifier: GPL-2.0
/* The text sample of ../compare. It is the wire that is judged there, and not the glass. */
#include "display.h"

static const char *const lines[] = {
	/* From the module's ROM */
	"\fHello, world 0123",
	"\rJello\nsecond line",
	"\fCafé 21°C ±5µs",
	/* Those that some or all fonts lack, and the driver draws */
	"\fa_b 5€ ←→ ░█ Жя Ω",
	/* A character of the user's, the cursor, and enough lines to fill any display */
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
