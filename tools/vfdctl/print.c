// SPDX-License-Identifier: GPL-2.0
/* vfdctl text: users' characters, between escapes that only this file writes. */
#include <fcntl.h>
#include <unistd.h>

#include "display.h"

enum { AT, ALIGN, NO_WRAP };

static struct cli_option options[] = {
	[AT] = { "at", 0, "COLUMN,ROW", .help = "start there, from 0,0, and keep the other text" },
	[ALIGN] = { "align", 0, "HOW", .help = "left (default), center or right" },
	[NO_WRAP] = { "no-wrap", .help = "cut long lines instead of wrapping them" },
	{ "font", 'f', "WxH", "such as 5x7 or 10x14", .file = "font" },
	{ "spacing", 0, "DOTS", "between characters", .file = "spacing" },
	{ "area", 'a', "X,Y,W,H", "share the glass with the framebuffer; or none", .file = "area" },
	{ }
};

/* Returns how many characters go on the next row, and sets @next to where the one after starts. */
static unsigned int break_line(const u16 *chars, unsigned int len, unsigned int room,
			       unsigned int *next)
{
	unsigned int line = 0, end;

	while (line < len && chars[line] != '\n')
		line++;
	*next = line + 1;
	if (line <= room || options[NO_WRAP].value)
		return min(line, room);

	for (end = room; end && chars[end] != ' ';)
		end--;
	end = end ?: room;

	for (*next = end; *next < line && chars[*next] == ' ';)
		++*next;
	*next += *next == line;

	return end;
}

static void require_utf8(const struct display *display, const struct text *text)
{
	if (!display_has(display, "text/codepage") ||
	    !strcmp(display_choice(display, "text/codepage"), "auto"))
		return;

	for (unsigned int i = 0; i < text->len; i++)
		if (text->chars[i] >= 0x80)
			die("%s takes only ASCII from vfdctl until its text/codepage is auto",
			    display->name);
}

static int run(char **operands)
{
	unsigned int halves = parse_choice("--align", options[ALIGN].value ?: "left",
					   "left center right");
	unsigned int at[2] = { }, columns, rows, done = 0, len, next;
	/* The newline ends any escape that an earlier program left open. */
	const char *out = options[AT].value ? "" : "\n\f", *node;
	struct display display;
	struct text text;
	int fd;

	if (options[AT].value)
		parse_list("--at", options[AT].value, "COLUMN,ROW", at);
	parse_text(&text, operands);
	display_open(&display);
	require_utf8(&display, &text);

	node = format("/dev/%s", display_get(&display, "text/node"));
	fd = open(node, O_WRONLY);
	if (fd < 0)
		die("cannot open %s: %s", node, access_hint(errno));

	settings_apply(&display, "text", options);
	columns = display_number(&display, "text/columns");
	rows = display_number(&display, "text/rows");
	if (at[0] >= columns || at[1] >= rows)
		die("--at %s is outside the %u columns and %u rows", options[AT].value, columns,
		    rows);

	for (unsigned int row = at[1]; row < rows && done < text.len; row++, done += next) {
		len = break_line(text.chars + done, text.len - done, columns - at[0], &next);
		out = format("%s\033[Lx%uy%u;%s", out, at[0] + (columns - at[0] - len) * halves / 2,
			     row, text_utf8(text.chars + done, len));
	}

	if (dprintf(fd, "%s", out) < 0 || close(fd))
		die("cannot write %s: %m", node);
	settings_keep();
	display_wait(&display);

	if (done < text.len)
		warning("not all of the text fits in %u columns and %u rows", columns, rows);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.operands = "TEXT...",
	.summary = "Show text in the module's own font",
	.details = "A TEXT of - reads standard input. No escape is interpreted.\n",
	.least = 1,
	.most = ANY_NUMBER,
	.options = { options },
	.run = run,
};
