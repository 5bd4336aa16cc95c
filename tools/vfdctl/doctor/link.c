// SPDX-License-Identifier: GPL-2.0
/* Checks the busy line, read-back and speed, from what the driver reports in sysfs and debugfs. */
#include "doctor/doctor.h"

/* The driver compares checksums within this long of the last drawing. */
#define CHECKED_MS	1100

static char *link_facts(const struct display *display)
{
	return read_line(format("/sys/kernel/debug/noritake-vfd/%s", display->name));
}

/* Returns the value of the line "@name value" in debugfs, or "" if that cannot be read. */
static const char *link_fact(const struct display *display, const char *name)
{
	const char *at = strstr(format("\n%s", link_facts(display) ?: ""), format("\n%s ", name));

	at = at ? at + strlen(name) + 2 : "";

	return format("%.*s", (int)strcspn(at, "\n"), at);
}

static bool link_says(const struct display *display, const char *name, const char *value)
{
	return !strcmp(link_fact(display, name), value);
}

static bool has_busy_line(const struct display *display)
{
	return display_property(display, "busy-gpios") ||
	       display_property(display, "noritake,flow-control");
}

static bool is_buffered(const struct display *display)
{
	const char *mode = display_property(display, "noritake,receive-mode");
	enum vfd_bus_type bus = !strcmp(display->bus, "spi") ? VFD_BUS_SPI :
				!strcmp(display->bus, "i2c") ? VFD_BUS_I2C :
				!strcmp(display->bus, "serial") ? VFD_BUS_UART : VFD_BUS_PARALLEL;

	if (mode)
		return strcmp(mode, "unbuffered");

	return display->part.series->buffered & BIT(bus);
}

static void check_busy_line(const struct display *display)
{
	if (!has_busy_line(display))
		doctor_note("busy line", "not wired; with busy= the display would be faster");
	else if (!*link_fact(display, "busy_seen"))
		doctor_note("busy line", "not checked, as that needs root and debugfs");
	else if (link_says(display, "busy_means", "working"))
		doctor_pass("busy line", "idle at rest, and busy while the module works");
	else if (link_says(display, "busy_seen", "1"))
		doctor_pass("busy line", "idle at rest, and it has been seen to move");
	else if (is_buffered(display) || !link_says(display, "busy_line", "irq"))
		doctor_note("busy line",
			    "it has not been seen to move. Check its wire; if that is right, the line may only mean that the buffer is nearly full.");
	else
		doctor_fail("busy line", "it never moves",
			    "The wire is loose or on another pin than busy= says, or the module has no power.");
}

static void check_read_back(const struct display *display)
{
	if (!vfd_part_has(&display->part, VFD_HAS_REPLIES) || !strcmp(display->bus, "platform"))
		doctor_note("read-back", "this module, on this bus, cannot answer");
	else if (display_number(display, "verified"))
		doctor_pass("read-back", "the module's checksums are right");
	else if (display_property(display, "noritake,write-only"))
		doctor_note("read-back", "write_only is set, so faults go unnoticed");
	else if (diagnosis_has("no longer used"))
		doctor_fail("read-back", "the module's checksums kept being wrong",
			    format("Check what the driver names above. To try again, run:\n"
				   "  echo 1 | sudo tee %s", display_path(display, "reset")));
	else if (!strcmp(display->bus, "serial") && diagnosis_has("garbled replies"))
		doctor_fail("read-back", "the module answers, but wrongly",
			    garbling_advice(display));
	else
		doctor_note("read-back",
			    format("no right answer, so faults go unnoticed and no key is read.\n"
				   "That is expected if the module's output is not wired.%s",
				   strcmp(display->bus, "serial") ? "" :
				   " If it is, HB must be low."));
}

/* Call this right after drawing, so that the driver has seen the link at work. */
void check_link(const struct display *display)
{
	if (!check_state(display))
		return;

	check_busy_line(display);
	check_read_back(display);
}

/*
 * Loads the link with a frame of noise, which the planner cannot shorten. The frame's bytes
 * are harmless letters to a module that lacks Graphic Area Write (1FH).
 */
void check_load(const struct display *display)
{
	static const u8 columns[] = { 0x33, 0x55, 0x66, 0x99, 0xaa, 0xcc };
	const char *faults = link_fact(display, "faults");
	bool was_slowed = diagnosis_has("after repeated faults");
	struct vfd_dots dots;
	int64_t began;

	for (unsigned int band = 0; band < VFD_MAX_BANDS; band++)
		for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++)
			dots.band[band][x] = columns[random() % ARRAY_SIZE(columns)];

	glass_show(&(struct vfd_dots){ });
	began = now_ns();
	glass_show(&dots);
	doctor_fact("frame_ms", format("%d", (int)((now_ns() - began) / NS_PER_MS)));

	if (display_number(display, "verified"))
		sleep_ms(CHECKED_MS);
	if (!check_state(display))
		return;

	if (!link_says(display, "faults", faults) && !was_slowed &&
	    diagnosis_has("after repeated faults") && display_number(display, "verified"))
		doctor_note("load", "a full frame had faults, so the driver has slowed down");
	else if (!link_says(display, "faults", faults))
		doctor_fail("load", "a full frame did not arrive intact",
			    "Lower the speed, shorten the wires, and check that mode= is what the module is set to.");
	else if (*faults && display_number(display, "verified"))
		doctor_pass("load", "a full frame arrived intact");
}

void report_link(const struct display *display)
{
	static const char *const names[] = {
		"health", "busy_line", "busy_seen", "busy_means", "replies", "replies_heard",
		"acks", "prompt", "counts_framing", "checks", "naks", "faults",
	};

	doctor_fact("state", display_get(display, "state"));
	doctor_fact("verified", display_get(display, "verified"));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (*link_fact(display, names[i]))
			doctor_fact(names[i], link_fact(display, names[i]));
}
