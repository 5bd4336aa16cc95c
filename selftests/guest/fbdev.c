// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN beyond write(): reading, mmap, depths, blanking, and brightness. */
#include <sys/mman.h>
#include <sys/wait.h>

#include "display.h"

static struct picture picture, dark;

static size_t frame_size(void)
{
	return vfd.width * vfd.height * sizeof(__u32);
}

static void make_noise(void)
{
	display_picture(&vfd, &dark);
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
}

static void *map_frame(int fd)
{
	void *pixels = mmap(NULL, frame_size(), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		abort();

	return pixels;
}

static int open_again(void)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/fb%u", vfd.number);

	return open(path, O_RDWR);
}

SAFE_TEST(a_read_gives_one_frame_as_it_was_written)
{
	static char frame[100000];

	make_noise();
	display_draw(&vfd, &picture);
	EQUAL(pread(vfd.fb, frame, sizeof(frame), 0), frame_size());
	CHECK(!memcmp(frame, to_pixels(&picture), frame_size()));
}

SAFE_TEST(a_write_past_the_end_fails_and_changes_nothing)
{
	__u32 last = ~0U;

	make_noise();
	CHECK(pwrite(vfd.fb, "\xff\xff\xff\xff", 4, frame_size()) < 0 && errno == ENOSPC);
	CHECK(pwrite(vfd.fb, "\xff\xff\xff\xff", 4, 1 << 30) < 0 && errno == EFBIG);
	EQUAL(pread(vfd.fb, &last, sizeof(last), frame_size() - sizeof(last)), sizeof(last));
	EQUAL(last, 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS_IF_SIMULATED(&dark);
}

TEST(a_write_that_is_too_long_shows_what_fits)
{
	static char frame[100000];

	for (size_t start = 0; start <= 4; start += 4) {
		make_noise();
		picture.dot[0][0] = 0;
		memcpy(frame, to_pixels(&picture), frame_size());
		EQUAL(pwrite(vfd.fb, frame + start, frame_size() + 1 - start, start),
		      frame_size() - start);
		EQUAL(fsync(vfd.fb), 0);
		SHOWS(&picture);
	}
}

/* All within the time that a write through mmap can go unnoticed */
TEST(the_last_to_draw_owns_the_screen_also_through_mmap)
{
	const struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	void *pixels = map_frame(vfd.fb);
	struct picture text;

	display_picture(&vfd, &text);
	typeset(&text, &face, 0, 0, "Hello");
	for (int draws_again = 0; draws_again < 2; draws_again++) {
		make_noise();
		memset(pixels, 0, frame_size());
		EQUAL(put(lcd_path(&vfd), "\fHello"), 0);
		if (draws_again)
			memcpy(pixels, to_pixels(&picture), frame_size());
		sleep(1);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(draws_again ? &picture : &text);
	}
	munmap(pixels, frame_size());
}

TEST(mmap_shows_after_waitforvsync)
{
	void *pixels = map_frame(vfd.fb);

	for (int round = 0; round < 2; round++) {
		make_noise();
		memcpy(pixels, to_pixels(&picture), frame_size());
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&picture);
	}
	munmap(pixels, frame_size());
}

TEST(mmap_shows_by_itself_and_the_newest_frame_wins)
{
	long long data = sim_status(&vfd, "graphic_bytes");
	void *pixels = map_frame(vfd.fb);

	/* If page faults waited for the glass, every one of these would be sent. */
	for (int round = 0; round < 20; round++) {
		make_noise();
		memcpy(pixels, to_pixels(&picture), frame_size());
		usleep(15000);
	}
	sleep(3);
	SHOWS(&picture);
	CHECK(sim_status(&vfd, "graphic_bytes") - data < 10 * vfd.width * vfd.height / 8);
	munmap(pixels, frame_size());
}

TEST(a_program_that_draws_through_mmap_and_exits_is_seen)
{
	int status;

	make_noise();
	if (!fork()) {
		memcpy(map_frame(open_again()), to_pixels(&picture), frame_size());
		_exit(0);
	}
	CHECK(wait(&status) > 0 && !status);
	SHOWS(&picture);
}

TEST(closing_flushes_a_write)
{
	int fd = open_again();

	make_noise();
	EQUAL(write(fd, to_pixels(&picture), frame_size()), frame_size());
	close(fd);
	SHOWS(&picture);
}

/* Fills the frame with @lit and @unlit pixels at the depth that is set. */
static void draw_at_depth(unsigned int bpp, __u32 lit, __u32 unlit)
{
	static __u8 frame[PICTURE_WIDTH * PICTURE_HEIGHT * 4];
	unsigned int line = (vfd.width * bpp + 7) / 8;
	struct fb_fix_screeninfo fix;

	EQUAL(ioctl(vfd.fb, FBIOGET_FSCREENINFO, &fix), 0);
	EQUAL(fix.line_length, line);

	memset(frame, 0, sizeof(frame));
	for (unsigned int y = 0; y < vfd.height; y++) {
		for (unsigned int x = 0; x < vfd.width; x++) {
			__u32 pixel = picture.dot[y][x] ? lit : unlit;

			if (bpp == 1)
				frame[y * line + x / 8] |= pixel << x % 8;
			else
				memcpy(frame + y * line + x * bpp / 8, &pixel, bpp / 8);
		}
	}
	EQUAL(pwrite(vfd.fb, frame, line * vfd.height, 0), line * vfd.height);
	EQUAL(fsync(vfd.fb), 0);
}

