// SPDX-License-Identifier: GPL-2.0
/* The manual's examples in shell and C. The one in Python is among the real clients. */
#include "display.h"

static int run(const char *format)
{
	char command[64];

	snprintf(command, sizeof(command), format, vfd.number);

	return system(command) ?: display_sync(&vfd);
}

TEST(the_script_shows_text_beside_a_scroll)
{
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	struct picture glass, wanted;

	EQUAL(run("sh status.sh %u"), 0);
	usleep(500000);
	display_picture(&vfd, &wanted);
	typeset(&wanted, &face, 0, 0, "Kitchen\n21°C");

	glass = *display_glass(&vfd);
	CHECK(memcmp(&glass, &wanted, sizeof(glass)));
	picture_fill(&glass, 60, 0, vfd.width - 60, 8, false);
	EQUAL(picture_diff(&glass, &wanted), 0);
}

TEST(the_square_crosses_the_glass)
{
	struct picture wanted;

	EQUAL(run("./square /dev/fb%u"), 0);
	display_picture(&vfd, &wanted);
	picture_fill(&wanted, vfd.width - 8, 0, 8, 8, true);
	SHOWS(&wanted);
}
