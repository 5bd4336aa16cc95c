// SPDX-License-Identifier: GPL-2.0
/* Lays the text layer over a scene, choosing ROM or dots for each character. */
#include <linux/string.h>

#include "cmdset.h"
#include "part.h"
#include "scene.h"
#include "text.h"

void vfd_scene_clear(struct vfd_scene *scene)
{
	memset(scene, 0, sizeof(*scene));
}

/* Returns the character's place in ROM, or draws it if it has none. */
static u16 vfd_compose_char(struct vfd_scene *scene, const struct vfd_text *text,
			    const struct vfd_rect *cell, u32 ch, bool as_dots)
{
	const struct vfd_layout *layout = &text->layout;
	const struct vfd_cmdset *cmdset = layout->part->series->cmdset;
	struct vfd_rect box = vfd_layout_glyph(layout, cell);
	struct vfd_glyph glyph;
	u16 rom;

	if (ch < VFD_CUSTOM_GLYPHS) {
		/* These have an eighth row, so that bars can join up. */
		box.y = cell->y;
		box.height = cell->height;
		vfd_glyph_draw(&text->custom[ch], &scene->dots, &box);
		return VFD_ROM_NONE;
	}

	ch = vfd_plain_form(ch);
	rom = as_dots ? VFD_ROM_NONE : cmdset->rom_code(layout->font, ch);
	if (rom || ch == ' ')
		return rom;

	if (!vfd_font_glyph(layout->font, ch, &glyph)) {
		if (!as_dots)
			return cmdset->rom_code(layout->font, '?');
		vfd_font_glyph(layout->font, '?', &glyph);
	}
	vfd_glyph_draw(&glyph, &scene->dots, &box);

	return VFD_ROM_NONE;
}

/*
 * The modules' own cursors would show wherever the last command happened to
 * end, and slow every command down, so this one is made of dots.
 */
static u16 vfd_compose_cursor(struct vfd_scene *scene, const struct vfd_text *text,
			      const struct vfd_rect *cell, u32 ch,
			      const struct vfd_text_view *view)
{
	const struct vfd_layout *layout = &text->layout;
	struct vfd_rect box = vfd_layout_glyph(layout, cell);
	struct vfd_rect underline = { cell->x, cell->y + cell->height - 1, cell->width, 1 };
	bool as_dots = view->as_dots;

	if (text->modes & VFD_TEXT_CURSOR) {
		vfd_dots_fill(&scene->dots, &underline, true);
		/* A banded character from ROM would take the underline's row too. */
		as_dots |= layout->part->series->cmdset->banded_text;
	}

	if (text->modes & VFD_TEXT_BLINK && view->blink_lit) {
		vfd_dots_fill(&scene->dots, &box, true);
		return VFD_ROM_NONE;
	}

	return vfd_compose_char(scene, text, cell, ch, as_dots);
}

void vfd_scene_add_text(struct vfd_scene *scene, const struct vfd_text *text,
			const struct vfd_text_view *view)
{
	const struct vfd_layout *layout = &text->layout;
	unsigned int rows = text->modes & VFD_TEXT_ONE_LINE ? 1 : layout->rows;
	/* At the end of a line the cursor rests on the last character. */
	unsigned int cursor = text->x < layout->columns ? text->x : layout->columns - 1;
	unsigned int column, row;

	scene->layout = *layout;
	vfd_dots_fill(&scene->dots, &layout->area, false);
	if (text->modes & VFD_TEXT_HIDDEN)
		return;

	for (row = 0; row < rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			struct vfd_rect cell = vfd_layout_cell(layout, column, row);
			unsigned int x = (column + text->shift) % layout->columns;
			u16 ch = vfd_text_cell(text, x, row, view->guess);

			scene->rom[row][column] = x == cursor && row == text->y ?
				vfd_compose_cursor(scene, text, &cell, ch, view) :
				vfd_compose_char(scene, text, &cell, ch, view->as_dots);
		}
	}
}