TEST(each_depth_is_thresholded_by_luminance)
{
	/* Green is bright and magenta is dim, though magenta is the larger number. */
	static const __u32 depths[][3] = {
		{ 16, 0x07e0, 0xf81f }, { 8, 128, 127 }, { 1, 1, 0 }, { 32, 0x00ff00, 0xffff00ff },
	};

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		tap_case("%u bpp", depths[i][0]);
		make_noise();
		EQUAL(display_set_depth(&vfd, depths[i][0]), 0);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&dark);
		draw_at_depth(depths[i][0], depths[i][1], depths[i][2]);
		SHOWS(&picture);
	}
}

SAFE_TEST(a_depth_is_rounded_up_and_one_that_is_too_deep_is_refused)
{
	struct fb_var_screeninfo good, var;

	make_noise();
	display_draw(&vfd, &picture);
	EQUAL(display_set_depth(&vfd, 24), 0);
	EQUAL(ioctl(vfd.fb, FBIOGET_VSCREENINFO, &good), 0);
	CHECK(good.bits_per_pixel == 32 && good.red.offset == 16 && !good.transp.length);

	EQUAL(display_set_depth(&vfd, 40), EINVAL);
	EQUAL(ioctl(vfd.fb, FBIOGET_VSCREENINFO, &var), 0);
	CHECK(!memcmp(&var, &good, sizeof(var)));
	EQUAL(display_sync(&vfd), 0);
	SHOWS_IF_SIMULATED(&picture);
}

TEST(threshold_invert_and_dither_redraw_what_is_there)
{
	make_noise();
	draw_at_depth(32, 0x646464, 0x636363);
	SHOWS(&dark);

	EQUAL(put(sys_path(&vfd, "threshold"), "100"), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);

	EQUAL(put(sys_path(&vfd, "invert"), "1"), 0);
	EQUAL(display_sync(&vfd), 0);
	for (unsigned int y = 0; y < vfd.height; y++)
		for (unsigned int x = 0; x < vfd.width; x++)
			picture.dot[y][x] ^= 1;
	SHOWS(&picture);

	/* Mid-grey dithers to a chequerboard, which is still inverted. */
	EQUAL(put(sys_path(&vfd, "dither"), "ordered"), 0);
	draw_at_depth(32, 0x808080, 0x808080);
	for (unsigned int y = 0; y < vfd.height; y++)
		for (unsigned int x = 0; x < vfd.width; x++)
			picture.dot[y][x] = (x + y) % 2;
	SHOWS(&picture);
}

TEST(blanking_switches_the_supply_and_keeps_the_contents)
{
	long long draws;

	make_noise();
	display_draw(&vfd, &picture);
	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	picture.dot[1][1] ^= 1;
	display_draw(&vfd, &picture);
	EQUAL(sim_status(&vfd, "power"), 0);
	SHOWS(&dark);

	draws = sim_status(&vfd, "draws");
	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	/* Where nothing could check it, the one dot has waited for the light. */
	EQUAL(sim_status(&vfd, "draws"), draws + !atoi(get(sys_path(&vfd, "verified"))));
}

TEST(every_brightness_reaches_the_module_and_zero_is_dark)
{
	int max = atoi(get(backlight_path(&vfd, "max_brightness")));
	char level[16];

	EQUAL(max, vfd.gu7000 ? 8 : 7);
	make_noise();
	display_draw(&vfd, &picture);
	for (int i = 0; i <= max; i++) {
		tap_case("level %d", i);
		sprintf(level, "%d", i);
		EQUAL(put(backlight_path(&vfd, "brightness"), level), 0);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(i ? &picture : &dark);
		CHECK(!i || sim_status(&vfd, "brightness") == i);
	}
	EQUAL(put(backlight_path(&vfd, "brightness"), "9"), EINVAL);
}

TEST(blanking_another_screen_leaves_this_one_lit)
{
	struct display other;

	make_noise();
	display_draw(&vfd, &picture);
	display_open(&other, !vfd.number);
	EQUAL(ioctl(other.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	EQUAL(ioctl(other.fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	EQUAL(ioctl(other.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);

	/* A backlight that follows screens goes dark once all that it has seen are. */
	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	EQUAL(ioctl(other.fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	EQUAL(display_sync(&vfd), 0);
	EQUAL(sim_status(&vfd, "brightness"), vfd.gu7000 ? 8 : 7);

	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	EQUAL(ioctl(other.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	display_close(&other);
}
