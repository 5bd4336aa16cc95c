// SPDX-License-Identifier: GPL-2.0
/* Users' layers: their order, their lifetimes, their motions, and the node's limits. */
#include "layer.h"
#include "rebind.h"

#define MOST_LAYERS	16
#define NOWHERE		1000000

static struct picture wanted;

static void random_area(struct layer *layer)
{
	*layer = (struct layer){ .width = 1 + tap_random(60), .height = 1 + tap_random(16) };
	layer->x = tap_random(vfd.width - layer->width + 1);
	layer->y = tap_random(vfd.height - layer->height + 1);
}

TEST(layers_lie_in_their_order_and_put_back_what_is_under_them)
{
	static struct layer layers[MOST_LAYERS + 1];
	struct picture under = *display_noise(&vfd);
	char name[16], settings[32];

	for (int i = 0; i < MOST_LAYERS; i++) {
		random_area(&layers[i]);
		sprintf(name, "n%d", i);
		sprintf(settings, "order=%d", i % 3);
		show_layer(&layers[i], name, settings);
	}
	random_area(&layers[MOST_LAYERS]);
	make_layer(&layers[MOST_LAYERS], "one-too-many", "order=9");
	EQUAL(request_bytes(layers[MOST_LAYERS].request, layers[MOST_LAYERS].len), ENOSPC);

	/* A layer that is replaced stays below the later layers of its order. */
	layers[0] = (struct layer){ .width = vfd.width, .height = 12 };
	show_layer(&layers[0], "n0", "");
	under = *display_noise(&vfd);

	for (int left = MOST_LAYERS; left >= 0; left--) {
		tap_case("%d layers", left);
		wanted = under;
		for (int order = 0; order < 3; order++)
			for (int i = order; i < left; i += 3)
				lay_over(&wanted, &layers[i], 0, 0);
		SHOWS(&wanted);
		check_snapshot(&wanted);
		sprintf(settings, "remove n%d\n", left - 1);
		EQUAL(request(settings) ?: display_sync(&vfd), left ? 0 : ENOENT);
	}
}

TEST(a_layer_hides_text_and_the_text_comes_back_as_it_is_by_then)
{
	struct layer layer = { .x = 0, .y = 0, .width = 30, .height = 8 };

	display_print(&vfd, "\fWorld  beside");
	wanted = *display_glass(&vfd);
	display_print(&vfd, "\fHello  beside");
	CHECK(!strcmp(check_snapshot(NULL), vfd.rotated ? "" : "stand-ins"));
	READS(sys_path(&vfd, "owner"), "text");
	show_layer(&layer, "over", "");
	display_print(&vfd, "\fWorld  beside");
	CHECK(has_layer(display_glass(&vfd), &layer, 0, 0));

	REQUEST("clear\n");
	SHOWS(&wanted);
	display_print(&vfd, "\f");
	READS(sys_path(&vfd, "owner"), "none");
}

TEST(a_layer_goes_when_its_time_is_over_or_its_file_is_closed)
{
	struct layer brief = { .width = 20, .height = 9 };
	struct layer tied = { .x = 50, .width = 9, .height = 9 };
	int fd = open_layers(O_WRONLY);

	wanted = *display_noise(&vfd);
	make_layer(&tied, "tied", "until_close=1");
	EQUAL(write(fd, tied.request, tied.len), tied.len);
	EQUAL(fsync(fd), 0);
	lay_over(&wanted, &tied, 0, 0);
	SHOWS(&wanted);

	show_layer(&brief, "brief", "for_ms=1000 order=7");
	CHECK(!strncmp(listed_layers(), "brief area=0,0,20,9 order=7 for_ms=", 35));
	usleep(700000);
	CHECK(has_layer(display_glass(&vfd), &brief, 0, 0));
	usleep(600000);
	SHOWS(&wanted);
	CHECK(!strcmp(listed_layers(), "tied area=50,0,9,9 order=0 until_close=1"));

	close(fd);
	EQUAL(display_sync(&vfd), 0);
	CHECK(!has_layer(display_glass(&vfd), &tied, 0, 0));
	CHECK(!strcmp(listed_layers(), ""));
}

