// SPDX-License-Identifier: GPL-2.0
/* The terminal emulator of "vfdctl term", built on libvterm. */
#include <unistd.h>

#include "plugins/terminal-guard.h"
#include "text/terminal.h"

/* libvterm's mark for the right half of a wide character */
#define RIGHT_HALF	((uint32_t)-1)

struct emulator {
	struct terminal terminal;
	struct typeface *face;
	int cell_width;
	VTerm *vterm;
	struct guard guard;
	bool cursor_shows;
};

static int on_property(VTermProp property, VTermValue *value, void *data)
{
	struct emulator *own = data;

	if (property == VTERM_PROP_CURSORVISIBLE)
		own->cursor_shows = value->boolean;

	return true;
}

static void on_answer(const char *bytes, size_t len, void *data)
{
	struct terminal *terminal = data;

	/* Drop the reply if the program is not reading its input. */
	if (terminal->answers >= 0 && write(terminal->answers, bytes, len) < 0 && errno != EAGAIN)
		terminal->answers = -1;
}

static void feed(struct terminal *terminal, u32 ch)
{
	guard_add(&((struct emulator *)terminal)->guard, ch);
}

static void invert(struct bitmap *bitmap, int left, int top, int width, int height)
{
	for (int y = top; y < min(top + height, bitmap->height); y++)
		for (int x = left; x < min(left + width, bitmap->width); x++)
			bitmap->dots[y * bitmap->width + x] ^= true;
}

static void note_missing(struct text *missing, u32 ch)
{
	for (unsigned int i = 0; i < missing->len; i++)
		if (missing->chars[i] == ch)
			return;
	if (missing->len < TEXT_MAX)
		missing->chars[missing->len++] = ch;
}

static void paint_letter(struct emulator *own, const VTermScreenCell *cell, struct bitmap *to,
			 VTermPos at, struct text *missing)
{
	struct line line = { .chars = cell->chars };

	while (line.len < VTERM_MAX_CHARS_PER_CELL && cell->chars[line.len])
		line.len++;
	if (!line.len || cell->chars[0] == RIGHT_HALF || cell->chars[0] == ' ')
		return;

	/* A font's own blocks need not have the size of the cell, and then would not join. */
	if (vfd_is_block(cell->chars[0])) {
		bitmap_block(to, cell->chars[0], at.col * own->cell_width,
			     at.row * own->face->height, own->cell_width, own->face->height);
		return;
	}

	if (!own->face->has(own->face, cell->chars[0]))
		note_missing(missing, cell->chars[0]);
	own->face->draw(own->face, &line, to, at.col * own->cell_width, at.row * own->face->height);
}

/* Draws underline and reverse video, the only attributes that a monochrome glass can show. */
static void paint_attributes(struct emulator *own, const VTermScreenCell *cell, struct bitmap *to,
			     VTermPos at, bool has_cursor)
{
	int height = own->face->height, x = at.col * own->cell_width, y = at.row * height;
	int width = own->cell_width * max(cell->width, 1);

	if (cell->chars[0] == RIGHT_HALF)
		return;
	if (cell->attrs.underline || has_cursor)
		for (int i = 0; i < width; i++)
			bitmap_set(to, x + i, y + height - 1);
	if (cell->attrs.reverse)
		invert(to, x, y, width, height);
}

static void paint(struct terminal *terminal, struct bitmap *to, bool with_cursor,
		  struct text *missing)
{
	struct emulator *own = (struct emulator *)terminal;
	VTermScreenCell cell;
	VTermPos at, cursor;

	guard_flush(&own->guard);
	vterm_state_get_cursorpos(vterm_obtain_state(own->vterm), &cursor);
	for (at.row = 0; at.row < terminal->rows; at.row++) {
		for (at.col = 0; at.col < terminal->columns; at.col++) {
			vterm_screen_get_cell(vterm_obtain_screen(own->vterm), at, &cell);
			paint_letter(own, &cell, to, at, missing);
			paint_attributes(own, &cell, to, at, with_cursor && own->cursor_shows &&
					 !vterm_pos_cmp(at, cursor));
		}
	}
}

static void release(struct terminal *terminal)
{
	struct emulator *own = (struct emulator *)terminal;

	guard_release(&own->guard);
	vterm_free(own->vterm);
}

struct terminal *terminal_open(struct typeface *face, int width, int height)
{
	static const VTermScreenCallbacks callbacks = { .settermprop = on_property };
	static struct emulator own;
	struct terminal *terminal = &own.terminal;
	VTermScreen *screen;

	own.face = face;
	own.cell_width = max(typeface_width_of(face, 'M'), 1);
	*terminal = (struct terminal){
		.columns = width / own.cell_width,
		.rows = height / face->height,
		.answers = -1,
		.feed = feed,
		.paint = paint,
		.release = release,
	};
	/* A wide character takes two columns. */
	if (terminal->columns < 2 || !terminal->rows)
		die("there is no room for two characters of this font");

	own.vterm = allocated(vterm_new(terminal->rows, terminal->columns));
	vterm_set_utf8(own.vterm, true);
	vterm_output_set_callback(own.vterm, on_answer, terminal);
	screen = vterm_obtain_screen(own.vterm);
	vterm_screen_set_callbacks(screen, &callbacks, &own);
	vterm_screen_enable_altscreen(screen, true);
	vterm_screen_reset(screen, true);
	guard_init(&own.guard, own.vterm);

	return terminal;
}
