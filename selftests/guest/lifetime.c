// SPDX-License-Identifier: GPL-2.0
/*
 * The display goes while everything is open and at work. The debug kernel's checkers judge
 * most of it. $REMOVAL is "unbind", "overlay", or the name of the bus's module.
 */
#include <linux/input.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "device.h"

#define OVERLAY	"/sys/kernel/debug/overlay-rehearsal"

static struct picture picture;
static int lcd, keys, line, state;
static char *pixels;
static size_t size;

static bool removal_is(const char *way)
{
	return !strcmp(getenv("REMOVAL") ?: "unbind", way);
}

/* The GPIO core holds the bus's module for as long as a line is requested. */
static void remove_module(void)
{
	if (line >= 0) {
		CHECK(system("rmmod $REMOVAL 2>/dev/null") && has("state"));
		/* Closes it, and keeps its number from being used again. */
		dup2(state, line);
	}
	EQUAL(system("rmmod $REMOVAL"), 0);
}

static void remove_display(void)
{
	if (removal_is("unbind"))
		EQUAL(tell_driver("unbind"), 0);
	else if (removal_is("overlay"))
		EQUAL(put(OVERLAY, "\n"), 0);
	else
		remove_module();
	CHECK(!has("state"));
}

static void add_display(void)
{
	if (removal_is("unbind"))
		EQUAL(tell_driver("bind"), 0);
	else
		EQUAL(system(removal_is("overlay") ? "cat display.dtbo >" OVERLAY :
						     "modprobe $REMOVAL"), 0);
	display_open(&vfd, vfd.number);
}

static void open_everything(void)
{
	size = vfd.width * vfd.height * sizeof(__u32);
	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, vfd.fb, 0);
	lcd = open(lcd_path(&vfd), O_WRONLY);
	state = open(sys_path(&vfd, "state"), O_RDONLY);
	keys = open_keys();
	line = open_output();
	CHECK(pixels != MAP_FAILED && lcd >= 0 && state >= 0);
	EQUAL(keys >= 0, has_property("noritake,keypad"));
	EQUAL(line >= 0, has_property("gpio-controller"));
}

static void close_everything(void)
{
	munmap(pixels, size);
	close(lcd);
	close(state);
	close(keys);
	close(line);
	display_close(&vfd);
}

/* The results vary with the moment, so the caller looks at them only once the display has gone. */
static int use(unsigned int interface, unsigned int turn)
{
	static const char *const edits[][2] = {
		{ "scroll/text", "going" }, { "window1/area", "8 0 64 8" }, { "reset", "1" },
		{ "window1/flash", "255" }, { "refresh_ms", "1" }, { "commands", "AB" },
		{ "text/font", "10x14" }, { "self_test", "1" }, { "blink/mode", "invert" },
	};
	struct gpio_v2_line_values values = { .bits = turn, .mask = 1 };
	const char *const *edit = edits[turn % ARRAY_SIZE(edits)];
	struct input_event event;
	char text[16];

	switch (interface) {
	case 0:
		memset(pixels + turn % 2 * (size - 400), turn * 77, 400);
		return display_sync(&vfd);
	case 1:
		return pwrite(vfd.fb, to_pixels(&picture) + turn % 8, size / 4, 0) < 0 ||
		       fsync(vfd.fb);
	case 2:
		/* The charlcd core has no way to report an error. */
		return write(lcd, "\fstill open\n", 12) == 12 || errno == ENODEV;
	case 3:
		sim_set("key", turn % 2 ? "5 up" : "5 down");
		return read(keys, &event, sizeof(event)) < 0 && errno != EAGAIN;
	case 4:
		return ioctl(line, turn % 2 ? GPIO_V2_LINE_GET_VALUES_IOCTL :
					      GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
	default:
		put(backlight_path(&vfd, "brightness"), turn % 2 ? "2" : "5");
		set(edit[0], edit[1]);
		return pread(state, text, sizeof(text), 0) < 0;
	}
}

#define INTERFACES	6

static void check_it_works(void)
{
	display_picture(&vfd, &picture);
	picture_fill(&picture, tap_random(90), tap_random(8), 9, 7, true);
	display_draw(&vfd, &picture);
	SHOWS(&picture);

	/* Each binding switches the key scan on, or sets the lines' directions. */
	if (keys >= 0 || line >= 0)
		vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
}

/* Whatever is going on, removal is over within a second or so. */
static void remove_and_add(void)
{
	long long began = now_us(), bytes;

	remove_display();
	CHECK(now_us() - began < 1500000);
	usleep(200000);
	bytes = sim_status(&vfd, "link_bytes");
	for (unsigned int interface = 0; interface < INTERFACES; interface++) {
		tap_case("interface %u", interface);
		CHECK(use(interface, 0));
	}
	if (!removal_is("unbind") && !removal_is("overlay"))
		CHECK(system("rmmod noritake_vfd 2>/dev/null"));
	sleep(1);
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);

	close_everything();
	sim_set("fault", "stuck off");
	add_display();
	check_it_works();
}

TEST(removal_in_a_transfer)
{
	open_everything();
	start_noise(&picture);
	usleep(10000);
	remove_and_add();
}

TEST(removal_in_an_effect)
{
	open_everything();
	SET("scroll/text", "round and round");
	SET(vfd.gu7000 ? "blink/mode" : "fade", vfd.gu7000 ? "blank" : "slowest");
	EQUAL(put(backlight_path(&vfd, "brightness"), "1"), 0);
	usleep(100000);
	remove_and_add();
}

TEST(removal_in_a_delay)
{
	open_everything();
	SET("commands", vfd.gu7000 ? "A\x1f\x28\x61\x01\xffZ" : "A\x1b\x9f\xf0Z");
	usleep(100000);
	remove_and_add();
}

TEST(removal_in_a_recovery)
{
	open_everything();
	EQUAL(sim_set("fault", "stuck high"), 0);
	EQUAL(set("reset", "1"), 0);
	usleep(30000);
	/* A read of the keys may first have to time out. */
	CHECK(await("state", "recovering", 1000) >= 0);
	remove_and_add();
}

TEST(removal_under_load)
{
	for (int round = atoi(getenv("ROUNDS") ?: "2"); round; round--) {
		pid_t users[INTERFACES];
		int status;

		tap_case("%d rounds from the end", round);
		display_picture(&vfd, &picture);
		picture_noise(&picture, 50);
		open_everything();
		for (unsigned int interface = 0; interface < INTERFACES; interface++) {
			unsigned int turn = tap_random(100);

			users[interface] = fork();
			while (!users[interface]) {
				use(interface, turn++);
				usleep(10000);
			}
		}

		/* Mostly the module is still being set up, and its old users outlast it. */
		usleep(tap_random(120000));
		remove_display();
		usleep(15000);
		for (unsigned int interface = 0; interface < INTERFACES; interface++) {
			kill(users[interface], SIGTERM);
			waitpid(users[interface], &status, 0);
			CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
		}
		close_everything();
		add_display();
		if (round % 2)
			EQUAL(display_sync(&vfd), 0);
	}
	check_it_works();
}
