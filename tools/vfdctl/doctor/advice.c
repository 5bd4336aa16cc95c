// SPDX-License-Identifier: GPL-2.0
/*
 * The doctor's advice on what to change, in terms of the overlays and of the module's own
 * set-up.
 */
#include <fnmatch.h>

#include "doctor/doctor.h"

static bool is_on(const struct display *display, const char *bus)
{
	return !strcmp(display_bus_name(display->bus), bus);
}

/*
 * Advice for a new module, which listens on one bus only. Each line starts with a newline; may
 * be "".
 */
const char *setup_advice(const struct display *display)
{
	const struct vfd_series *series = display->part.series;

	if (series->spi_mode_3 && is_on(display, "parallel"))
		return "\nTie the GU-7000's /RD high.";
	if (series->spi_mode_3)
		return is_on(display, "uart") ? "" :
		       format("\nA new GU-7000 is on its UART. For this bus, link %s.",
			      is_on(display, "i2c") ? "J3" : series->spi_bare ? "J2" : "J2 and J3");
	if (is_on(display, "spi"))
		return "";
	if (vfd_part_has(&display->part, VFD_HAS_MACROS))
		return "\nA new A8 is on SPI.\n"
		       "Choose this bus with the button on its back, with only power wired.";

	return "\nMake sure that the module is set to this bus.";
}

/* Advice on I2C clock stretching. Each line starts with a newline; may be "". */
const char *stretching_advice(const struct display *display)
{
	const char *controller = node_string(format("%s/..", display->node), "compatible") ?: "";

	if (!is_on(display, "i2c") || !*display->node || !strcmp(controller, "i2c-gpio"))
		return "";

	return "\nA Pi before the 5 mishandles clock stretching. To rule that out:\n"
	       "In config.txt, remove any dtparam=i2c_arm=on.\n"
	       "Add bus=/i2c@0 to the display's line, and put this before it:\n"
	       "  dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3";
}

/* RS-232 inverts the signal, so the wrong kind of adapter garbles every byte. */
static const char *levels_advice(const struct display *display)
{
	const char *id = display->part.id;

	if (!fnmatch("*-7??0*", id, 0) || strstr(id, "k612"))
		return "This part takes RS-232 levels, so it needs an RS-232 adapter.\n"
		       "An adapter with 5 V or 3.3 V logic garbles every byte.";
	if (!strchr(id, '-'))
		return "The adapter must have the module's levels: either RS-232 or 5 V logic.";

	return "This part takes logic levels.\n"
	       "An adapter with RS-232 levels garbles every byte, and can damage the module.";
}

/* Advice for a module that receives other bytes than were sent. */
const char *garbling_advice(const struct display *display)
{
	const char *bursts = display_property(display, "noritake,allow-bursts") ?
			     "It may not take bursts: first remove the parameter bursts.\n" : "";

	if (display->tty)
		return format("%sThe baud rate may not be the module's: set --baud%s to match.\n%s",
			      bursts, display->part.series->spi_mode_3 ? "" : " and --parity-even",
			      levels_advice(display));
	if (is_on(display, "uart"))
		return format("%sThe baud rate or the parity may not be the module's.\n"
			      "Set baud= and parity_even to match. RS-232 levels need a converter.",
			      bursts);
	if (is_on(display, "parallel") && display->part.series->spi_mode_3)
		return "The data lines may be out of order, or /WR may be on another pin.\n"
		       "Check d0= to d7= and wr=, and that /RD is tied high.";
	if (is_on(display, "parallel"))
		return "The data lines may be out of order, or ENABLE has the wrong edge.\n"
		       "Check d0= to d7=, and try enable_active_low.";
	if (is_on(display, "i2c"))
		return format("%sThe signals may be poor.\n"
			      "Check the level shifter and the pull-ups, and lower the bus clock.%s",
			      bursts, stretching_advice(display));
	if (!display->part.series->spi_mode_3)
		return format("%sThe bit order or the clock edge may not be the module's.\n"
			      "Try lsb_first, then cpol, then a lower speed=.", bursts);

	return "A stray clock edge may have shifted the bits, or the bit order is wrong.\n"
	       "Wire reset=, and give the module the bus to itself.\n"
	       "Check model=, as a -7003 and a -7003B differ in bit order.";
}

/* Names the overlay's parameters for what @diagnosis says to check, after a newline; may be "". */
const char *parameter_advice(const char *diagnosis)
{
	static const char *const terms[][2] = {
		{ "polarity", "busy_active_low" },
		{ "address", "addr=" },
		{ "baud rate", "baud=" },
		{ "parity", "parity_even" },
		{ "bit order", "lsb_first" },
		{ "clock edge", "cpol" },
		{ "receive-mode", "mode=" },
		{ "buffer", "mode=" },
	};
	const char *hints = strstr(diagnosis, "check ") ?: "";
	const char *list = *hints && strstr(diagnosis, "allow-bursts") ? "bursts" : "";

	for (size_t i = 0; i < ARRAY_SIZE(terms); i++)
		if (strstr(hints, terms[i][0]))
			list = format("%s%s%s", list, *list ? ", " : "", terms[i][1]);

	return *list ? format("\nIn the display's line in config.txt, see: %s", list) : "";
}

/* Returns @advice with the options of "vfdctl attach" in place of the overlay's parameters. */
const char *advice_for_attach(const char *advice)
{
	static const char *const terms[][2] = {
		{ "In the display's line in config.txt", "Among the options of vfdctl attach" },
		{ "on another pin than busy= says", "not on CTS" },
		{ "with busy= the display would be faster", "--busy cts would use it" },
		{ "busy_active_low", "--busy cts-inverted" },
		{ "the parameter bursts", "--bursts" },
		{ "parity_even", "--parity-even" },
		{ "write_only", "--write-only" },
		{ "the overlay's no_area_write", "no_area_write" },
		{ "no_area_write", "--no-area-write" },
		{ "noritake,receive-mode", "--mode" },
		{ "rotate=", "--rotate=" },
		{ "model=", "--model" },
		{ "mode=", "--mode" },
		{ "baud=", "--baud" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(terms); i++) {
		const char *at = strstr(advice, terms[i][0]);

		if (at)
			advice = format("%.*s%s%s", (int)(at - advice), advice, terms[i][1],
					at + strlen(terms[i][0]));
	}

	return advice;
}
