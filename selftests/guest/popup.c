// SPDX-License-Identifier: GPL-2.0
/* The benchmark of layers: how soon a pop-up shows over a video, and what a hidden change costs. */
#include "layer.h"

#define POPUPS		24
#define FRAME_US	20000
#define LOOK_US		500
#define PATIENCE_US	10000000
#define HIDDEN_CHANGES	40
#define CHANGE_US	100000

static struct picture frames[SCENE_FRAMES];
static long long next_frame_at;
static unsigned int frame;

/* Lets a moment pass, and writes the video's next frame if that is due. */
static void play_video(void)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);

	if (now_us() >= next_frame_at) {
		EQUAL(pwrite(vfd.fb, to_pixels(&frames[frame++ % SCENE_FRAMES]), size, 0), size);
		next_frame_at = now_us() + FRAME_US;
	}
	usleep(LOOK_US);
}

/*
 * Returns the time until @picture is on the glass. Looking at the glass takes the CPU from the
 * driver, so a piece of work is watched in the same way as a pop-up is.
 */
static long long time_frame(const struct picture *picture)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);
	const __u32 *pixels = to_pixels(picture);
	long long began = now_us();

	EQUAL(pwrite(vfd.fb, pixels, size, 0), size);
	while (memcmp(display_glass(&vfd)->dot, picture->dot, sizeof(picture->dot)) &&
	       now_us() < began + PATIENCE_US)
		usleep(LOOK_US);

	return now_us() - began;
}

/* Returns the time of the longest update between two frames of the video: one piece of work. */
static long long longest_piece_us(void)
{
	long long longest = 0;

	for (int i = 0; i < SCENE_FRAMES; i++) {
		display_picture(&vfd, &frames[i]);
		picture_scene(&frames[i], "video", i);
	}
	/* A slow link skips frames, so frames that lie far apart follow each other too. */
	for (int i = 0; i < 12; i++) {
		long long us = time_frame(&frames[i * 17 % SCENE_FRAMES]);

		CHECK(us < PATIENCE_US);
		EQUAL(display_sync(&vfd), 0);
		longest = MAX(longest, us);
	}

	return longest;
}

/* Writes a new pop-up, and returns the time until all of it is on the glass. */
static long long time_popup(struct layer *popup, bool over_video)
{
	long long began;

	make_layer(popup, "popup", "order=1000");
	began = now_us();
	EQUAL(request_bytes(popup->request, popup->len), 0);
	while (!has_layer(display_glass(&vfd), popup, 0, 0) && now_us() < began + PATIENCE_US) {
		if (over_video)
			play_video();
		else
			usleep(LOOK_US);
	}

	return now_us() - began;
}

TEST(a_popup_over_a_video_waits_for_one_piece_of_work)
{
	struct layer popup = { .x = vfd.width / 2 - 40, .y = vfd.height / 2 - 7, 80, 14 };
	long long piece_us = longest_piece_us(), own_us = 0, slowest_us = 0, us;

	for (int i = 0; i < 4; i++) {
		us = time_popup(&popup, false);
		own_us = MAX(own_us, us);
		REQUEST("clear\n");
	}

	for (int i = 0; i < POPUPS; i++) {
		long long end = now_us() + 2 * piece_us + tap_random(piece_us);

		while (now_us() < end)
			play_video();
		us = time_popup(&popup, true);
		slowest_us = MAX(slowest_us, us);
		EQUAL(request("clear\n"), 0);
	}

	printf("# a pop-up over a video: %.1f ms (target %.1f: a piece %.1f, its dots %.1f)\n",
	       slowest_us / 1e3, (piece_us + own_us) / 1e3, piece_us / 1e3, own_us / 1e3);
	CHECK(slowest_us <= piece_us + own_us);
}

static void change_what_is_hidden(int change)
{
	static struct layer under = { .width = 50, .height = 9 };
	struct picture picture;

	display_picture(&vfd, &picture);
	picture_fill(&picture, 50 + tap_random(30), tap_random(8), 16, 8, true);
	if (change % 4 == 0)
		display_draw(&vfd, &picture);
	else if (change % 4 == 1)
		display_print(&vfd, change % 8 < 4 ? "\fone" : "\ftwo");
	else if (change % 4 == 2)
		show_layer(&under, "under", "speed=70");
	else
		SET("scroll/text", "A title that nobody sees");
}

/* A module that answers is checked now and then whatever happens, so those bytes do not count. */
TEST(a_change_that_a_layer_hides_sends_nothing)
{
	struct layer cover = { .width = 96, .height = 16 };
	long long bytes, checks, idle_checks, sent = 0;

	SET("text/area", "0 0 48 16");
	SET("window1/area", "48 0 48 8");
	show_layer(&cover, "cover", "order=5");
	idle_checks = counter(&vfd, "checks");
	usleep(HIDDEN_CHANGES * CHANGE_US);
	idle_checks = counter(&vfd, "checks") - idle_checks;

	for (int change = 0; change < HIDDEN_CHANGES; change++) {
		bytes = counter(&vfd, "bytes");
		checks = counter(&vfd, "checks");
		change_what_is_hidden(change);
		usleep(CHANGE_US);
		if (counter(&vfd, "checks") == checks)
			sent += counter(&vfd, "bytes") - bytes;
		idle_checks -= counter(&vfd, "checks") - checks;
	}

	printf("# %d hidden changes, amid two hidden scrolls: %lld bytes (target 0)\n",
	       HIDDEN_CHANGES, sent);
	EQUAL(sent, 0);
	CHECK(idle_checks >= -1);
}
