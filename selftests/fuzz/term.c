// SPDX-License-Identifier: GPL-2.0
/*
 * A program's output to "vfdctl term". Whatever it holds, the terminal neither crashes nor hangs,
 * and shows the text that follows a reset.
 */
#include "fuzz.h"
#include "text/terminal.h"

/* The pieces of control sequences, so that random bytes soon make whole ones */
static const char *const pieces[] = {
	"\033[", "\033[", "\033[?", "\033", "\033#", "\033(", "\033]", "\033P", ";", ";", ":", "0",
	"1", "2", "4", "6", "38", "69", "1049", "99999", ";;;;;;;;;", "h", "l", "m", "b", "r", "s",
	"H", "@", "\n", "\r",
};

static const u32 odd_chars[] = { 0x85, 0x9b, 0xe9, 0x301, 0x200b, 0x2588, 0x65e5, 0x1f600 };

/* Each character is one dot, so that a bitmap has a dot for each cell. */
static int draw_dot(struct typeface *face, const struct line *line, struct bitmap *to, int x, int y)
{
	if (to)
		bitmap_set(to, x, y);

	return 1;
}

static bool has_all(struct typeface *face, u32 ch)
{
	return true;
}

static void feed_string(struct terminal *terminal, const char *string)
{
	while (*string)
		terminal->feed(terminal, *string++);
}

void fuzz(struct input *input)
{
	static struct typeface face = { .height = 1, .draw = draw_dot, .has = has_all };
	static struct text missing;
	int columns = 2 + choose(input, 45), rows = 1 + choose(input, 8);
	struct terminal *terminal = terminal_open(&face, columns, rows);
	struct bitmap *bitmap = bitmap_new(columns, rows);

	while (input->len) {
		unsigned int byte = choose(input, 256);

		if (byte < 0x80)
			terminal->feed(terminal, byte);
		else if (byte < 0xf0)
			feed_string(terminal, pieces[byte % ARRAY_SIZE(pieces)]);
		else if (byte < 0xff)
			terminal->feed(terminal, odd_chars[byte % ARRAY_SIZE(odd_chars)]);
		else
			terminal->paint(terminal, bitmap, true, &missing);
	}

	memset(bitmap->dots, 0, columns * rows);
	feed_string(terminal, "\033cT");
	terminal->paint(terminal, bitmap, false, &missing);
	for (int i = 0; i < columns * rows; i++)
		assert(bitmap->dots[i] == !i);

	terminal->release(terminal);
	free(bitmap);
}
