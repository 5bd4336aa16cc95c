// SPDX-License-Identifier: GPL-2.0
/* Several users at once, and a suspend among them. */
#include <pthread.h>

#include "display.h"

#define ROUNDS	20

static void *draw(void *unused)
{
	for (int i = 0; i < ROUNDS; i++)
		display_noise(&vfd);

	return NULL;
}

/* The fixture's paths are shared, and another thread may run during any call. */
static void *print(void *unused)
{
	for (int i = 0; i < ROUNDS; i++) {
		EQUAL(put("/dev/lcd", "\fsome text"), 0);
		usleep(tap_random(200000));
	}

	return NULL;
}

TEST(the_last_picture_wins_after_two_writers_and_a_suspend)
{
	pthread_t drawer, printer;

	EQUAL(pthread_create(&drawer, NULL, draw, NULL), 0);
	EQUAL(pthread_create(&printer, NULL, print, NULL), 0);
	usleep(500000);
	EQUAL(put("/sys/power/state", "freeze"), 0);
	EQUAL(pthread_join(drawer, NULL), 0);
	EQUAL(pthread_join(printer, NULL), 0);
	SHOWS(display_noise(&vfd));
}

static void *draw_once(void *picture)
{
	display_draw(&vfd, picture);
	SHOWS(picture);

	return NULL;
}

/* If the suspend waited for fsync(), the whole frame would be sent before it, and again after. */
TEST(a_suspend_does_not_wait_for_fsync_and_fsync_waits_for_the_resume)
{
	long long sent = sim_status(&vfd, "graphic_bytes");
	static struct picture picture;
	pthread_t drawer;

	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	EQUAL(pthread_create(&drawer, NULL, draw_once, &picture), 0);
	usleep(5000);
	EQUAL(put("/sys/power/state", "freeze"), 0);
	EQUAL(pthread_join(drawer, NULL), 0);
	EQUAL(display_sync(&vfd), 0);
	CHECK(sim_status(&vfd, "graphic_bytes") - sent < vfd.width * vfd.height / 8 * 3 / 2);
}

TEST(a_resume_sends_the_picture_again)
{
	const struct picture *picture = display_noise(&vfd);
	long long sent = sim_status(&vfd, "graphic_bytes");

	EQUAL(put("/sys/power/state", "freeze"), 0);
	EQUAL(display_sync(&vfd), 0);
	CHECK(sim_status(&vfd, "graphic_bytes") > sent);
	SHOWS(picture);
}
