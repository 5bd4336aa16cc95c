// SPDX-License-Identifier: GPL-2.0
/* Users' own commands, as the screen's third owner. */
#include "display.h"

#define RUN(bytes)		put_bytes(sys_path(&vfd, "commands"), bytes, sizeof(bytes) - 1)
#define REFUSED(error, bytes)	EQUAL(RUN(bytes), error)

/* Each clears the screen, and each lights the eight dots from 3,0 or 96,0 down. */
#define K610_CLEAR	"\x1a\x80\x1d\x12\x00\x00\x6f\x0f"
#define K610_BAR	"\x11\x03\x00\x03\x07"
#define K610_BAR_2	"\x10\x60\x00\x18\x01\xff"
#define GU7000_CLEAR	"\x10\x1f\x77\x00\x0c"
#define GU7000_IMAGE	"\x1f\x28\x66\x11\x01\x00\x01\x00\x01\xff"
#define GU7000_BAR	"\x1f\x24\x03\x00\x00\x00" GU7000_IMAGE
#define GU7000_BAR_2	"\x1f\x24\x60\x00\x00\x00" GU7000_IMAGE

static struct picture picture, wanted;

static void draw_bar(void)
{
	EQUAL(vfd.gu7000 ? RUN(GU7000_CLEAR GU7000_BAR) : RUN(K610_CLEAR K610_BAR), 0);
	EQUAL(display_sync(&vfd), 0);
	display_picture(&vfd, &wanted);
	picture_fill(&wanted, 3, 0, 1, 8, true);
}

TEST(each_owner_keeps_its_contents)
{
	picture = *display_noise(&vfd);
	draw_bar();
	SHOWS(&wanted);

	/* A pen that is left behind must not spoil the picture. */
	EQUAL(vfd.gu7000 ? RUN("\x1f\x77\x03") : RUN("\x1a\x83"), 0);
	display_draw(&vfd, &picture);
	SHOWS(&picture);

	/* The pen is back too, so the second of these undoes the first. */
	EQUAL(vfd.gu7000 ? RUN(GU7000_BAR_2 GU7000_BAR_2) : RUN(K610_BAR_2 K610_BAR_2), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&wanted);
	SET("reset", "1");
	SHOWS(&wanted);
}

TEST(lines_proportional_text_and_downloaded_characters)
{
	struct vfdsim_glyph glyph;

	draw_bar();
	if (vfd.gu7000) {
		/* In a window of the module's, a character of five full columns */
		EQUAL(RUN("\x1f\x28\x77\x02\x01\x01\x28\x00\x00\x00\x20\x00\x01\x00\x11"
			  "\x1f\x28\x67\x03\x00\x1b\x26\x01\x41\x41\x05\xfe\xfe\xfe\xfe\xfe"
			  "\x1b\x25\x01\x41\x1b\x3f\x01\x41\x10"
			  "\x1f\x28\x67\x03\x02\x1f\x24\x14\x00\x00\x00ii"), 0);
		picture_fill(&wanted, 40, 0, 5, 7, true);
	} else {
		EQUAL(RUN("\x10\x28\x09\x1b\x9a\x40\x09\x14\x50\x01\x58\x08"
			  "\x1b\x98\x09\x10\x14\x07ii"), 0);
		picture_fill(&wanted, 40, 9, 25, 1, true);
		picture_fill(&wanted, 80, 1, 9, 8, true);
		picture_fill(&wanted, 81, 2, 7, 6, false);
	}

	vfdsim_glyph(VFDSIM_FONT_5X7, 'i', &glyph);
	vfdsim_glyph_trim(&glyph);
	for (unsigned int x = 0; x < glyph.width; x++) {
		for (unsigned int y = 0; y < glyph.height; y++) {
			wanted.dot[y][20 + x] = glyph.column[x] >> y & 1;
			wanted.dot[y][21 + glyph.width + x] = glyph.column[x] >> y & 1;
		}
	}
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&wanted);
}

