// SPDX-License-Identifier: GPL-2.0
#include "base/cmdset.h"
#include "base/part.h"
#include "cli.h"
#include "plugin.h"
#include "text/cells.h"
#include "text/layout.h"
#include "text/letters.h"
#include "text/typeface.h"

#define MOST_NAMED	8

static void draw_cell(const struct vfd_font *font, u32 ch, struct bitmap *to, int x, int y)
{
	struct vfd_glyph glyph;

	if (!vfd_font_glyph(font, vfd_plain_form(ch), &glyph))
		vfd_font_glyph(font, '?', &glyph);
	for (unsigned int row = 0; row < font->height; row++)
		for (unsigned int column = 0; column < font->width; column++)
			if (vfd_glyph_dot(&glyph, font->width, font->height, column, row))
				bitmap_set(to, x + (int)column, y + (int)row);
}

static int draw_cells(struct typeface *face, const struct line *line, struct bitmap *to, int x,
		      int y)
{
	const struct vfd_font *font = ((struct cell_face *)face)->font;
	int pitch = font->width + 1, count = 0;
	u16 cells[VFD_MAX_CELLS * TEXT_MAX];
	struct vfd_cluster cluster = { };

	for (unsigned int i = 0; i < line->len; i++)
		count += vfd_cluster_add(&cluster, line->chars[i], count ? &cells[count - 1] : NULL,
					 cells + count);
	for (int i = 0; to && i < count; i++)
		draw_cell(font, cells[i], to, x + i * pitch, y);

	return count * pitch;
}

static bool has_cells(struct typeface *face, u32 ch)
{
	const struct cell_face *own = (struct cell_face *)face;
	struct vfd_cluster cluster = { };
	u16 cells[VFD_MAX_CELLS];
	struct vfd_glyph glyph;

	if (!vfd_cluster_add(&cluster, ch, NULL, cells))
		return true;
	if (cells[0] == '?')
		return ch == '?';

	ch = vfd_plain_form(cells[0]);

	return vfd_font_glyph(own->font, ch, &glyph) ||
	       (own->layout && own->layout->part->series->cmdset->rom_code(own->layout, ch));
}

void cell_face_init(struct cell_face *cells, const struct vfd_font *font,
		    const struct vfd_layout *layout)
{
	*cells = (struct cell_face){
		.face = { font->height + 1, 1, draw_cells, has_cells },
		.font = font,
		.layout = layout,
	};
}

/* Returns whether @name has the form of a driver's font, such as 5x7, and not of a system font. */
bool names_cell_font(const char *name)
{
	int end = 0;

	return sscanf(name, " %*u%*1[xX]%*u %n", &end) == 0 && end && !name[end];
}

/* Returns the driver's font called @name. @choices has a bit for each font that is allowed. */
const struct vfd_font *parse_cell_font(const char *name, unsigned int choices)
{
	const struct vfd_font *fonts[VFD_FONT_COUNT];
	const char *names = "";
	int count = 0;

	for (int i = 0; i < VFD_FONT_COUNT; i++) {
		if (choices & BIT(i)) {
			names = format("%s %s", names, vfd_fonts[i].name);
			fonts[count++] = &vfd_fonts[i];
		}
	}

	return fonts[parse_choice("the font", name, names + 1)];
}

static struct typeface *typeface_load(const char *name, int line_height)
{
	struct cell_face *cells;

	if (!names_cell_font(name))
		return keep(PLUGIN("fonts", font_open)(name, line_height));

	cells = keep(malloc(sizeof(*cells)));
	cell_face_init(cells, parse_cell_font(name, ~0U), NULL);

	return &cells->face;
}

/*
 * Opens a font, which stays valid until exit. @room is the height that is available for the
 * text. A font that is asked for again is not loaded again.
 */
struct typeface *typeface_open(const char *name, int room)
{
	static struct loaded {
		struct loaded *next;
		const char *name;
		int line_height;
		struct typeface *face;
	} *first;
	int line_height = min(room, USUAL_LINE_HEIGHT);
	struct loaded *font;

	for (font = first; font; font = font->next)
		if (font->line_height == line_height && !strcmp(font->name, name))
			return font->face;

	font = keep(malloc(sizeof(*font)));
	*font = (struct loaded){
		first, format("%s", name), line_height, typeface_load(name, line_height)
	};
	first = font;
	keep_all();

	return font->face;
}

int typeface_width_of(struct typeface *face, u32 ch)
{
	return face->draw(face, &(struct line){ .chars = &ch, .len = 1 }, NULL, 0, 0);
}

void warn_of_missing(struct typeface *face, const struct text *text)
{
	const char *names = "", *name;
	int count = 0;

	for (unsigned int i = 0; i < text->len && count <= MOST_NAMED; i++) {
		u32 ch = text->chars[i];

		if (ch == '\n' || vfd_is_zero_width(ch) || face->has(face, ch))
			continue;
		name = format(" %s (U+%04X)", text_utf8(&ch, 1), ch);
		if (!strstr(names, name))
			names = format("%s%s", names, count++ < MOST_NAMED ? name : " ...");
	}

	if (count && face->has == has_cells)
		warning("the %s font lacks%s; a font such as \"sans\" has more",
			((struct cell_face *)face)->font->name, names);
	else if (count)
		warning("no installed font has%s", names);
}
