// SPDX-License-Identifier: GPL-2.0
/*
 * Sends the difference between two scenes.
 *
 * The driver does not know the shapes in a module's ROM. So the dots under such
 * a character all count as wrong when it has to go, and as untouchable while it
 * stays. Dots go first and new characters last, which leaves the planner free
 * to write whole columns across them.
 */
#include <linux/string.h>

#include "cmdset.h"
#include "part.h"
#include "scene.h"

static bool vfd_rom_has_shape(u16 rom)
{
	return rom != VFD_ROM_NONE && rom != ' ';
}

static u16 vfd_scene_old_rom(const struct vfd_scene *shown, const struct vfd_scene *wanted,
			     unsigned int column, unsigned int row)
{
	if (!vfd_layout_same_cells(&shown->layout, &wanted->layout))
		return VFD_ROM_NONE;

	return shown->rom[row][column];
}

/* A space is worth sending only to wipe out another character from ROM. */
static bool vfd_scene_cell_is_due(const struct vfd_scene *shown, const struct vfd_scene *wanted,
				  unsigned int column, unsigned int row)
{
	u16 old = vfd_scene_old_rom(shown, wanted, column, row);
	u16 rom = wanted->rom[row][column];

	return rom == ' ' ? vfd_rom_has_shape(old) : rom != VFD_ROM_NONE && rom != old;
}

static void vfd_scene_mark(struct vfd_dots *dots, const struct vfd_layout *layout,
			   unsigned int column, unsigned int row, bool set)
{
	struct vfd_rect cell = vfd_layout_cell(layout, column, row);
	struct vfd_rect box = vfd_layout_rom(layout, &cell);

	vfd_dots_fill(dots, &box, set);
}

static void vfd_scene_compare(const struct vfd_scene *shown, const struct vfd_scene *wanted,
			      struct vfd_change *change)
{
	unsigned int band, x, column, row;

	change->wanted = &wanted->dots;
	memset(&change->keep, 0, sizeof(change->keep));
	memset(&change->unsure, 0, sizeof(change->unsure));
	change->still = false;

	for (band = 0; band < VFD_MAX_BANDS; band++)
		for (x = 0; x < VFD_MAX_WIDTH; x++)
			change->wrong.band[band][x] = shown->dots.band[band][x] ^
						      wanted->dots.band[band][x];

	for (row = 0; row < shown->layout.rows; row++) {
		for (column = 0; column < shown->layout.columns; column++) {
			if (!vfd_rom_has_shape(shown->rom[row][column]))
				continue;
			vfd_scene_mark(&change->wrong, &shown->layout, column, row, true);
			vfd_scene_mark(&change->unsure, &shown->layout, column, row, true);
			change->still = true;
		}
	}

	for (row = 0; row < wanted->layout.rows; row++) {
		for (column = 0; column < wanted->layout.columns; column++) {
			bool due = vfd_scene_cell_is_due(shown, wanted, column, row);
			bool stays = !due && vfd_rom_has_shape(wanted->rom[row][column]);

			if (due || stays)
				vfd_scene_mark(&change->wrong, &wanted->layout, column, row, false);
			if (due)
				vfd_scene_mark(&change->unsure, &wanted->layout, column, row, true);
			if (stays)
				vfd_scene_mark(&change->keep, &wanted->layout, column, row, true);
		}
	}
}

/* Between two words a space is shorter than a move, unless it means changing pages. */
static bool vfd_scene_cell_bridges(const struct vfd_scene *shown, const struct vfd_scene *wanted,
				   unsigned int column, unsigned int row)
{
	return wanted->rom[row][column] == ' ' &&
	       column && column + 1 < wanted->layout.columns &&
	       !VFD_ROM_PAGE(wanted->rom[row][column - 1] & wanted->rom[row][column + 1]) &&
	       vfd_scene_cell_is_due(shown, wanted, column - 1, row) &&
	       vfd_scene_cell_is_due(shown, wanted, column + 1, row);
}

/* @change is working space, as it is too large for the stack. */
void vfd_scene_send(struct vfd_encoder *enc, const struct vfd_scene *shown,
		    const struct vfd_scene *wanted, struct vfd_change *change)
{
	const struct vfd_layout *layout = &wanted->layout;
	unsigned int column, row;

	vfd_scene_compare(shown, wanted, change);
	vfd_plan(enc, change);

	for (row = 0; row < layout->rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			struct vfd_rect cell = vfd_layout_cell(layout, column, row);

			if (vfd_scene_cell_is_due(shown, wanted, column, row) ||
			    vfd_scene_cell_bridges(shown, wanted, column, row))
				enc->part->series->cmdset->rom_char(enc, layout, &cell,
								    wanted->rom[row][column]);
		}
	}
}