TEST(a_delay_holds_back_later_commands_and_nothing_else)
{
	long long began;

	draw_bar();
	began = now_us();
	EQUAL(vfd.gu7000 ? RUN("\x1f\x28\x61\x01\x04" GU7000_BAR_2) :
			   RUN("\x1b\x9f\xc8" K610_BAR_2), 0);
	EQUAL(put(backlight_path(&vfd, "brightness"), "3"), 0);
	EQUAL(display_sync(&vfd), 0);
	EQUAL(sim_status(&vfd, "brightness"), 3);
	CHECK(now_us() - began < 500000);

	usleep(1400000);
	SHOWS(&wanted);
	usleep(900000);
	picture_fill(&wanted, 96, 0, 1, 8, true);
	SHOWS(&wanted);

	/* It has been had, so recovery does not repeat it. */
	SET("reset", "1");
	SHOWS(&wanted);

	if (vfd.gu7000)
		return;
	SET("window2/area", "50 0 8 8");
	SET("window2/flash_on_ms", "500");
	SET("window2/flash_off_ms", "500");
	SET("window2/flash", "1");
	EQUAL(RUN("\x1b\x9f\xfb\x11\x05\x00\x05\x07"), 0);
	usleep(800000);
	CHECK(!display_glass(&vfd)->dot[0][5]);
	usleep(700000);
	picture_fill(&wanted, 5, 0, 1, 8, true);
	SHOWS(&wanted);
}

TEST(a_long_image_and_a_long_run_of_writes)
{
	unsigned char bytes[4096] = { 0x1f, 0x28, 0x66, 0x11, 0x18, 0x01, 0x02, 0x00, 0x01 };
	size_t len;

	draw_bar();
	if (vfd.gu7000) {
		memset(bytes + 9, 0xff, 560);
		EQUAL(RUN("\x0b"), 0);
		EQUAL(put_bytes(sys_path(&vfd, "commands"), bytes, 569) ?: display_sync(&vfd), 0);
		picture_fill(&wanted, 0, 0, vfd.width, vfd.height, true);
		SHOWS(&wanted);
	}

	/* Three times what the driver keeps, of a command that only moves the cursor */
	memset(bytes, 0x0b, sizeof(bytes));
	EQUAL(put_bytes(sys_path(&vfd, "commands"), bytes, 4096), E2BIG);
	len = vfd.gu7000 ? 2 : 1;
	for (size_t i = 0; vfd.gu7000 && i < sizeof(bytes); i += len)
		memcpy(bytes + i, "\x1f\x01", len);
	for (int i = 0; i < 3; i++)
		EQUAL(put_bytes(sys_path(&vfd, "commands"), bytes, 4094), 0);
	draw_bar();
	SHOWS(&wanted);
}

TEST(one_bad_command_refuses_the_whole_write)
{
	long long draws;

	picture = *display_noise(&vfd);
	draws = sim_status(&vfd, "draws");
	if (vfd.gu7000) {
		REFUSED(EINVAL, GU7000_BAR "\x1f\x24\x00");
		REFUSED(EINVAL, GU7000_BAR "\x1b\x40");
		REFUSED(EINVAL, "\x1f\x28\x61\x10\x02\x00\xff\xff\xff");
		REFUSED(EINVAL, "\x1f\x28\x61\x11\x01\xff\xff\xff");
		REFUSED(EINVAL, "\x1c\x7c\x4d\xd0MODEIN");
		REFUSED(EINVAL, "\x1f\x28\x65\x01IN");
		REFUSED(ERANGE, "\x1f\x24\x00\x02\x00\x00");
		REFUSED(ERANGE, "\x1f\x73\x1f");
	} else {
		REFUSED(EINVAL, K610_BAR "\x18\x02\xff");
		REFUSED(EINVAL, K610_BAR "\x19");
		REFUSED(EINVAL, "\x1b\x00\x01\x41");
		REFUSED(EINVAL, "\x1b\x4d");
		REFUSED(EINVAL, "\x1b\x49\x00");
		REFUSED(EINVAL, "\x1b\x48");
		REFUSED(EINVAL, "\x1b\x43");
		REFUSED(EINVAL, "\x1b\x44\x00");
		REFUSED(ERANGE, "\x11\x00\x00\x10\x40");
		REFUSED(ERANGE, "\x18\x00");
	}
	EQUAL(display_sync(&vfd), 0);
	EQUAL(sim_status(&vfd, "draws"), draws);
	SHOWS(&picture);
}
