// SPDX-License-Identifier: GPL-2.0
/*
 * Sends the difference between two scenes.
 *
 * The driver does not know the shapes of the characters in a module's ROM. When such
 * a character has to go, all the dots of its cell therefore count as wrong, and while
 * it stays, the planner must not touch them. Dots are sent first and new characters
 * last, so the planner is free to write across the cells of the new characters.
 */
#include <linux/string.h>

#include "base/cmdset.h"
#include "screen/scene.h"

static bool vfd_rom_has_shape(u16 rom)
{
	return rom != VFD_ROM_NONE && rom != ' ';
}

/* Whether the module draws any letter of @scene, so that the driver cannot know the exact dots */
bool vfd_scene_uses_rom(const struct vfd_scene *scene)
{
	unsigned int i, column, row;

	for (i = 0; i < VFD_GRIDS; i++)
		for (row = 0; row < VFD_MAX_ROWS; row++)
			for (column = 0; column < VFD_MAX_COLUMNS; column++)
				if (vfd_rom_has_shape(scene->grids[i].rom[row][column]))
					return true;

	return scene->hole.width;
}

/* Whether a cell's ROM character must be sent. A space is sent only to erase another character. */
static bool vfd_cell_is_due(const struct vfd_grid *shown, const struct vfd_grid *wanted,
			    unsigned int column, unsigned int row)
{
	u16 old = vfd_layout_same_cells(&shown->layout, &wanted->layout) ?
		  shown->rom[row][column] : VFD_ROM_NONE;
	u16 rom = wanted->rom[row][column];

	return rom == ' ' ? vfd_rom_has_shape(old) : rom != VFD_ROM_NONE && rom != old;
}

/*
 * Whether to send a space that lies between two characters which are both being sent. That is
 * shorter than moving the cursor past it, unless it needs a change of the ROM's page.
 */
static bool vfd_cell_bridges(const struct vfd_grid *shown, const struct vfd_grid *wanted,
			     unsigned int column, unsigned int row)
{
	return wanted->rom[row][column] == ' ' &&
	       column && column + 1 < wanted->layout.columns &&
	       !VFD_ROM_PAGE(wanted->rom[row][column - 1] & wanted->rom[row][column + 1]) &&
	       vfd_cell_is_due(shown, wanted, column - 1, row) &&
	       vfd_cell_is_due(shown, wanted, column + 1, row);
}

static struct vfd_rect vfd_cell_box(const struct vfd_grid *grid, unsigned int column,
				    unsigned int row)
{
	struct vfd_rect cell = vfd_layout_cell(&grid->layout, column, row);

	return vfd_layout_rom(&grid->layout, &cell);
}

static void vfd_cell_send(struct vfd_encoder *enc, const struct vfd_grid *grid,
			  unsigned int column, unsigned int row)
{
	struct vfd_rect cell = vfd_layout_cell(&grid->layout, column, row);

	enc->part->series->cmdset->rom_char(enc, &grid->layout, &cell, grid->rom[row][column]);
}

static void vfd_change_begin(struct vfd_change *change, const struct vfd_dots *shown,
			     const struct vfd_dots *wanted)
{
	unsigned int band, x;

	change->wanted = wanted;
	change->no_shift = false;
	change->wants_shift = false;
	memset(&change->keep, 0, sizeof(change->keep));
	memset(&change->unknown, 0, sizeof(change->unknown));

	for (band = 0; band < VFD_MAX_BANDS; band++)
		for (x = 0; x < VFD_MAX_WIDTH; x++)
			change->wrong.band[band][x] = shown->band[band][x] ^ wanted->band[band][x];
}

static void vfd_change_unknown(struct vfd_change *change, const struct vfd_rect *area, bool wrong)
{
	vfd_dots_fill(&change->wrong, area, wrong);
	vfd_dots_fill(&change->unknown, area, true);
	change->no_shift |= area->width > 0;
}

static void vfd_change_keep(struct vfd_change *change, const struct vfd_rect *area)
{
	vfd_change_unknown(change, area, false);
	vfd_dots_fill(&change->keep, area, true);
}

static void vfd_grid_mark_old(struct vfd_change *change, const struct vfd_grid *shown)
{
	unsigned int column, row;

	for (row = 0; row < shown->layout.rows; row++) {
		for (column = 0; column < shown->layout.columns; column++) {
			struct vfd_rect box = vfd_cell_box(shown, column, row);

			if (vfd_rom_has_shape(shown->rom[row][column]))
				vfd_change_unknown(change, &box, true);
		}
	}
}

static void vfd_grid_mark_new(struct vfd_change *change, const struct vfd_grid *shown,
			      const struct vfd_grid *wanted)
{
	unsigned int column, row;

	for (row = 0; row < wanted->layout.rows; row++) {
		for (column = 0; column < wanted->layout.columns; column++) {
			struct vfd_rect box = vfd_cell_box(wanted, column, row);

			if (vfd_cell_is_due(shown, wanted, column, row))
				vfd_change_unknown(change, &box, false);
			else if (vfd_rom_has_shape(wanted->rom[row][column]))
				vfd_change_keep(change, &box);
		}
	}
}

