// SPDX-License-Identifier: GPL-2.0
/*
 * Users who are killed, a system that suspends and a display that is unbound, while others
 * wait for the module. For an A8's port. The debug kernel's checkers judge the last test.
 */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "device.h"
#include "lines.h"

enum use { CLOSE, FSYNC, VSYNC, MAP, TEXT, MACRO, COMMANDS, LINE, EEPROM, BLANK, USES };

static void use_framebuffer(enum use use)
{
	char path[32];
	__u32 pixel = tap_random(2) * 0xffffff, *pixels;

	/* A file of its own, so that its close is the last for that file */
	sprintf(path, "/dev/fb%u", vfd.number);
	close(vfd.fb);
	vfd.fb = open(path, O_RDWR);

	if (use == FSYNC && write(vfd.fb, &pixel, sizeof(pixel)) > 0)
		fsync(vfd.fb);
	if (use == VSYNC)
		display_sync(&vfd);
	if (use == BLANK)
		ioctl(vfd.fb, FBIOBLANK, pixel ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
	if (use != MAP)
		return;

	pixels = mmap(NULL, 4096, PROT_WRITE, MAP_SHARED, vfd.fb, 0);
	if (pixels != MAP_FAILED) {
		pixels[tap_random(1024)] = pixel;
		munmap(pixels, 4096);
	}
}

/* Any of it may fail, as the display may be gone. */
static void use_once(enum use use, const char *lcd)
{
	int line;

	switch (use) {
	case TEXT:
		put(lcd, "\fstress");
		break;
	case MACRO:
		set("run_macro", "1");
		break;
	case COMMANDS:
		STORE("commands", "\x13\x00\x00\x20\x07\x1b\x9f\x01");
		break;
	case LINE:
		line = open_output();
		get_lines(line);
		close(line);
		break;
	case EEPROM:
		set("eeprom/lock", "0");
		break;
	default:
		use_framebuffer(use);
	}
}

static pid_t start_user(enum use use, const char *lcd)
{
	pid_t user = fork();

	for (; !user; usleep(5000 + tap_random(40000)))
		use_once(use, lcd);

	return user;
}

static void kill_user(pid_t user)
{
	long long began = now_us();

	kill(user, SIGKILL);
	EQUAL(waitpid(user, NULL, 0), user);
	CHECK(now_us() - began < 300000);
}

static void suspend_devices(void)
{
	prepare_suspend("1000");
	EQUAL(put("/sys/power/state", "freeze"), 0);
}

/* Has the module busy for 4.8 s at a time, for half a minute, and every kind of user waiting. */
static void start_waiters(pid_t *users)
{
	char lcd[32];

	snprintf(lcd, sizeof(lcd), "%s", lcd_path(&vfd));
	EQUAL(STORE("eeprom/macro1", "\x1b\x4f\x01\x1b\x9f\xf0\x1b\x9f\xf0"), 0);
	for (int i = 0; i < 6; i++)
		EQUAL(set("run_macro", "1"), 0);
	for (enum use use = 0; use < USES; use++)
		users[use] = start_user(use, lcd);
	usleep(500000);
}

/* What the users have done to the EEPROM is theirs. */
static void check_it_works(void)
{
	rebind_display();
	SHOWS(display_noise(&vfd));
	vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
	forgive_violations();
}

TEST(whoever_waits_for_the_module_can_be_killed_and_does_not_stop_a_suspend)
{
	pid_t users[USES];

	start_waiters(users);
	suspend_devices();
	usleep(500000);
	for (enum use use = 0; use < USES; use++) {
		tap_case("use %d", use);
		kill_user(users[use]);
	}
	check_it_works();
}

TEST(random_use_with_kills_suspends_and_unbinds)
{
	pid_t users[USES];
	char lcd[32];

	snprintf(lcd, sizeof(lcd), "%s", lcd_path(&vfd));
	EQUAL(STORE("eeprom/macro1", "\x1b\x4f\x01\x1b\x9f\x05"), 0);
	for (enum use use = 0; use < USES; use++)
		users[use] = start_user(use, lcd);

	for (int round = atoi(getenv("ROUNDS") ?: "12"); round; round--) {
		enum use use = tap_random(USES);

		tap_case("%d rounds from the end", round);
		usleep(tap_random(150000));
		if (round % 6 == 0) {
			suspend_devices();
		} else if (round % 6 == 3) {
			EQUAL(tell_driver("unbind") ?: tell_driver("bind"), 0);
		} else {
			kill_user(users[use]);
			users[use] = start_user(use, lcd);
		}
	}

	for (enum use use = 0; use < USES; use++)
		kill_user(users[use]);
	check_it_works();
}