TEST(two_requests_that_come_byte_by_byte_do_not_mix)
{
	struct layer one = { .width = 24, .height = 4 };
	struct layer other = { .x = 40, .width = 24, .height = 4 };
	int fds[] = { open_layers(O_WRONLY), open_layers(O_WRONLY) };

	make_layer(&one, "one", "order=10");
	make_layer(&other, "two", "order=1");
	display_picture(&vfd, &wanted);
	EQUAL(one.len, other.len);
	for (size_t at = 0; at < one.len; at++) {
		CHECK(!strcmp(listed_layers(), ""));
		EQUAL(write(fds[0], one.request + at, 1), 1);
		EQUAL(write(fds[1], other.request + at, 1), 1);
	}
	EQUAL(fsync(fds[0]), 0);
	lay_over(&wanted, &one, 0, 0);
	lay_over(&wanted, &other, 0, 0);
	SHOWS(&wanted);

	/* A request that is cut short changes nothing, and fsync() reports that. */
	make_layer(&one, "one", "");
	EQUAL(write(fds[0], one.request, one.len - 1), one.len - 1);
	CHECK(fsync(fds[0]) && errno == EINVAL);
	EQUAL(write(fds[1], one.request, one.len - 1), one.len - 1);
	close(fds[0]);
	close(fds[1]);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&wanted);
}

TEST(a_bad_request_is_refused_and_changes_nothing)
{
	static const struct {
		const char *text;
		int error;
	} bad[] = {
		{ "hello\n", EINVAL }, { "\n", EINVAL }, { "layer\nP4 8 1 x", EINVAL },
		{ "layer a/b\nP4 8 1 x", EINVAL }, { "layer a colour=3\nP4 8 1 x", EINVAL },
		{ "layer 12345678901234567890123456789012\nP4 8 1 x", EINVAL },
		{ "layer a order\nP4 8 1 x", EINVAL }, { "layer a order=x\nP4 8 1 x", EINVAL },
		{ "layer a order=1001\nP4 8 1 x", ERANGE },
		{ "layer a speed=316\nP4 8 1 x", ERANGE },
		{ "layer a for_ms=-1\nP4 8 1 x", ERANGE },
		{ "layer a move=back\nP4 8 1 x", EINVAL },
		{ "layer a area=0,0,281,1\nP4 8 1 x", ERANGE },
		{ "layer a area=0,64,1,1\nP4 8 1 x", ERANGE },
		{ "layer a area=0,0,0,1\nP4 8 1 x", ERANGE },
		{ "layer a area=0,0,1\nP4 8 1 x", EINVAL }, { "layer a\nP1 1 1 1", EINVAL },
		{ "layer a\nP4 0 1 ", EINVAL }, { "layer a\nP4 8 1 xx", EINVAL },
		{ "layer a\nP4 65536 1 ", E2BIG }, { "layer a\nP4 65535 65 ", E2BIG },
		{ "remove\n", EINVAL }, { "remove a b\n", EINVAL }, { "remove b\n", ENOENT },
		{ "remove a\nx", EINVAL }, { "clear a\n", EINVAL },
	};
	struct layer layer = { .x = 3, .y = 2, .width = 30, .height = 11 };
	char endless[2000];

	show_layer(&layer, "a", "");
	wanted = *display_glass(&vfd);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		tap_case("request %zu", i);
		EQUAL(request(bad[i].text), bad[i].error);
	}
	EQUAL(request_bytes(memset(endless, ' ', sizeof(endless)), sizeof(endless)), E2BIG);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&wanted);
	CHECK(!strcmp(listed_layers(), "a area=3,2,30,11 order=0"));
}

/* Waits for a whole frame of @layer, and returns where its picture has got to. */
static int find_place(const struct layer *layer, bool vertical)
{
	int size = vertical ? layer->rows : layer->columns;
	int span = vertical ? layer->height : layer->width;

	for (int looks = 0; looks < 200; looks++, usleep(1000)) {
		const struct picture *glass = display_glass(&vfd);

		for (int at = 1 - size; at < span; at++)
			if (has_layer(glass, layer, vertical ? 0 : at, vertical ? at : 0))
				return at;
	}

	return NOWHERE;
}

static void sleep_until(long long us)
{
	usleep(MAX(us - now_us(), 0));
}

/* A layer is never ahead of the clock, and at most a step and its drawing behind. */
static bool is_near(int place, int exact, int sign)
{
	int behind = sign * (exact - place);

	return behind >= -2 && behind <= 7;
}

