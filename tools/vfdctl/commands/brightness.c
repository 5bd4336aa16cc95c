// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"
#include "text/parse.h"

static int parse_level(const char *value, int now, int most)
{
	const char *start = skip_spaces(value), *percent = strchr(start, '%');
	int number;

	if (vfd_parse_is(value, "max"))
		return most;
	if (vfd_parse_is(value, "off"))
		return 0;

	/* A percentage above 0 never rounds down to level 0, which is dark. */
	if (percent && isdigit(*start) && !*skip_spaces(percent + 1)) {
		number = parse_int("a percentage", format("%.*s", (int)(percent - start), start),
				   0, 100);
		return max((number * most + 50) / 100, !!number);
	}

	if (*start != '+' && *start != '-')
		return parse_int("the level", value, 0, most);

	number = now + parse_int("the step", value, -most, most);

	return min(max(number, 0), most);
}

static int run(char **operands)
{
	struct display display;
	int now, most;
	char *file;

	display_open(&display);
	file = display_backlight(&display, "brightness");
	now = display_number(&display, file);
	most = display_number(&display, display_backlight(&display, "max_brightness"));

	if (!operands[0]) {
		printf("%d\n", now);
		return EXIT_SUCCESS;
	}

	setting_change(&display, file, format("%d", parse_level(operands[0], now, most)));
	settings_keep();
	display_wait(&display);

	return EXIT_SUCCESS;
}

const struct command brightness_command = {
	.name = "brightness",
	.operands = "[LEVEL]",
	.summary = "Print or set the brightness",
	.details = "LEVEL is 0 (dark) to 7, or to 8 on a GU-7000; +N or -N; N%; max; or off.\n",
	.most = 1,
	.run = run,
};
