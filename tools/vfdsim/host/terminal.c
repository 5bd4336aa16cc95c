// SPDX-License-Identifier: GPL-2.0
/*
 * The glass in a terminal: half blocks where they fit, or else braille. What is
 * still too wide is cut into strips, since scaling it down would ruin 5x7 text.
 */
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "host.h"

#define PHOSPHOR	"\033[38;5;86;48;5;16m"
#define PLAIN		"\033[0m"

/* A log has no width. This fits every part in one strip. */
#define DEFAULT_COLUMNS	160

struct style {
	unsigned int across, down;	/* dots in a character */
	void (*put)(const struct image *image, unsigned int x, unsigned int y);
};

static void put_block(const struct image *image, unsigned int x, unsigned int y)
{
	static const char * const blocks[] = { " ", "▀", "▄", "█" };

	fputs(blocks[image_dot(image, x, y) | image_dot(image, x, y + 1) << 1], stdout);
}

static void put_braille(const struct image *image, unsigned int x, unsigned int y)
{
	static const __u8 bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int dots = 0, i;

	for (i = 0; i < 8; i++)
		if (image_dot(image, x + i % 2, y + i / 2))
			dots |= bits[i / 2][i % 2];
	/* U+2800 + dots, in UTF-8. */
	printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
}

static unsigned int terminal_columns(void)
{
	const char *variable = getenv("COLUMNS");
	struct winsize size;

	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col >= 10)
		return size.ws_col;
	return variable && atoi(variable) >= 10 ? atoi(variable) : DEFAULT_COLUMNS;
}

static void put_rule(const char *left, unsigned int cells, const char *right)
{
	fputs(left, stdout);
	while (cells--)
		fputs("─", stdout);
	puts(right);
}

static void put_strip(const struct image *image, const struct style *style,
		      unsigned int first, unsigned int cells)
{
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");
	unsigned int cell, y;

	put_rule("┌", cells, "┐");
	for (y = 0; y < image->height; y += style->down) {
		fputs(colour ? "│" PHOSPHOR : "│", stdout);
		for (cell = first; cell < first + cells; cell++)
			style->put(image, cell * style->across, y);
		puts(colour ? PLAIN "│" : "│");
	}
	put_rule("└", cells, "┘");
}

void terminal_draw(const struct image *image, unsigned int columns)
{
	static const struct style blocks = { 1, 2, put_block }, braille = { 2, 4, put_braille };
	unsigned int room = (columns ?: terminal_columns()) - 2;
	const struct style *style = image->width <= room ? &blocks : &braille;
	unsigned int cells = (image->width + style->across - 1) / style->across;
	unsigned int strips = (cells + room - 1) / room;
	unsigned int each = (cells + strips - 1) / strips;
	unsigned int first;

	for (first = 0; first < cells; first += each)
		put_strip(image, style, first, cells - first < each ? cells - first : each);
}
