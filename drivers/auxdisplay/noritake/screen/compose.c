// SPDX-License-Identifier: GPL-2.0
/* Lays text over a scene. Each character comes from the module's ROM or is drawn as dots. */
#include <linux/string.h>

#include "base/cmdset.h"
#include "screen/scene.h"
#include "text/blocks.h"
#include "text/letters.h"
#include "text/text.h"

void vfd_scene_clear(struct vfd_scene *scene)
{
	memset(scene, 0, sizeof(*scene));
}

static bool vfd_compose_as_dots(const struct vfd_text_view *view, const struct vfd_rect *cell)
{
	unsigned int i;

	for (i = 0; i < view->cover_count; i++)
		if (vfd_rects_meet(cell, &view->covers[i]))
			return true;

	return view->as_dots;
}

/* Returns the ROM code of @ch. If the ROM cannot be used, draws @ch and returns %VFD_ROM_NONE. */
static u16 vfd_compose_char(struct vfd_scene *scene, const struct vfd_layout *layout,
			    const struct vfd_rect *cell, u32 ch, bool as_dots)
{
	const struct vfd_cmdset *cmdset = layout->part->series->cmdset;
	struct vfd_rect box = vfd_layout_glyph(layout, cell);
	struct vfd_glyph glyph;
	u16 rom;

	if (vfd_is_block(ch)) {
		vfd_block_draw(ch, cell, &scene->dots);
		return VFD_ROM_NONE;
	}

	ch = vfd_plain_form(ch);
	rom = as_dots ? VFD_ROM_NONE : cmdset->rom_code(layout, ch);
	if (rom || ch == ' ')
		return rom;

	if (!vfd_font_glyph(layout->font, ch, &glyph)) {
		rom = as_dots ? VFD_ROM_NONE : cmdset->rom_code(layout, '?');
		if (rom)
			return rom;
		vfd_font_glyph(layout->font, '?', &glyph);
	}
	vfd_glyph_draw(&glyph, &scene->dots, &box);

	return VFD_ROM_NONE;
}

static u16 vfd_compose_cell(struct vfd_scene *scene, const struct vfd_text *text,
			    const struct vfd_rect *cell, u32 ch, bool as_dots)
{
	struct vfd_rect box = vfd_layout_glyph(&text->layout, cell);

	if (ch >= VFD_CUSTOM_GLYPHS)
		return vfd_compose_char(scene, &text->layout, cell, ch, as_dots);

	/* A user-defined glyph fills the cell's whole height, so that bar graphs have no gaps. */
	box.y = cell->y;
	box.height = cell->height;
	vfd_glyph_draw(&text->custom[ch], &scene->dots, &box);

	return VFD_ROM_NONE;
}

/*
 * The cursor is drawn as dots. The module's own cursor would show wherever the last
 * command happened to end, and would slow every command down.
 */
static u16 vfd_compose_cursor(struct vfd_scene *scene, const struct vfd_text *text,
			      const struct vfd_rect *cell, u32 ch,
			      const struct vfd_text_view *view)
{
	const struct vfd_layout *layout = &text->layout;
	struct vfd_rect box = vfd_layout_glyph(layout, cell);
	struct vfd_rect underline = { cell->x, cell->y + cell->height - 1, cell->width, 1 };
	bool as_dots = vfd_compose_as_dots(view, cell);

	if (text->modes & VFD_TEXT_CURSOR) {
		vfd_dots_fill(&scene->dots, &underline, true);
		/* A ROM character that overwrites its whole cell would erase the underline. */
		as_dots |= layout->part->series->cmdset->banded_text;
	}

	if (text->modes & VFD_TEXT_BLINK && view->blink_lit) {
		vfd_dots_fill(&scene->dots, &box, true);
		return VFD_ROM_NONE;
	}

	return vfd_compose_cell(scene, text, cell, ch, as_dots);
}

void vfd_scene_add_text(struct vfd_scene *scene, const struct vfd_text *text,
			const struct vfd_text_view *view)
{
	const struct vfd_layout *layout = &text->layout;
	unsigned int rows = text->modes & VFD_TEXT_ONE_LINE ? 1 : layout->rows;
	/* At the end of a line the cursor rests on the last character. */
	unsigned int cursor = text->x < layout->columns ? text->x : layout->columns - 1;
	struct vfd_grid *grid = &scene->grids[0];
	unsigned int column, row;

	grid->layout = *layout;
	vfd_dots_fill(&scene->dots, &layout->area, false);
	if (text->modes & VFD_TEXT_HIDDEN)
		return;

	for (row = 0; row < rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			struct vfd_rect cell = vfd_layout_cell(layout, column, row);
			unsigned int x = (column + text->shift) % layout->columns;
			u16 ch = vfd_text_cell(text, x, row, view->guess);

			grid->rom[row][column] = x == cursor && row == text->y ?
				vfd_compose_cursor(scene, text, &cell, ch, view) :
				vfd_compose_cell(scene, text, &cell, ch,
						 vfd_compose_as_dots(view, &cell));
		}
	}
}

/*
 * Lays one of the scene's grids over its dots. The caller has set the grid's layout and
 * put Unicode characters in its cells, which this function replaces by ROM codes.
 */
void vfd_scene_add_grid(struct vfd_scene *scene, struct vfd_grid *grid,
			const struct vfd_text_view *view)
{
	const struct vfd_layout *layout = &grid->layout;
	unsigned int column, row;

	vfd_dots_fill(&scene->dots, &layout->area, false);

	for (row = 0; row < VFD_MAX_ROWS; row++) {
		for (column = 0; column < VFD_MAX_COLUMNS; column++) {
			struct vfd_rect cell = vfd_layout_cell(layout, column, row);
			u16 *rom = &grid->rom[row][column];

			*rom = row >= layout->rows || column >= layout->columns ? VFD_ROM_NONE :
			       vfd_compose_char(scene, layout, &cell, *rom,
						vfd_compose_as_dots(view, &cell));
		}
	}
}
