// SPDX-License-Identifier: GPL-2.0
/* Reads settings from config.txt, the configuration of a Raspberry Pi's firmware. */
#include "doctor/doctor.h"

#define MAX_INCLUDE_DEPTH	4

/* The sections for some boards only. Any other section but [none] is taken to apply. */
static const struct {
	const char *start;
	const char *chip;
} board_sections[] = {
	{ "[pi02]", "brcm,bcm2837" },
	{ "[pi3", "brcm,bcm2837" }, { "[cm3", "brcm,bcm2837" },
	{ "[pi4", "brcm,bcm2711" }, { "[cm4", "brcm,bcm2711" },
	{ "[pi5", "brcm,bcm2712" }, { "[cm5", "brcm,bcm2712" },
};

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool board_is_compatible(const char *name)
{
	size_t len;
	char *list = read_file(TREE "/compatible", &len);

	return list && memmem(list, len, name, strlen(name));
}

static bool section_applies(const char *line)
{
	for (size_t i = 0; i < ARRAY_SIZE(board_sections); i++)
		if (starts_with(line, board_sections[i].start))
			return board_is_compatible(board_sections[i].chip);

	return !starts_with(line, "[none]");
}

/* Returns the last value that the file at @path gives to @name, or else @value. */
static const char *read_setting(const char *path, const char *name, const char *value, int depth)
{
	char *rest = read_file(path, NULL), *line;
	bool applies = true;

	while ((line = strsep(&rest, "\r\n"))) {
		line += strspn(line, " \t");
		if (*line == '[')
			applies = section_applies(line);
		if (!applies)
			continue;

		if (starts_with(line, format("%s=", name))) {
			line += strlen(name) + 1;
			value = strsep(&line, " \t#");
		} else if (starts_with(line, "include ") && depth < MAX_INCLUDE_DEPTH) {
			line += strlen("include ");
			value = read_setting(format("%.*s%s", (int)(basename(path) - path), path,
						    strsep(&line, " \t")), name, value, depth + 1);
		}
	}

	return value;
}

/* Returns the path of config.txt, or NULL if this is no Raspberry Pi or the file is unreadable. */
const char *firmware_config(void)
{
	static const char *const paths[] = { "/boot/firmware/config.txt", "/boot/config.txt" };

	for (size_t i = 0; i < ARRAY_SIZE(paths) && board_is_compatible("raspberrypi,"); i++)
		if (exists(paths[i]))
			return read_file(paths[i], NULL) ? paths[i] : NULL;

	return NULL;
}

/* Returns the value of @name in the file from firmware_config(), or "" if it is not set. */
const char *firmware_setting(const char *config, const char *name)
{
	return read_setting(config, name, "", 0);
}

/* The firmware ignores a line whose model it cannot look up, and gives no reason on the screen. */
void check_models(void)
{
	const char *config = firmware_config();
	char *rest = config ? read_file(config, NULL) : NULL, *line, *model;

	while ((line = strsep(&rest, "\r\n"))) {
		model = strstr(line, "model=");
		if (!model || !starts_with(skip_spaces(line), "dtoverlay=noritake-vfd-"))
			continue;

		model += strlen("model=");
		model = strsep(&model, ", \t");
		if (!model_find(model))
			doctor_fail("overlay", model_complaint(model),
				    format("The firmware ignores the line in %s that names it.",
					   config));
	}
}
