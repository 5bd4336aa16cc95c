// SPDX-License-Identifier: GPL-2.0
/*
 * $FAULTS random faults, each struck into a random edit and judged by what the
 * glass ends up showing, and when. Documentation/development/healing.rst gives the method.
 */
#include <stdarg.h>

#include "display.h"

#define DETECT_MS	2000
/* The filler that outlasts any command, and its time at 19200 baud in packets */
#define LONG_FILLER	8192
#define FILLER_MS	5000

enum kind { DROP, FLIP, INSERT, NAK, DROP_REPLY, FLIP_REPLY, STUCK_HIGH, STUCK_LOW, CUT, OUTAGE };
enum outcome {
	HARMLESS, DETECTED, FLUSHED, REFRESHED, SHIFTED, STALLED, WIPING, UNLOCKED, OUTCOMES
};

static const char *const outcome_names[] = {
	"harmless", "detected", "flushed", "refreshed", "shifted", "stalled", "wiping", "unlocked",
};

/* What has been asked for */
static struct {
	struct picture pixels;
	char text[16];
	bool text_owns;
	bool window;
	int brightness;
} wanted;

static bool verified;
static long long restart_ms;
static char story[120];

static void fault(const char *format, ...)
{
	char text[32];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	EQUAL(sim_set("fault", text), 0);
	snprintf(story + strlen(story), sizeof(story) - strlen(story), "%s; ", text);
}

static long long sim_ms(const char *name)
{
	return sim_status(&vfd, name) / 1000000;
}

static const struct picture *expected(void)
{
	const struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, .spacing = 1 };
	static struct picture picture;

	picture = wanted.pixels;
	if (wanted.text_owns) {
		display_picture(&vfd, &picture);
		typeset(&picture, &face, 0, 0, wanted.text);
	}
	for (unsigned int y = 2; wanted.window && y < 12; y++)
		for (unsigned int x = 20; x < 50; x++)
			picture.dot[y][x] ^= 1;

	return &picture;
}

static bool is_right(void)
{
	return !memcmp(display_glass(&vfd)->dot, expected()->dot, sizeof(wanted.pixels.dot)) &&
	       sim_status(&vfd, "brightness") == wanted.brightness;
}

static void write_pixels(void)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);

	EQUAL(pwrite(vfd.fb, to_pixels(&wanted.pixels), size, 0), size);
	wanted.text_owns = false;
}

static void scatter(unsigned int x, unsigned int width, unsigned int percent)
{
	for (unsigned int y = 0; y < vfd.height; y++)
		for (unsigned int i = x; i < x + width; i++)
			wanted.pixels.dot[y][i] = tap_random(100) < percent;
}

/* About how many bytes each edit takes */
static const unsigned int edit_bytes[] = { 50, 50, 20, 14, 14, 3, 12, 4 };

/* Does not wait for the glass. */
static void edit(unsigned int choice)
{
	char text[32];

	switch (choice) {
	case 0 ... 1:
		scatter(tap_random(vfd.width - 24), 24, choice ? 50 : 5);
		write_pixels();
		break;
	case 2:
		/* A picture that moves, which a GU-7000 may do by a shift */
		for (unsigned int y = 0; y < vfd.height; y++)
			memmove(wanted.pixels.dot[y], wanted.pixels.dot[y] + 2, vfd.width - 2);
		scatter(vfd.width - 2, 2, 50);
		write_pixels();
		break;
	case 3:
		picture_fill(&wanted.pixels, tap_random(vfd.width - 40), tap_random(8),
			     1 + tap_random(40), 1 + tap_random(8), tap_random(2));
		write_pixels();
		break;
	case 4:
		for (int i = 0; i < 10; i++)
			wanted.text[i] = 'A' + tap_random(26);
		sprintf(text, "\f%s", wanted.text);
		EQUAL(put(lcd_path(&vfd), text), 0);
		wanted.text_owns = true;
		break;
	case 5:
		wanted.brightness = 1 + (wanted.brightness + tap_random(6)) % 7;
		sprintf(text, "%d", wanted.brightness);
		EQUAL(put(backlight_path(&vfd, "brightness"), text), 0);
		break;
	case 6:
		wanted.window = !wanted.window;
		EQUAL(set("window2/visible", wanted.window ? "1" : "0"), 0);
		break;
	default:
		/* Nothing, so that the fault hits a check. */
		break;
	}
}

static long long sum_of(const char *first, const char *second)
{
	return counter(&vfd, first) + counter(&vfd, second);
}

