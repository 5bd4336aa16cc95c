// SPDX-License-Identifier: GPL-2.0
/* vfdctl wait: for programs that start at boot, before the driver and udev have finished. */
#include "display/display.h"

#define POLL_MS		100
#define UDEV_RULES	"{/etc,/usr/local/lib,/usr/lib,/lib}/udev/rules.d/60-noritake-vfd.rules"

static struct cli_option options[] = {
	{ "timeout", 't', "SECONDS", .help = "give up after so long; default 30" },
	{ }
};

/* udev makes a node's link after setting its group, so the link shows that the node is usable. */
static bool has_links(const struct display *display)
{
	const char *dir = format("/dev/vfd/%s", display->name + strlen("vfd"));

	return !exists("/run/udev/control") || !matches(UDEV_RULES)[0] ||
	       (exists(format("%s/fb", dir)) && exists(format("%s/lcd", dir)) &&
		(exists(format("%s/layers", dir)) || feature_missing(display, FEATURE_LAYERS)) &&
		(exists(format("%s/keypad", dir)) || !display_device(display, "input/input*")));
}

/* Returns why the display is not ready yet, or NULL if it is ready. */
static const char *why_not_ready(void)
{
	const char *dir = display_chosen_dir();
	struct display display;

	if (!dir)
		return "there is no display";

	display_at(&display, dir);
	if (!has_links(&display))
		return "udev has made no links in /dev/vfd/";

	return display_sync(&display) ? "the display is offline" : NULL;
}

static int run(char **operands)
{
	double seconds = parse_real("--timeout", options[0].value ?: "30", 0, 3600);
	int64_t deadline = now_ns() + seconds * 1000 * NS_PER_MS;
	const char *reason;

	while ((reason = why_not_ready())) {
		if (now_ns() >= deadline)
			die("after %g s %s; \"vfdctl doctor\" can tell why", seconds, reason);
		sleep_ms(POLL_MS);
	}

	return EXIT_SUCCESS;
}

const struct command wait_command = {
	.name = "wait",
	.operands = "",
	.summary = "Wait until the display is there and working, as at boot",
	.options = { options },
	.run = run,
};