static void vfd_grid_send(struct vfd_encoder *enc, const struct vfd_grid *shown,
			  const struct vfd_grid *wanted)
{
	unsigned int column, row;

	for (row = 0; row < wanted->layout.rows; row++)
		for (column = 0; column < wanted->layout.columns; column++)
			if (vfd_cell_is_due(shown, wanted, column, row) ||
			    vfd_cell_bridges(shown, wanted, column, row))
				vfd_cell_send(enc, wanted, column, row);
}

/*
 * Queues the commands that turn @shown into @wanted. @change is only working space. Returns the
 * planner's price for the dots, in microseconds.
 */
unsigned int vfd_scene_send(struct vfd_encoder *enc, const struct vfd_scene *shown,
			    const struct vfd_scene *wanted, struct vfd_change *change)
{
	unsigned int i, price;

	vfd_change_begin(change, &shown->dots, &wanted->dots);
	change->no_shift = wanted->no_shift;
	change->wants_shift = wanted->wants_shift;
	vfd_change_unknown(change, &shown->hole, true);
	for (i = 0; i < VFD_GRIDS; i++)
		vfd_grid_mark_old(change, &shown->grids[i]);
	for (i = 0; i < VFD_GRIDS; i++)
		vfd_grid_mark_new(change, &shown->grids[i], &wanted->grids[i]);
	vfd_change_keep(change, &wanted->hole);

	price = vfd_plan(enc, change);
	for (i = 0; i < VFD_GRIDS; i++)
		vfd_grid_send(enc, &shown->grids[i], &wanted->grids[i]);

	return price;
}

/* Marks everything in @scene that does not consist of its dots as untouchable. */
static void vfd_change_keep_rest(struct vfd_change *change, const struct vfd_scene *scene)
{
	unsigned int i;

	for (i = 0; i < VFD_GRIDS; i++)
		vfd_grid_mark_new(change, &scene->grids[i], &scene->grids[i]);
	vfd_change_keep(change, &scene->hole);
}

/*
 * Sends the dots that @wanted has in @area ahead of the rest, and puts them into @shown. Characters
 * from ROM and the hole stay as they are, for vfd_scene_send() to replace. Returns the price.
 */
unsigned int vfd_scene_send_ahead(struct vfd_encoder *enc, struct vfd_scene *shown,
				  const struct vfd_scene *wanted, const struct vfd_rect *area,
				  struct vfd_change *change)
{
	unsigned int band, x;

	vfd_change_begin(change, &shown->dots, &shown->dots);
	vfd_dots_fill(&change->wrong, area, true);
	for (band = 0; band < VFD_MAX_BANDS; band++) {
		for (x = area->x; x < area->x + area->width; x++) {
			u8 *wrong = &change->wrong.band[band][x];

			*wrong &= shown->dots.band[band][x] ^ wanted->dots.band[band][x];
			shown->dots.band[band][x] ^= *wrong;
		}
	}
	change->no_shift = true;
	vfd_change_keep_rest(change, shown);

	return vfd_plan(enc, change);
}

/* Returns the planner's price for changing the dots @from into the dots of @scene. */
unsigned int vfd_scene_price(const struct vfd_encoder *enc, const struct vfd_dots *from,
			     const struct vfd_scene *scene, struct vfd_change *change)
{
	vfd_change_begin(change, from, &scene->dots);
	change->no_shift = scene->no_shift;
	vfd_change_keep_rest(change, scene);

	return vfd_plan_price(enc, change);
}

static void vfd_grid_resend(struct vfd_encoder *enc, const struct vfd_grid *grid,
			    const struct vfd_rect *area, const struct vfd_rect *hole)
{
	unsigned int column, row;

	for (row = 0; row < grid->layout.rows; row++) {
		for (column = 0; column < grid->layout.columns; column++) {
			struct vfd_rect box = vfd_cell_box(grid, column, row);

			if (vfd_rom_has_shape(grid->rom[row][column]) &&
			    vfd_rects_meet(&box, area) && !vfd_rects_meet(&box, hole))
				vfd_cell_send(enc, grid, column, row);
		}
	}
}

/* Sends an area again for a refresh. No dot that is already right changes, even for a moment. */
void vfd_scene_resend(struct vfd_encoder *enc, const struct vfd_scene *shown,
		      const struct vfd_rect *area, struct vfd_change *change)
{
	unsigned int i;

	vfd_change_begin(change, &shown->dots, &shown->dots);
	vfd_change_unknown(change, area, true);
	vfd_change_keep_rest(change, shown);

	vfd_plan(enc, change);
	for (i = 0; i < VFD_GRIDS; i++)
		vfd_grid_resend(enc, &shown->grids[i], area, &shown->hole);
}
