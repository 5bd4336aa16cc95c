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
/* How many fonts stay open, for a program that draws frame after frame */
#define MOST_OPEN	8

static void draw_cell(const struct vfd_font *font, u32 ch, struct bitmap *to, int x, int y)
{
	struct vfd_glyph glyph;

	if (vfd_is_block(ch)) {
		bitmap_block(to, ch, x, y, font->width + 1, font->height + 1);
		return;
	}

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

	if (vfd_is_block(ch) || !vfd_cluster_add(&cluster, ch, NULL, cells))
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

static struct typeface *open_cell_font(const char *name)
{
	static struct cell_face faces[VFD_FONT_COUNT];
	const struct vfd_font *font = parse_cell_font(name, ~0U);

	cell_face_init(&faces[font->id], font, NULL);

	return &faces[font->id].face;
}

/* Returns a font that is still open, or else opens it in place of the longest unused font. */
static struct typeface *open_system_font(const char *name, int line_height)
{
	static struct open_font {
		char *name;
		int line_height;
		struct typeface *face;
	} fonts[MOST_OPEN];
	struct open_font *font = fonts, found;

	while (font->name && (font->line_height != line_height || strcmp(font->name, name))) {
		if (font < fonts + MOST_OPEN - 1) {
			font++;
			continue;
		}
		font->face->close(font->face);
		free(font->name);
		font->name = NULL;
	}
	if (!font->name) {
		font->face = PLUGIN("fonts", font_open)(name, line_height);
		font->name = allocated(strdup(name));
		font->line_height = line_height;
	}

	found = *font;
	memmove(fonts + 1, fonts, (font - fonts) * sizeof(*fonts));
	fonts[0] = found;

	return found.face;
}

/*
 * Opens a font for drawing @text, or any text if that is NULL. @room is the height that is
 * available. The font stays valid until the next call.
 */
struct typeface *typeface_open(const char *name, int room, const struct text *text)
{
	struct typeface *face;

	if (names_cell_font(name))
		return open_cell_font(name);

	face = open_system_font(name, min(room, USUAL_LINE_HEIGHT));
	face->prepare(face, text, room);

	return face;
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
