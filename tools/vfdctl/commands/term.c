// SPDX-License-Identifier: GPL-2.0
/* vfdctl term: shows an emulated terminal on the glass, fed by a pipe or by a program. */
#include <poll.h>
#include <unistd.h>

#include "display/target.h"
#include "pictures/canvas.h"
#include "plugin.h"
#include "text/pty.h"
#include "text/terminal.h"

/* Output is collected for this long before the screen is painted. */
#define PAINT_MS	20

enum { FONT, AREA };

static struct cli_option options[] = {
	[FONT] = { "font", 'f', "FONT", .help = "5x7 (default), 5x5, monospace, a file, ..." },
	[AREA] = { "area", 'a', "X,Y,W,H", .help = "use this rectangle, and keep the rest" },
	{ }
};

/**
 * struct session - a terminal on the glass
 * @target: the display or file that shows the terminal
 * @area: the part of the glass that the terminal takes
 * @face: its font
 * @terminal: its screen
 * @pty: the program; its fd is -1 if the terminal reads standard input instead
 * @decoder: the encoding of the input
 * @input: the bytes of an unfinished character, and room for more
 * @held: the number of bytes in @input
 * @newlines: the newlines from a pipe that are held back until more text follows
 * @has_newline: the pipe has delivered at least one newline
 * @returns: the number of carriage returns from the pipe
 * @missing: characters that the font lacks
 */
struct session {
	struct target target;
	struct vfd_rect area;
	struct typeface *face;
	struct terminal *terminal;
	struct pty pty;
	struct decoder decoder;
	char input[4096];
	size_t held;
	unsigned int newlines;
	bool has_newline;
	unsigned int returns;
	struct text missing;
};

static void feed(struct session *session, u32 ch)
{
	session->terminal->feed(session->terminal, ch);
}

/* A pipe's newline is held back until text follows, so that none of the few rows stays empty. */
static void take_char(struct session *session, u32 ch)
{
	bool piped = session->pty.fd < 0;

	if (piped && ch == '\n') {
		session->newlines += session->newlines < (unsigned int)session->terminal->rows;
		session->has_newline = true;
		return;
	}

	session->returns += piped && ch == '\r';
	for (; session->newlines && ch != '\r'; session->newlines--) {
		feed(session, '\r');
		feed(session, '\n');
	}
	if (ch != 0xfeff)
		feed(session, ch);
}

/* Returns false at the end of the input. */
static bool take_input(struct session *session, int fd)
{
	ssize_t got = read(fd, session->input + session->held,
			   sizeof(session->input) - session->held);
	size_t len = session->held + max(got, 0), at = 0, used;
	u32 ch;

	if (got < 0 && errno == EAGAIN)
		return true;
	/* A pseudo-terminal reports its end as an error, so only a pipe's error is fatal. */
	if (got < 0 && session->pty.fd < 0)
		die("cannot read standard input: %m");

	for (; at < len; at += used) {
		used = decode_char(&session->decoder, session->input + at, len - at, got > 0, &ch);
		if (!used)
			break;
		take_char(session, ch);
	}
	session->held = len - at;
	memmove(session->input, session->input + at, session->held);

	return got > 0;
}

static void paint(struct session *session, struct vfd_dots *dots, bool with_cursor)
{
	struct bitmap *bitmap = bitmap_new(session->area.width, session->area.height);

	session->terminal->paint(session->terminal, bitmap, with_cursor, &session->missing);
	*dots = (struct vfd_dots){ };
	canvas_bitmap(dots, session->area.x, session->area.y, bitmap);
	free(bitmap);
}

static void show(struct session *session)
{
	struct vfd_dots dots;

	if (session->target.output)
		return;

	paint(session, &dots, session->pty.fd >= 0);
	target_put(&session->target, &dots, &session->area);
}

static void follow(struct session *session)
{
	int64_t due = 0;

	for (;;) {
		struct pollfd files[] = {
			{ .fd = max(session->pty.fd, STDIN_FILENO), .events = POLLIN },
			{ .fd = session->pty.keys, .events = POLLIN },
		};
		int64_t left_ms = DIV_ROUND_UP(due - now_ns(), NS_PER_MS);

		if (poll(files, ARRAY_SIZE(files), due ? max(left_ms, 0) : -1) < 0 &&
		    errno != EINTR)
			die("cannot wait for input: %m");

		if (files[1].revents)
			pty_pass_keys(&session->pty);
		if (files[0].revents && !take_input(session, files[0].fd))
			return;
		if (files[0].revents && !due)
			due = now_ns() + PAINT_MS * NS_PER_MS;

		if (due && now_ns() >= due) {
			show(session);
			due = 0;
		}
	}
}

static int run(char **operands)
{
	static struct session session = { .pty = { .fd = -1, .keys = -1 } };
	struct vfd_dots dots = { };
	int status = EXIT_SUCCESS;

	target_open(&session.target);
	session.area = display_parse_area(&session.target.display, options[AREA].value);
	session.face = typeface_open(options[FONT].value ?: "5x7", session.area.height, NULL);
	session.terminal = PLUGIN("terminal", terminal_open)(session.face, session.area.width,
							     session.area.height);

	/* Draw first, so that no program is started if the display refuses the drawing. */
	show(&session);
	vfd_dots_fill(&dots, &session.area, true);
	if (!session.target.output)
		target_warn_if_hidden(&session.target, &dots);

	if (operands[0]) {
		pty_start(&session.pty, operands, session.terminal->columns,
			  session.terminal->rows);
		session.terminal->answers = session.pty.fd;
	}

	show(&session);
	follow(&session);
	if (operands[0])
		status = pty_finish(&session.pty);

	paint(&session, &dots, false);
	session.terminal->release(session.terminal);
	if (session.target.output) {
		target_show(&session.target, &dots, &session.area);
	} else {
		target_put(&session.target, &dots, &session.area);
		display_wait(&session.target.display);
	}
	warn_of_missing(session.face, &session.missing);
	if (session.returns && !session.has_newline)
		warning("each line ended in a carriage return alone, so the next overwrote it;\n"
			"to keep them, pipe the text through tr '\\r' '\\n'");

	return status;
}

const struct command term_command = {
	.name = "term",
	.operands = "[-- PROGRAM [ARGUMENT...]]",
	.summary = "Be a terminal, for standard input or for a program",
	.details = "Lines wrap and scroll. A PROGRAM gets the keys that you press.\n",
	.most = ANY_NUMBER,
	.options = { options, layer_options, target_options },
	.run = run,
};
