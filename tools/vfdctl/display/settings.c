// SPDX-License-Identifier: GPL-2.0
/* Changes several files in sysfs, so that either all take their values or none does. */
#include "display/display.h"
#include "text/parse.h"

/* sysfs truncates a longer write without an error. */
#define SETTING_MAX	4095

static struct undo {
	struct undo *earlier;
	const char *path;
	const char *value;
} *latest;

static bool skip_same;

static int put(const char *path, const char *value)
{
	char *line = format("%s\n", value);

	return strlen(line) > SETTING_MAX ? E2BIG : write_file(path, line, strlen(line));
}

static void settings_end(bool undo)
{
	while (latest) {
		struct undo *done = latest;
		int error = undo ? put(done->path, done->value) : 0;

		if (error)
			warning("cannot restore %s: %s", done->path, strerror(error));
		latest = done->earlier;
		free(done);
	}
}

/*
 * Makes setting_change() skip a value that is already set, because a write can restart an
 * effect.
 */
void settings_skip_same(bool skip)
{
	skip_same = skip;
}

void settings_keep(void)
{
	settings_end(false);
}

void settings_undo(void)
{
	settings_end(true);
}

static void remember(const char *path, const char *value)
{
	struct undo *undo = allocated(malloc(sizeof(*undo)));
	static bool registered;

	if (!registered)
		atexit(settings_undo);
	registered = true;
	*undo = (struct undo){ latest, path, value };
	latest = undo;
}

static void require(const struct display *display, const char *file)
{
	if (!display_has(display, file))
		die("%s, a %s, has no %s", display->name, display->part.model, file);
}

void setting_change(const struct display *display, const char *file, const char *value)
{
	char *path = display_path(display, file), *old, *pattern = NULL, *old_pattern = NULL;
	int error;

	require(display, file);
	old = display_choice(display, file);
	if (skip_same && (strcmp(basename(file), "text") ? vfd_parse_is(value, old) :
							    !strcmp(value, old)))
		return;

	/* Writing pattern_data also changes the file "pattern", so that must be restored too. */
	if (!strcmp(basename(file), "pattern_data")) {
		pattern = format("%.*s", (int)(strlen(path) - strlen("_data")), path);
		old_pattern = display_choice(display, pattern);
	}

	error = put(path, value);
	if (error == E2BIG)
		die("the value is too long for %s of %s; see vfdctl(1)", file, display->name);
	if (error == EINVAL || error == ERANGE)
		die("\"%s\" is %s for %s of %s; see vfdctl(1)", value,
		    error == ERANGE ? "out of range" : "not valid", file, display->name);
	if (error)
		die("cannot write %s: %s", path, access_hint(error));

	if (pattern)
		remember(pattern, old_pattern);
	remember(path, old);
}

/*
 * Returns the option's value in the form that sysfs takes. Exits if the value is clearly
 * invalid.
 */
static const char *settings_check(const struct display *display, const char *file,
				  const struct cli_option *option)
{
	const char *what = format("--%s", option->name), *value = option->value;
	char *choices, *to;
	struct vfd_rect area;

	require(display, file);
	if (!strcmp(option->file, "area") && !vfd_parse_is(value, "none")) {
		area = parse_area(what, value, display->part.width, display->part.height);
		return format("%u %u %u %u", area.x, area.y, area.width, area.height);
	}
	if (!strcmp(option->argument, "on|off"))
		return parse_switch(what, value) ? "1" : "0";

	choices = display_get(display, file);
	if (strchr(choices, '[')) {
		to = choices;
		for (char *from = choices; *from; from++)
			if (*from != '[' && *from != ']')
				*to++ = *from;
		*to = '\0';
		parse_choice(what, value, choices);
	}

	return value;
}

/* Checks, then writes, the given @options in the table's order. Returns whether any was given. */
bool settings_apply(const struct display *display, const char *dir,
		    const struct cli_option *options)
{
	bool any = false;

	for (int writing = 0; writing < 2; writing++) {
		for (const struct cli_option *option = options; option->name; option++) {
			const char *file, *value;

			if (!option->file || !option->value)
				continue;

			file = format("%s/%s", dir, option->file);
			value = settings_check(display, file, option);
			if (writing)
				setting_change(display, file, value);
			any = true;
		}
	}

	return any;
}

void settings_print(const struct display *display, const char *dir)
{
	require(display, dir);
	for (char **path = matches(format("%s/%s/*", display->dir, dir)); *path; path++)
		printf("%s %s\n", basename(*path), display_choice(display, *path));
}