TEST(each_layer_scrolls_at_its_own_speed)
{
	struct layer left = { .width = 30, .height = 8, .columns = 200 };
	struct layer right = { .x = 35, .y = 5, .width = 30, .height = 7, .columns = 200 };
	struct layer up = { .x = 70, .width = 16, .height = 16, .rows = 90 };
	long long began = now_us();

	make_layer(&left, "left", "speed=20");
	make_layer(&right, "right", "move=right speed=15");
	make_layer(&up, "up", "move=up speed=10 repeat=1");
	EQUAL(request_bytes(left.request, left.len), 0);
	EQUAL(request_bytes(right.request, right.len), 0);
	EQUAL(request_bytes(up.request, up.len), 0);

	for (int second = 2; second <= 6; second += 2) {
		int places[3];

		tap_case("after %d s", second);
		sleep_until(began + second * 1000000LL);
		places[0] = find_place(&left, false);
		places[1] = find_place(&right, false);
		places[2] = find_place(&up, true);
		CHECK(is_near(places[0], 30 - 20 * second, -1));
		CHECK(is_near(places[1], 15 * second - 200, 1));
		CHECK(is_near(places[2], 16 - 10 * second, -1));
	}

	/* One pass of 90 and 16 dots takes 10.6 s. */
	sleep_until(began + 10400000);
	CHECK(strstr(listed_layers(), "up area"));
	sleep_until(began + 10800000);
	CHECK(!strstr(listed_layers(), "up area"));
}

TEST(keep_lets_the_same_motion_go_on)
{
	struct layer layer = { .width = 30, .height = 8, .columns = 200 };
	long long began = now_us();
	int place;

	show_layer(&layer, "title", "speed=20 keep=1");
	sleep_until(began + 2000000);
	EQUAL(request_bytes(layer.request, layer.len), 0);
	sleep_until(began + 3000000);
	place = find_place(&layer, false);
	CHECK(is_near(place, 30 - 60, -1));

	show_layer(&layer, "title", "speed=20 keep=1");
	sleep_until(began + 4000000);
	place = find_place(&layer, false);
	CHECK(is_near(place, 30 - 20, -1));
}

TEST(a_layer_pauses_at_its_ends_and_bounces)
{
	/* Each way takes 2 s. The times are in half seconds. */
	static const struct {
		int time, bounces, jumps;
	} places[] = {
		{ 1, 0, 0 }, { 4, -20, -20 }, { 7, -40, -40 }, { 9, -30, 0 }, { 13, 0, -30 }
	};
	struct layer bouncing = { .width = 30, .height = 8, .columns = 70 };
	struct layer jumping = { .x = 40, .width = 30, .height = 8, .columns = 70 };
	struct layer fitting = { .x = 80, .width = 30, .height = 8, .columns = 30 };
	long long began = now_us();

	show_layer(&bouncing, "bouncing", "speed=20 pause_ms=1000 bounce=1");
	show_layer(&jumping, "jumping", "speed=20 pause_ms=1000");
	show_layer(&fitting, "fitting", "speed=20 bounce=1");

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		int slack = places[i].bounces % 40 ? 6 : 0;

		tap_case("after %d half seconds", places[i].time);
		sleep_until(began + places[i].time * 500000LL);
		CHECK(abs(find_place(&bouncing, false) - places[i].bounces) <= slack);
		slack = places[i].jumps % 40 ? 6 : 0;
		CHECK(abs(find_place(&jumping, false) - places[i].jumps) <= slack);
		CHECK(has_layer(display_glass(&vfd), &fitting, 0, 0));
	}
}

TEST(a_layer_is_back_after_a_reset_and_gone_after_an_unbind)
{
	struct layer layer = { .x = 9, .y = 3, .width = 40, .height = 10 };
	int fd = open_layers(O_WRONLY);

	wanted = *display_noise(&vfd);
	make_layer(&layer, "kept", "until_close=1");
	EQUAL(write(fd, layer.request, layer.len), layer.len);
	SET("reset", "1");
	lay_over(&wanted, &layer, 0, 0);
	SHOWS(&wanted);

	EQUAL(write(fd, layer.request, layer.len - 1), layer.len - 1);
	unbind_display();
	CHECK(write(fd, layer.request, 1) < 0 && errno == ENODEV);
	bind_display();
	close(fd);
	CHECK(!strcmp(listed_layers(), ""));
	draw_something_new();
	SHOWS(&picture);
}
