// SPDX-License-Identifier: GPL-2.0
#include "text/typeset.h"

#define FIRST_TRY	32U

int typeset_width(struct typeface *face, const struct line *line)
{
	return line->len ? face->draw(face, line, NULL, 0, 0) - face->gap : 0;
}

/*
 * Returns how many characters of @line fit. It is at least one, so that wrapping makes progress.
 * The search begins with a short piece, so that its cost does not grow with the paragraph.
 */
static unsigned int count_fitting(const struct typesetter *setter, struct line line)
{
	unsigned int all = line.len, fits = 1, too_many;

	if (setter->width == INT_MAX)
		return all;

	for (too_many = min(all, FIRST_TRY);; too_many = min(all, 2 * too_many)) {
		line.len = too_many;
		if (typeset_width(setter->face, &line) > setter->width)
			break;
		if (too_many == all)
			return all;
		fits = too_many;
	}

	while (fits + 1 < too_many) {
		line.len = (fits + too_many) / 2;
		if (typeset_width(setter->face, &line) <= setter->width)
			fits = line.len;
		else
			too_many = line.len;
	}

	return fits;
}

/*
 * Chinese and Japanese have no spaces, so a line may break before any kana or ideograph but a
 * mark.
 */
static bool may_begin_line(u32 ch)
{
	return ch == ' ' || (ch >= 0x3041 && ch <= 0x9fff && (ch < 0x3099 || ch > 0x309c) &&
			     ch != 0x30fc);
}

/* Stores the next line of the text in @line. Returns false at the end of the text. */
bool typeset_line(struct typesetter *setter, struct line *line)
{
	const struct text *text = setter->text;
	const u32 *chars = text->chars + setter->done;
	unsigned int len = 0, fits, next;

	if (setter->done >= text->len)
		return false;

	while (setter->done + len < text->len && chars[len] != '\n')
		len++;
	*line = (struct line){ chars, len, setter->rtl };
	if (setter->face->is_rtl && (!setter->done || chars[-1] == '\n'))
		line->rtl = setter->face->is_rtl(line);
	setter->rtl = line->rtl;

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

/* Measures the lines that begin within a height of @room dots. Later lines could not show. */
void typeset_measure(struct typesetter setter, int room, int *width, int *height)
{
	struct line line;

	*width = 0;
	*height = -setter.face->gap;
	while (*height + setter.face->gap < room && typeset_line(&setter, &line)) {
		int own = typeset_width(setter.face, &line);

		*width = max(*width, own);
		*height += setter.face->height;
	}
}

/*
 * Draws the text into @to, from @left and @top on. @place is an index into PLACES. Returns
 * false if some lines did not fit. The first line is always drawn.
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
