// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

#define ROW	"%-6s %-17s %-7s %-8s %-10s %-11s %-10s %s\n"

static const char *device_path(const char *dir, const char *name)
{
	return name ? format("%s/%s", dir, name) : "-";
}

static void list_one(const char *dir)
{
	struct display display;

	display_at(&display, dir);
	printf(ROW, display.name, display.part.model,
	       format("%ux%u", display.part.width, display.part.height),
	       display.tty ?: display_bus_name(display.bus),
	       display_get(&display, "state"),
	       device_path("/dev", display_device(&display, "graphics/fb*")),
	       device_path("/dev", display_get(&display, "text/node")),
	       device_path("/dev/input", display_device(&display, "input/input*/event*")));
}

static int run(char **operands)
{
	struct display chosen;

	display_open(&chosen);
	printf(ROW, "NAME", "MODEL", "DOTS", "BUS", "STATE", "FRAMEBUFFER", "TEXT", "KEYS");
	for (char **dir = matches(cli_display() ? chosen.dir : DISPLAYS); *dir; dir++)
		list_one(*dir);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.operands = "",
	.summary = "List the displays and their device nodes",
	.run = run,
};
