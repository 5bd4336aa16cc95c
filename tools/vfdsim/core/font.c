// SPDX-License-Identifier: GPL-2.0
/* Turns the drawings of the stand-in glyphs into dots, at each size. Links on its own. */
#include "vfdsim_font.h"

/* Rows from the top, each followed by a space or the end. '#' is a lit dot. */
struct drawing {
	__u16 unicode;
	char rows[7 * 6];
};

#include "font_5x7.h"
#include "font_coded.h"
#include "font_mini.h"

#define COUNT(drawings)	(sizeof(drawings) / sizeof(struct drawing))
#define CODED_RUNS	(sizeof(font_coded) / sizeof(__u16[2]))

static const char *find(const struct drawing *drawings, unsigned int count, __u32 unicode)
{
	unsigned int low = 0, high = count;

	while (low < high) {
		unsigned int middle = (low + high) / 2;

		if (drawings[middle].unicode == unicode)
			return drawings[middle].rows;
		if (drawings[middle].unicode < unicode)
			low = middle + 1;
		else
			high = middle;
	}
	return "";
}

/* The code point in binary, inside a frame that no drawing has. */
static const char *spell(struct drawing *drawing, __u32 unicode)
{
	unsigned int run = 0, bit;

	while (run < CODED_RUNS && font_coded[run][1] < unicode)
		run++;
	if (run == CODED_RUNS || font_coded[run][0] > unicode)
		return "";

	*drawing = (struct drawing){ unicode, "##.## #.... #.... #.... #.... ..... #.###" };
	for (bit = 0; bit < 16; bit++)
		if (unicode >> bit & 1)
			drawing->rows[(1 + bit / 4) * 6 + 1 + bit % 4] = '#';
	return drawing->rows;
}

bool vfdsim_glyph(enum vfdsim_font font, __u32 unicode, struct vfdsim_glyph *glyph)
{
	static const struct {
		__u8 width, height;
	} sizes[] = {
		[VFDSIM_FONT_MINI] = { 0, 5 },
		[VFDSIM_FONT_5X7] = { 5, 7 },
		[VFDSIM_FONT_10X14] = { 10, 14 },
		[VFDSIM_FONT_7X15] = { 7, 15 },
		[VFDSIM_FONT_20X28] = { 20, 28 },
	};
	bool mini = font == VFDSIM_FONT_MINI;
	const char *rows = mini ? find(font_mini, COUNT(font_mini), unicode) :
				  find(font_5x7, COUNT(font_5x7), unicode);
	unsigned int width = 0, height = mini ? 5 : 7;
	struct drawing spelt;
	unsigned int x, y;

	if (!*rows && !mini)
		rows = spell(&spelt, unicode);
	if (!*rows || (unsigned int)font > VFDSIM_FONT_20X28)
		return false;
	while (rows[width] != ' ')
		width++;

	*glyph = (struct vfdsim_glyph){
		.width = mini ? width : sizes[font].width,
		.height = sizes[font].height,
	};
	/* Each dot takes the value of the drawing under its centre. */
	for (x = 0; x < glyph->width; x++) {
		for (y = 0; y < glyph->height; y++) {
			unsigned int from_x = (2 * x + 1) * width / (2 * glyph->width);
			unsigned int from_y = (2 * y + 1) * height / (2 * glyph->height);

			if (rows[from_y * (width + 1) + from_x] == '#')
				glyph->column[x] |= 1U << y;
		}
	}
	return true;
}

void vfdsim_glyph_trim(struct vfdsim_glyph *glyph)
{
	unsigned int first = 0, end = glyph->width;
	unsigned int x;

	while (end && !glyph->column[end - 1])
		end--;
	while (first < end && !glyph->column[first])
		first++;
	for (x = 0; x < glyph->width; x++)
		glyph->column[x] = first + x < end ? glyph->column[first + x] : 0;
	glyph->width = end ? end - first : 2;
}

__u32 vfdsim_glyph_at(unsigned int index)
{
	unsigned int drawn = 0, run = 0;
	__u32 coded = font_coded[0][0];

	/* Merges the two lists, of which the drawings end last. */
	while (drawn < COUNT(font_5x7)) {
		bool is_coded = run < CODED_RUNS && coded < font_5x7[drawn].unicode;

		if (!index--)
			return is_coded ? coded : font_5x7[drawn].unicode;
		if (!is_coded)
			drawn++;
		else if (coded++ == font_coded[run][1] && ++run < CODED_RUNS)
			coded = font_coded[run][0];
	}
	return 0;
}

/* A corner that shows which way up it is, and a diagonal whose place gives the number. */
void vfdsim_pattern(unsigned int number, __u16 columns[16])
{
	unsigned int x;

	for (x = 0; x < 16; x++)
		columns[x] = 1U << (x + number) % 16 | (x < 4 ? 1 : 0);
	columns[0] |= 0x07;
}
