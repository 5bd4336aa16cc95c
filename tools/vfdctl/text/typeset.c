// SPDX-License-Identifier: GPL-2.0
#include "text/typeset.h"

int typeset_width(struct typeface *face, const struct line *line)
{
	return line->len ? face->draw(face, line, NULL, 0, 0) - face->gap : 0;
}

/* How many of the characters fit; at least one, so that the text comes to an end */
static unsigned int count_fitting(const struct typesetter *setter, struct line line)
{
	unsigned int fits = 1, too_many = line.len;

	if (typeset_width(setter->face, &line) <= setter->width)
		return line.len;

	while (fits + 1 < too_many) {
		line.len = (fits + too_many) / 2;
		if (typeset_width(setter->face, &line) <= setter->width)
			fits = line.len;
		else
			too_many = line.len;
	}

	return fits;
}

/* Chinese and Japanese have no spaces, and break before any letter that is not a sign. */
static bool may_begin_line(u32 ch)
{
	return ch == ' ' || (ch >= 0x3041 && ch <= 0x9fff && (ch < 0x3099 || ch > 0x309c) &&
			     ch != 0x30fc);
}

/* Takes the next line, and returns false if there is none. */
bool typeset_line(struct typesetter *setter, struct line *line)
{
	const struct text *text = setter->text;
	const u32 *chars = text->chars + setter->done;
	unsigned int len = 0, fits, next;

	if (setter->done >= text->len)
		return false;

	while (setter->done + len < text->len && chars[len] != '\n')
		len++;
	*line = (struct line){ chars, len, setter->backwards };
	if (setter->face->reads_backwards && (!setter->done || chars[-1] == '\n'))
		line->backwards = setter->face->reads_backwards(line);
	setter->backwards = line->backwards;

	fits = count_fitting(setter, *line);
	if (fits == len || setter->cut) {
		line->len = fits;
		setter->done += len + 1;
		return true;
	}

	for (line->len = fits; line->len && !may_begin_line(chars[line->len]);)
		line->len--;
	line->len = line->len ?: fits;

	for (next = line->len; next < len && chars[next] == ' ';)
		next++;
	setter->done += next + (next == len);

	return true;
}

void typeset_measure(struct typesetter setter, int *width, int *height)
{
	struct line line;

	*width = 0;
	*height = -setter.face->gap;
	while (typeset_line(&setter, &line)) {
		int own = typeset_width(setter.face, &line);

		*width = max(*width, own);
		*height += setter.face->height;
	}
}

/*
 * Fills the bitmap from @left and @top on. @place is from 0 for top left to 8 for
 * bottom right. Returns false if some lines found no room; the first always shows.
 */
bool typeset(struct typesetter setter, struct bitmap *to, int left, int top, unsigned int place)
{
	struct typeface *face = setter.face;
	int room = to->height - top + face->gap, most = max(room / face->height, 1), count = 0;
	struct typesetter counter = setter;
	struct line line;

	while (count < most && typeset_line(&counter, &line))
		count++;

	top += (room - count * face->height) * (int)(place / 3) / 2;
	for (; count-- && typeset_line(&setter, &line); top += face->height) {
		int spare = place % 3 ? setter.width - typeset_width(face, &line) : 0;

		face->draw(face, &line, to, left + spare * (int)(place % 3) / 2, top);
	}

	return setter.done >= setter.text->len;
}
