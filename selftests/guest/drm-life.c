// SPDX-License-Identifier: GPL-2.0
/* Kills, suspends and unbinds in the middle of a flip. A frame must take over a second. */
#include <signal.h>
#include <sys/wait.h>

#include "card.h"

#define AT_ONCE_US	100000
#define FLIP_MS		30000

enum way { BY_EVENT, BY_BLOCKING };

static struct card card;
static struct buffer buffers[2];
static struct picture picture;

/* Returns while the child's frame is on its way. The child exits with 0 if it then shows. */
static pid_t start_client(enum way way)
{
	int ready[2];
	pid_t child;

	tap_case("way %d", way);
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	EQUAL(pipe(ready), 0);
	child = fork();
	if (!child) {
		card_start(&card, buffers, DRM_FORMAT_XRGB8888);
		buffer_draw(&buffers[1], &picture, 0, 0);
		close(ready[1]);
		if (way == BY_BLOCKING ? card_set_crtc(&card, &buffers[1], 0, 0) :
		    card_page_flip(&card, &buffers[1]) || !card_await_flip(&card, FLIP_MS))
			_exit(2);
		_exit(!!memcmp(display_glass(&vfd)->dot, picture.dot, sizeof(picture.dot)));
	}

	close(ready[1]);
	EQUAL(read(ready[0], ready, 1), 0);
	close(ready[0]);
	usleep(200000);
	EQUAL(waitpid(child, NULL, WNOHANG), 0);

	return child;
}

TEST(a_killed_client_goes_at_once_and_the_text_returns)
{
	struct picture text;

	display_print(&vfd, "\fHello");
	text = *display_glass(&vfd);
	for (enum way way = BY_EVENT; way <= BY_BLOCKING; way++) {
		pid_t child = start_client(way);
		long long began = now_us();

		kill(child, SIGKILL);
		EQUAL(status_of(child), SIGKILL);
		CHECK(now_us() - began < AT_ONCE_US);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&text);
	}
}

TEST(a_suspend_does_not_wait_and_the_flip_completes_after_it)
{
	prepare_suspend("200");
	for (enum way way = BY_EVENT; way <= BY_BLOCKING; way++) {
		pid_t child = start_client(way);

		EQUAL(put("/sys/power/state", "freeze"), 0);
		EQUAL(status_of(child), 0);
	}
	EQUAL(put("/sys/power/pm_freeze_timeout", "20000"), 0);
}

TEST(unbinding_ends_a_client_s_wait)
{
	for (enum way way = BY_EVENT; way <= BY_BLOCKING; way++) {
		pid_t child = start_client(way);
		long long began = now_us();

		EQUAL(tell_driver("unbind"), 0);
		CHECK(WIFEXITED(status_of(child)));
		CHECK(now_us() - began < 1500000);
		display_close(&vfd);
		EQUAL(tell_driver("bind"), 0);
		display_open(&vfd, vfd.number);
	}
}

TEST(an_open_and_mapped_card_outlives_its_display)
{
	struct buffer old_buffers[2];
	struct card old;

	card_start(&old, old_buffers, DRM_FORMAT_XRGB8888);
	buffer_noise(&old_buffers[1], &picture);
	EQUAL(card_page_flip(&old, &old_buffers[1]), 0);
	usleep(100000);
	rebind_display();

	CHECK(card_await_flip(&old, 0));
	EQUAL(card_page_flip(&old, &old_buffers[0]), ENODEV);
	memset(old_buffers[0].pixels, 0xff, old_buffers[0].size);
	CHECK(system("rmmod noritake_vfd_drm 2>/dev/null"));

	card_start(&card, buffers, DRM_FORMAT_RGB565);
	buffer_noise(&buffers[0], &picture);
	EQUAL(card_dirtyfb(&card, &buffers[0], NULL), 0);
	card_stop(&old, old_buffers);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	card_stop(&card, buffers);
}

TEST(the_module_can_be_unloaded_and_loaded_beside_a_working_display)
{
	EQUAL(system("rmmod noritake_vfd_drm"), 0);
	EQUAL(open_node("device/*/drm/card*", "/dev/dri"), -1);
	SHOWS(display_noise(&vfd));
	EQUAL(system("modprobe noritake-vfd-drm"), 0);
	EQUAL(status_of(start_client(BY_EVENT)), 0);
}