static enum kind choose_kind(void)
{
	static const enum kind kinds[] = {
		DROP, DROP, DROP, FLIP, FLIP, FLIP, INSERT, INSERT, INSERT, NAK, NAK, NAK,
		DROP_REPLY, FLIP_REPLY, STUCK_HIGH, STUCK_LOW, CUT, CUT, OUTAGE,
	};

	for (;;) {
		enum kind kind = kinds[tap_random(ARRAY_SIZE(kinds))];

		if (kind == NAK ? sim_config(&vfd, "bus=i2c") :
		    kind == DROP_REPLY || kind == FLIP_REPLY ? verified :
		    kind == STUCK_HIGH || kind == STUCK_LOW ? !sim_config(&vfd, "mb=none") : true)
			return kind;
	}
}

static unsigned int choose_edit(void)
{
	unsigned int choice;

	do
		choice = tap_random(verified ? 8 : 7);
	while (choice == 6 && !has("window2/visible"));

	return choice;
}

/* These two return the latest time at which the fault was yet to strike, or to end. */
static long long strike_byte(enum kind kind, unsigned int choice, bool *shows_in_sum)
{
	unsigned int at = 1 + tap_random(edit_bytes[choice]), byte = tap_random(256);
	long long struck = sim_status(&vfd, "faults"), began = sim_ms("now_ns");

	/* An escape does the most harm. */
	byte = tap_random(4) ? byte : tap_random(0x20);
	*shows_in_sum = kind != DROP && (kind != INSERT || byte);
	if (kind == DROP || kind == NAK)
		fault("%s %u", kind == DROP ? "drop" : "nak", at);
	else if (kind == FLIP)
		fault("flip %u %#x", at, 1 << tap_random(8));
	else if (kind == INSERT)
		fault("insert %u %#x", at, byte);
	else if (kind == DROP_REPLY)
		fault("drop-reply %u", 1 + tap_random(2));
	else
		fault("flip-reply %u %#x", 1 + tap_random(2), 1 << tap_random(8));

	edit(choice);
	display_sync(&vfd);
	for (int waits = 0; sim_status(&vfd, "faults") == struck && waits < 100; waits++) {
		began = sim_ms("now_ns");
		if (verified && waits < 8) {
			usleep(150000);
		} else {
			edit(1);
			display_sync(&vfd);
		}
	}
	EQUAL(sim_status(&vfd, "faults"), struck + 1);

	return began;
}

static long long strike_line(enum kind kind, unsigned int choice)
{
	edit(choice);
	usleep(tap_random(2) ? tap_random(30000) : tap_random(600000));
	if (kind == CUT) {
		fault("power");
	} else {
		fault(kind == OUTAGE ? "power off" :
		      kind == STUCK_HIGH ? "stuck high" : "stuck low");
		usleep(tap_random(300000));
		edit(choose_edit());
		usleep(tap_random(2) ? tap_random(100000) : tap_random(3000000));
		fault(kind == OUTAGE ? "power on" : "stuck off");
	}

	return sim_ms("now_ns");
}

static void sleep_until(long long ms)
{
	long long now = sim_ms("now_ns");

	if (now < ms)
		usleep((ms - now) * 1000);
}

/* One whole refresh, which the last pause has made due. A fault that it finds ends it too. */
static void refresh(void)
{
	long long done = sum_of("refreshes", "faults");

	EQUAL(set("refresh_ms", "2000"), 0);
	for (int i = 0; i < 100 && sum_of("refreshes", "faults") == done; i++)
		usleep(400000);
	EQUAL(set("refresh_ms", "0"), 0);
	display_sync(&vfd);
}

/* Whether the memory holds all of the picture, though not where the view is */
static bool only_the_view_is_wrong(void)
{
	const struct picture *picture = expected();
	unsigned int bands = vfd.height / 8, width, size;
	unsigned char image[4200] = { }, *rows;
	int fd = open(sim_path(&vfd, "memory"), O_RDONLY);
	ssize_t len = read(fd, image, sizeof(image));

	close(fd);
	width = atoi((char *)image + strlen("P4\n"));
	size = width * bands;
	rows = image + len - width / 8 * vfd.height;

	for (unsigned int start = 0; start < size; start += bands) {
		unsigned int dot = 0, x, y, column;

		for (; dot < vfd.width * vfd.height; dot++) {
			x = dot % vfd.width;
			y = dot / vfd.width;
			column = (start / bands + x) % width;
			if ((rows[y * width / 8 + column / 8] >> (7 - column % 8) & 1) !=
			    picture->dot[y][x])
				break;
		}
		if (dot == vfd.width * vfd.height)
			return start != sim_status(&vfd, "scroll");
	}

	return false;
}

