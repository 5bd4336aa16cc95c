// SPDX-License-Identifier: GPL-2.0
/* GU-7000 windows: areas of the one memory, each with its own cursor and text mode. */
#include "gu7000.h"

#define WIN0	0x10

/* The base window is all of the memory, or else the part that holds its cursor. */
static void fit_base_window(struct vfdsim *sim)
{
	struct vfdsim_gu_window *base = &sim->gu.windows[0];
	bool hidden = base->x >= sim->part->width && !sim->part->memory_unknown;

	base->left = hidden && !sim->gu.all_screen ? sim->part->width : 0;
	base->right = hidden || sim->gu.all_screen ? sim->part->memory_width : sim->part->width;
}

void vfdsim_gu7000_reset_windows(struct vfdsim *sim)
{
	sim->gu.windows[0] = (struct vfdsim_gu_window){
		.defined = true,
		.right = sim->part->width,
		.bottom = vfdsim_gu7000_bands(sim),
		.text_mode = GU7000_OVERWRITE,
	};
}

/* False, and recorded, if the columns before @end reach memory that may not exist. */
bool vfdsim_gu7000_check_known(struct vfdsim *sim, unsigned int end)
{
	if (!sim->part->memory_unknown || end <= sim->part->width)
		return true;
	vfdsim_flag(sim, VFDSIM_UNKNOWN, "column %u is beyond the glass, in memory of unknown size",
		    end - 1);
	return false;
}

static bool check_position(struct vfdsim *sim, unsigned int x, unsigned int band)
{
	return vfdsim_gu7000_check_known(sim, x + 1) &&
	       vfdsim_in_range(sim, "x", x, 0, sim->part->memory_width - 1) &&
	       vfdsim_in_range(sim, "y", band, 0, vfdsim_gu7000_bands(sim) - 1);
}

bool vfdsim_gu7000_check_size(struct vfdsim *sim, const u8 *xy)
{
	unsigned int width = vfdsim_gu7000_word(xy), bands = vfdsim_gu7000_word(xy + 2);

	return vfdsim_gu7000_check_known(sim, width) &&
	       vfdsim_in_range(sim, "the width", width, 1, sim->part->memory_width) &&
	       vfdsim_in_range(sim, "the height", bands, 1, vfdsim_gu7000_bands(sim));
}

/* Bit 0 of @dots is the top row of @band. Reverse, the mix mode and the edges apply. */
void vfdsim_gu7000_paint(struct vfdsim *sim, unsigned int x, unsigned int band,
			 unsigned int bands, u64 dots)
{
	const struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);

	if (x < window->right && band < window->bottom)
		vfdsim_paint(sim, x, (sim->gu.reverse ? ~dots : dots) << 8 * band,
			     vfdsim_rows(8 * band, 8 * bands) & vfdsim_rows(0, 8 * window->bottom),
			     sim->gu.pen);
}

void vfdsim_gu7000_set_cursor(struct vfdsim *sim, const u8 *cmd)
{
	unsigned int x = vfdsim_gu7000_word(cmd + 2), band = vfdsim_gu7000_word(cmd + 4);
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);

	if (!sim->gu.selected) {
		if (!check_position(sim, x, band))
			return;
	} else {
		x += sim->cfg.absolute_cursor ? 0 : window->left;
		band += sim->cfg.absolute_cursor ? 0 : window->top;
		if (!vfdsim_in_range(sim, "x in the memory", x, window->left, window->right - 1) ||
		    !vfdsim_in_range(sim, "y in the memory", band, window->top, window->bottom - 1))
			return;
	}
	window->x = x;
	window->band = band;
	if (!sim->gu.selected)
		fit_base_window(sim);
}

void vfdsim_gu7000_screen_mode(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the screen mode", cmd[4], 0, 1) || sim->gu.all_screen == cmd[4])
		return;
	sim->gu.all_screen = cmd[4];
	fit_base_window(sim);
}

/* A module ignores the selection of a window that is not defined. */
void vfdsim_gu7000_select(struct vfdsim *sim, const u8 *cmd)
{
	unsigned int number = cmd[0] <= WIN0 + 4 ? cmd[0] - WIN0 : cmd[4];

	if (vfdsim_in_range(sim, "the window", number, 0, 4) && sim->gu.windows[number].defined)
		sim->gu.selected = number;
}

static void take_area(struct vfdsim *sim, unsigned int number, const u8 *area)
{
	unsigned int left = vfdsim_gu7000_word(area), top = vfdsim_gu7000_word(area + 2);
	unsigned int right = left + vfdsim_gu7000_word(area + 4);
	unsigned int bottom = top + vfdsim_gu7000_word(area + 6);

	if (vfdsim_gu7000_check_size(sim, area + 4) && check_position(sim, right - 1, bottom - 1))
		sim->gu.windows[number] = (struct vfdsim_gu_window){
			true, left, top, right, bottom, left, top, GU7000_OVERWRITE,
		};
}

static void area_byte(struct vfdsim *sim, u8 byte)
{
	u8 *cmd = sim->parser.cmd;

	cmd[6 + sim->parser.data_index] = byte;
	if (sim->parser.data_index == 7)
		take_area(sim, cmd[4], cmd + 6);
}

void vfdsim_gu7000_define(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the window", cmd[4], 1, 4) ||
	    !vfdsim_in_range(sim, "the define switch", cmd[5], 0, 1))
		return;
	if (cmd[5]) {
		vfdsim_expect(sim, 8, GU7000_BYTE_US, area_byte);
		return;
	}
	sim->gu.windows[cmd[4]].defined = false;
	if (sim->gu.selected == cmd[4])
		sim->gu.selected = 0;
}

static void finish_clear(struct vfdsim *sim)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	u64 rows = vfdsim_rows(8 * window->top, 8 * (window->bottom - window->top));
	unsigned int x;

	for (x = window->left; x < window->right; x++)
		vfdsim_paint(sim, x, 0, rows, PEN_OVERWRITE);
	window->x = window->left;
	window->band = window->top;
}

void vfdsim_gu7000_clear(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, sim->cfg.clear_us * VFDSIM_US, finish_clear);
}
