/* SPDX-License-Identifier: GPL-2.0 */
/* How the driver paces its bytes on display $VFD: as the module sees it, and as it says. */
#ifndef PACING_H
#define PACING_H

#include "device.h"

/* Tests tell a speed by the length of its bursts, or by one of these values. */
#define NO_BURSTS	0	/* the datasheet's speed: each byte waits for the module */
#define SINGLE_BYTES	1	/* each byte goes alone, but may wait in the module's buffer */

#define SAFE_SPI_HZ	500000

/* It lasts until the next call. */
static inline const char *diagnosis(void)
{
	static char text[512];

	snprintf(text, sizeof(text), "%s", get(sys_path(&vfd, "diagnosis")));

	return text;
}

static inline bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* The length of bursts that the diagnosis names, or -1 */
static inline int burst_said(void)
{
	const char *text = diagnosis();
	int length, end = 0;

	if (strchr(text, '\n') || !strstr(text, ": "))
		return -1;
	if (starts_with(text, "each byte waits for"))
		return NO_BURSTS;
	if (starts_with(text, "single bytes"))
		return SINGLE_BYTES;

	return sscanf(text, "bursts of %d bytes%n", &length, &end) == 1 && end ? length : -1;
}

/* The length of bursts that the module has seen since the last "clear" */
static inline int burst_seen(void)
{
	int longest = sim_status(&vfd, "longest_burst");

	if (longest > 1)
		return longest;

	return sim_status(&vfd, "bytes_while_working") ? SINGLE_BYTES : NO_BURSTS;
}

/* The reason follows the colon, and the log has had the whole line. */
static inline void check_reason(const char *reason)
{
	const char *text = diagnosis();

	tap_case("%.190s", text);
	CHECK(strstr(strchrnul(text, ':'), reason));
	CHECK(logged(text));
}

/* Draws noise and text, which must be exact and break no rule. It ends the simulator's faults. */
static inline void draw_cleanly(void)
{
	static const char text[] = "First light 21°C";
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	long long faults = counter(&vfd, "faults");
	struct picture wanted;

	forgive_violations();
	SHOWS(display_noise(&vfd));

	display_picture(&vfd, &wanted);
	display_draw(&vfd, &wanted);
	display_print(&vfd, "\f");
	display_print(&vfd, text);
	typeset(&wanted, &face, 0, 0, text);
	SHOWS(&wanted);

	/* Long enough for the checksum to have been read */
	usleep(400000);
	SHOWS(&wanted);
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(counter(&vfd, "faults"), faults);
	EQUAL(sim_status(&vfd, "violations"), 0);
}

static inline void draws_at(int burst)
{
	tap_case("%.190s", diagnosis());
	draw_cleanly();
	EQUAL(burst_said(), burst);

	/* A line that speaks only of the buffer lets a host that waits for it run ahead. */
	if (burst == NO_BURSTS && sim_config(&vfd, "mb=full"))
		EQUAL(sim_status(&vfd, "longest_burst"), 1);
	else
		EQUAL(burst_seen(), burst);
	if (burst == NO_BURSTS)
		CHECK(sim_status(&vfd, "spi_hz") <= SAFE_SPI_HZ);
}

/* Returns how many milliseconds it took for the glass to be right and the state ok, or -1. */
static inline int await_picture(const struct picture *picture, int timeout_ms)
{
	long long began = now_us();

	while (memcmp(display_glass(&vfd)->dot, picture->dot, sizeof(picture->dot)) ||
	       strcmp(get(sys_path(&vfd, "state")), "ok")) {
		if (now_us() - began > timeout_ms * 1000LL)
			return -1;
		usleep(50000);
	}

	return (now_us() - began) / 1000;
}

/* Returns once probe has, which may be before the module has started. */
static inline void probe_again(const char *fault_meanwhile)
{
	display_close(&vfd);
	EQUAL(tell_driver("unbind"), 0);
	EQUAL(sim_set("fault", fault_meanwhile), 0);
	usleep(100000);
	EQUAL(tell_driver("bind"), 0);
	display_open(&vfd, vfd.number);
}

#endif