/* The known limits, each by what the simulator shows of it. Returns REFRESHED for none. */
static enum outcome limit_reached(void)
{
	if (vfd.gu7000 && sim_status(&vfd, "ready") && !sim_status(&vfd, "idle"))
		return STALLED;
	if (vfd.gu7000 && only_the_view_is_wrong())
		return SHIFTED;
	if (wanted.window && sim_status(&vfd, "window2_wiping"))
		return WIPING;

	return REFRESHED;
}

/* A module with a menu is spared resets if it keeps falling silent. */
static bool may_get_filler(void)
{
	return sim_config(&vfd, "reset=none") || has("eeprom");
}

static enum outcome run_case(long long *took_ms)
{
	long long noticed = sum_of("faults", "naks");
	long long bytes = counter(&vfd, "bytes"), began, allowed = DETECT_MS + restart_ms;
	unsigned int choice = choose_edit();
	enum kind kind = choose_kind();
	bool must_notice = false, flushed;
	enum outcome outcome;

	snprintf(story, sizeof(story), "edit %u: ", choice);
	began = kind < STUCK_HIGH ? strike_byte(kind, choice, &must_notice) :
				    strike_line(kind, choice);
	must_notice = kind == NAK || (verified && must_notice);

	sleep_until(began + allowed);
	if (may_get_filler() && strcmp(get(sys_path(&vfd, "state")), "ok"))
		sleep_until(began + allowed + FILLER_MS);
	flushed = verified && may_get_filler() && counter(&vfd, "bytes") - bytes > LONG_FILLER;
	allowed += flushed ? FILLER_MS : 0;
	*took_ms = sim_ms("changed_ns") - began;
	tap_case("%s", story);

	if (sum_of("faults", "naks") != noticed) {
		if (!is_right() && limit_reached() == STALLED)
			return STALLED;
		EQUAL(*took_ms > allowed ? *took_ms : 0, 0);
		return flushed ? FLUSHED : DETECTED;
	}

	outcome = is_right() ? HARMLESS : REFRESHED;
	CHECK(!must_notice || outcome == HARMLESS);
	/* Even so, a setting or the parser may be wrong. */
	refresh();

	return is_right() ? outcome : limit_reached();
}

static void set_up(void)
{
	long long began;

	verified = !strcmp(get(sys_path(&vfd, "verified")), "1");
	EQUAL(verified, !vfd.gu7000 && !sim_config(&vfd, "replies=none") &&
	      !sim_config(&vfd, "bus=parallel"));
	CHECK(!has("eeprom") || sim_status(&vfd, "eeprom_locked"));

	wanted.brightness = vfd.gu7000 ? 8 : 7;
	wanted.pixels = *display_noise(&vfd);
	if (has("window2/visible"))
		SET("window2/area", "20 2 30 10");

	/* The reset or short filler, and one repaint. Noise is the slowest picture. */
	began = now_us();
	SET("reset", "1");
	restart_ms = (now_us() - began) / 1000;
}

TEST(every_fault_heals)
{
	unsigned int faults = atoi(getenv("FAULTS") ?: "10"), counts[OUTCOMES] = { };
	long long slowest = 0, took_ms;

	set_up();
	for (unsigned int i = 0; i < faults; i++) {
		enum outcome outcome = run_case(&took_ms);

		if (has("eeprom") && !sim_status(&vfd, "eeprom_locked")) {
			outcome = UNLOCKED;
			EQUAL(sim_set("fault", "inject 00 1b 4c"), 0);
			vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
		}
		if (outcome >= SHIFTED) {
			printf("# fault %u: %s%s, and needs a reset\n", i, story,
			       outcome_names[outcome]);
			/* Without its line, only the supply ends a wait or undoes a shift. */
			if (vfd.gu7000 && sim_config(&vfd, "reset=none"))
				fault("power");
			SET("reset", "1");
		}
		if (outcome == DETECTED && took_ms > slowest)
			slowest = took_ms;
		counts[outcome]++;

		tap_case("fault %u, %s: %s", i, outcome_names[outcome], story);
		READS(sys_path(&vfd, "state"), "ok");
		EQUAL(atoi(get(sys_path(&vfd, "verified"))), verified);
		EQUAL(sim_status(&vfd, "brightness"), wanted.brightness);
		if (!SHOWS(expected()))
			SET("reset", "1");
		sim_set("fault", "clear");
		sim_set("violations", "clear");
	}

	printf("# campaign: faults %u", faults);
	for (int i = 0; i < OUTCOMES; i++)
		printf(" %s %u", outcome_names[i], counts[i]);
	printf(" slowest_ms %lld restart_ms %lld\n", slowest, restart_ms);
}
