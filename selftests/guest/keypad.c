// SPDX-License-Identifier: GPL-2.0
/* The keypad, as an input device. The benchmark sets $PRESSES and $WITHIN_MS for the last test. */
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

#include "display.h"

static const unsigned short phone[16] = {
	KEY_NUMERIC_1, KEY_NUMERIC_2, KEY_NUMERIC_3, KEY_NUMERIC_A,
	KEY_NUMERIC_4, KEY_NUMERIC_5, KEY_NUMERIC_6, KEY_NUMERIC_B,
	KEY_NUMERIC_7, KEY_NUMERIC_8, KEY_NUMERIC_9, KEY_NUMERIC_C,
	KEY_NUMERIC_STAR, KEY_NUMERIC_0, KEY_NUMERIC_POUND, KEY_NUMERIC_D,
};

static int keypad;
static int last_scan;
static long long last_us;

static void open_keypad(void)
{
	int clock = CLOCK_MONOTONIC;
	char path[64];
	glob_t found;

	CHECK(!glob(sys_path(&vfd, "device/input/input*/event*"), 0, NULL, &found));
	snprintf(path, sizeof(path), "/dev/input/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	keypad = open(path, O_RDONLY);
	EQUAL(ioctl(keypad, EVIOCSCLOCKID, &clock), 0);
}

/* The next key event as its code times 4 plus its value, or -1 if none comes */
static int next_key(int timeout_ms)
{
	struct pollfd ready = { .fd = keypad, .events = POLLIN };
	struct input_event event;

	while (poll(&ready, 1, timeout_ms) > 0 && read(keypad, &event, sizeof(event)) > 0) {
		last_us = event.input_event_sec * 1000000LL + event.input_event_usec;
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			last_scan = event.value;
		if (event.type == EV_KEY)
			return event.code * 4 + event.value;
	}

	return -1;
}

static void key(unsigned int number, bool down)
{
	char text[16];

	sprintf(text, "%u %s", number, down ? "down" : "up");
	EQUAL(sim_set("key", text), 0);
}

static bool has_own_map(void)
{
	return has_property("linux,keymap");
}

/* A device tree with a map of its own has KEY_OK for S1, KEY_INFO for S7, and no other. */
static int code_of(unsigned int number)
{
	if (!has_own_map())
		return phone[number - 1];

	return number == 1 ? KEY_OK : number == 7 ? KEY_INFO : 0;
}

TEST(each_key_has_its_code_and_scan_code)
{
	CHECK(sim_status(&vfd, "key_scan"));
	EQUAL(sim_status(&vfd, "eeprom_writes"), 1);

	open_keypad();
	for (unsigned int number = 1; number <= 16; number++) {
		for (int down = 1; down >= 0; down--) {
			tap_case("S%u", number);
			key(number, down);
			EQUAL(next_key(100), code_of(number) ? code_of(number) * 4 + down : -1);
			EQUAL(last_scan, number - 1);
		}
	}
	close(keypad);
}

TEST(a_key_can_be_given_another_code_and_repeats_only_if_asked)
{
	unsigned int map[2] = { 4, KEY_SELECT };

	open_keypad();
	EQUAL(ioctl(keypad, EVIOCSKEYCODE, map), 0);
	key(5, true);
	EQUAL(next_key(100), KEY_SELECT * 4 + 1);
	EQUAL(next_key(1000), has_property("autorepeat") ? KEY_SELECT * 4 + 2 : -1);
	key(5, false);
	while (next_key(100) == KEY_SELECT * 4 + 2)
		;

	map[1] = code_of(5);
	EQUAL(ioctl(keypad, EVIOCSKEYCODE, map), 0);
	map[0] = 16;
	CHECK(ioctl(keypad, EVIOCSKEYCODE, map) && errno == EINVAL);
	close(keypad);
}

/* S1 and S7 look just like S3 and S5. */
TEST(keys_that_cannot_be_told_apart_make_no_ghosts)
{
	open_keypad();
	key(1, true);
	EQUAL(next_key(100), code_of(1) * 4 + 1);
	key(7, true);
	EQUAL(next_key(60), -1);
	key(1, false);
	EQUAL(next_key(60), code_of(1) * 4);
	EQUAL(next_key(60), code_of(7) * 4 + 1);
	key(7, false);
	EQUAL(next_key(60), code_of(7) * 4);
	close(keypad);
}

TEST(the_port_is_polled_only_while_that_is_needed)
{
	bool announced = has_property("interrupts") ||
			 has_property("interrupts-extended") ||
			 has_property("noritake,auto-send");
	long long reads = sim_status(&vfd, "port_reads");

	key(1, true);
	usleep(100000);
	key(1, false);
	sleep(1);
	EQUAL(sim_status(&vfd, "port_reads"), reads);

	open_keypad();
	EQUAL(next_key(1000), -1);
	reads = sim_status(&vfd, "port_reads") - reads;
	CHECK(announced ? reads == 1 : reads > 50);
	close(keypad);
}

TEST(a_press_wakes_an_idle_display_and_keys_work_after_a_reset)
{
	open_keypad();
	SET("reset", "1");
	SET("idle_off_ms", "300");
	usleep(500000);
	CHECK(!sim_status(&vfd, "power"));

	key(1, true);
	EQUAL(next_key(100), code_of(1) * 4 + 1);
	key(1, false);
	EQUAL(next_key(100), code_of(1) * 4);
	usleep(50000);
	CHECK(sim_status(&vfd, "power"));
	close(keypad);
}

static void *play_video(void *stop)
{
	struct picture picture;

	for (unsigned int frame = 0; !*(atomic_bool *)stop; frame++) {
		display_picture(&vfd, &picture);
		picture_scene(&picture, "video", frame % SCENE_FRAMES);
		display_draw(&vfd, &picture);
	}

	return NULL;
}

TEST(no_press_is_lost_while_video_plays)
{
	unsigned int presses = atoi(getenv("PRESSES") ?: "32"), number;
	long long *seen = calloc(presses, sizeof(*seen)), slowest = 0, down, up;
	long long updates = counter(&vfd, "updates"), faults = counter(&vfd, "faults");
	atomic_bool stop = false;
	char script[32];
	pthread_t player;
	FILE *log;

	open_keypad();
	EQUAL(pthread_create(&player, NULL, play_video, &stop), 0);
	sprintf(script, "%u 40 41", presses);
	EQUAL(sim_set("keys", script), 0);

	for (unsigned int i = 0; i < presses; i++) {
		int code = code_of(i % 16 + 1);

		tap_case("press %u", i);
		if (code && !EQUAL(next_key(2000), code * 4 + 1))
			break;
		seen[i] = code ? last_us : 0;
		if (code && !EQUAL(next_key(2000), code * 4))
			break;
	}
	stop = true;
	pthread_join(player, NULL);
	while (sim_status(&vfd, "keys_left"))
		usleep(100000);
	close(keypad);

	log = fopen(sim_path(&vfd, "keys"), "r");
	for (unsigned int i = 0; fscanf(log, "%u %lld %lld", &number, &down, &up) == 3; i++)
		if (seen[i] - down / 1000 > slowest)
			slowest = seen[i] - down / 1000;
	fclose(log);
	free(seen);

	printf("# keys: %u presses; the slowest took %lld us\n", presses, slowest);
	if (getenv("WITHIN_MS"))
		CHECK(slowest <= atoi(getenv("WITHIN_MS")) * 1000);
	CHECK(counter(&vfd, "updates") - updates > presses / 16);
	EQUAL(counter(&vfd, "faults"), faults);
}
