// SPDX-License-Identifier: GPL-2.0
/* GU-7000 text: characters, cursor moves, code pages and download characters. */
#include "gu7000.h"

/* The low bit of the character width adds a column on the left. */
#define WIDTH_PADDED		BIT(0)
#define WIDTH_PROPORTIONAL	BIT(1)

static unsigned int fixed_width(const struct vfdsim_gu7000 *gu)
{
	return gu->char_width & WIDTH_PADDED ? 7 : 6;
}

static void scroll_up(struct vfdsim *sim)
{
	const struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	u64 rows = vfdsim_rows(8 * window->top, 8 * (window->bottom - window->top));
	unsigned int x;

	for (x = window->left; x < window->right; x++)
		vfdsim_paint(sim, x, (sim->memory[x] & rows) >> 8 * sim->gu.scale_y, rows,
			     PEN_OVERWRITE);
}

/* The cursor moves with its line. */
static void scroll_left(struct vfdsim *sim, unsigned int by)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	u64 line = vfdsim_rows(8 * window->band, 8 * sim->gu.scale_y) &
		   vfdsim_rows(0, 8 * window->bottom);
	unsigned int x;

	for (x = window->left; x < window->right; x++)
		vfdsim_paint(sim, x, x + by < window->right ? sim->memory[x + by] : 0, line,
			     PEN_OVERWRITE);
	window->x -= by;
}

static void line_feed(struct vfdsim *sim)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);

	if (window->text_mode == GU7000_SCROLL_LEFT)
		return;
	if (window->band + 2 * sim->gu.scale_y <= window->bottom) {
		window->band += sim->gu.scale_y;
	} else if (window->text_mode == GU7000_SCROLL_UP) {
		scroll_up(sim);
	} else {
		window->x = window->left;
		window->band = window->top;
	}
}

/* How far the cursor is too far right for the cell, as far as the left edge allows. */
static unsigned int overhang(struct vfdsim *sim)
{
	const struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	unsigned int width = sim->gu.cell.width * sim->gu.scale_x;

	if (window->left + width > window->right)
		return window->x - window->left;
	return window->x + width > window->right ? window->x + width - window->right : 0;
}

static void draw_cell(struct vfdsim *sim);
static void slide_step(struct vfdsim *sim);

/* HT makes room as a character does, but draws nothing. */
static void slide_or_draw(struct vfdsim *sim)
{
	u8 speed = sim->gu.text_speed;

	if (overhang(sim))
		vfdsim_stall(sim, (speed > 1 ? speed - 1 : 1) * VFDSIM_US * sim->cfg.smooth_us,
			     slide_step);
	else if (sim->parser.cmd[0] >= ' ')
		draw_cell(sim);
}

static void slide_step(struct vfdsim *sim)
{
	scroll_left(sim, sim->gu.text_speed == 1 && overhang(sim) > 1 ? 2 : 1);
	slide_or_draw(sim);
}

/* Makes room at the cursor for gu.cell, in steps if the scroll is smooth, and draws it. */
static void place_cell(struct vfdsim *sim)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);

	if (overhang(sim)) {
		if (sim->gu.all_screen && !sim->gu.selected)
			vfdsim_gu7000_check_known(sim, window->right + 1);
		if (window->text_mode != GU7000_SCROLL_LEFT) {
			line_feed(sim);
			window->x = window->left;
		} else if (!sim->gu.text_speed) {
			scroll_left(sim, overhang(sim));
		}
	}
	slide_or_draw(sim);
}

void vfdsim_gu7000_move(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	struct vfdsim_gu7000 *gu = &sim->gu;
	unsigned int pitch = fixed_width(gu) * gu->scale_x;

	switch (cmd[0]) {
	case 0x08:	/* BS */
		if (window->x >= window->left + pitch) {
			window->x -= pitch;
		} else if (window->text_mode != GU7000_SCROLL_LEFT &&
			   window->band >= window->top + gu->scale_y &&
			   window->right >= window->left + pitch) {
			window->band -= gu->scale_y;
			window->x = window->right - pitch;
		}
		break;
	case 0x09:	/* HT */
		gu->cell.width = fixed_width(gu);
		if (window->x + pitch <= window->right)
			window->x += pitch;
		else
			place_cell(sim);
		break;
	case 0x0a:	/* LF */
		line_feed(sim);
		break;
	case 0x0b:	/* HOM */
		window->x = window->left;
		window->band = window->top;
		break;
	case 0x0d:	/* CR */
		window->x = window->left;
		break;
	}
}

static struct vfdsim_download *find_download(struct vfdsim_gu7000 *gu, u8 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gu->downloads); i++)
		if (gu->downloads[i].code == code)
			return &gu->downloads[i];
	return NULL;
}

static void look_up_rom(struct vfdsim *sim, u8 code, struct vfdsim_glyph *glyph)
{
	const struct vfdsim_gu7000 *gu = &sim->gu;
	u32 unicode = vfdsim_gu7000_rom(gu->code_page, gu->charset, code);

	if (vfdsim_glyph(VFDSIM_FONT_5X7, unicode, glyph))
		return;
	vfdsim_flag(sim, VFDSIM_UNDEFINED, "no known character has code %02X in page %u",
		    code, gu->code_page);
	vfdsim_glyph(VFDSIM_FONT_5X7, VFDSIM_NO_GLYPH, glyph);
}

static void make_cell(struct vfdsim *sim, u8 code, struct vfdsim_cell *cell)
{
	struct vfdsim_gu7000 *gu = &sim->gu;
	const struct vfdsim_download *own = gu->use_downloads ? find_download(gu, code) : NULL;
	unsigned int pad = gu->char_width & WIDTH_PADDED;
	struct vfdsim_glyph glyph = { .width = 5 };
	unsigned int i;

	if (own && own->width == 7) {
		*cell = (struct vfdsim_cell){ .width = fixed_width(gu) };
		memcpy(cell->column, own->column, sizeof(cell->column));
		return;
	}

	if (own)
		for (i = 0; i < 5; i++)
			glyph.column[i] = own->column[i] & 0x7f;
	else
		look_up_rom(sim, code, &glyph);
	if (gu->char_width & WIDTH_PROPORTIONAL)
		vfdsim_glyph_trim(&glyph);

	*cell = (struct vfdsim_cell){ .width = pad + glyph.width + 1, .sinks = true };
	for (i = 0; i < glyph.width; i++)
		cell->column[pad + i] = glyph.column[i];
}

static u64 stretch(u8 dots, unsigned int scale)
{
	unsigned int row;
	u64 tall = 0;

	for (row = 0; row < 8; row++)
		if (dots & BIT(row))
			tall |= vfdsim_rows(row * scale, scale);
	return tall;
}

static void draw_cell(struct vfdsim *sim)
{
	struct vfdsim_gu_window *window = vfdsim_gu7000_window(sim);
	const struct vfdsim_gu7000 *gu = &sim->gu;
	bool sinks = gu->cell.sinks && window->band && sim->part->height == 16;
	unsigned int width = gu->cell.width * gu->scale_x;
	unsigned int i;

	if (window->x + width > window->right || window->band + gu->scale_y > window->bottom)
		vfdsim_flag(sim, VFDSIM_RANGE, "a character of %ux%u at %u,%u runs over the edge",
			    width, gu->scale_y, window->x, window->band);
	for (i = 0; i < width && window->x < window->right; i++) {
		u64 dots = stretch(gu->cell.column[i / gu->scale_x] << sinks, gu->scale_y);

		vfdsim_gu7000_paint(sim, window->x++, window->band, gu->scale_y, dots);
	}
}

static void finish_character(struct vfdsim *sim)
{
	sim->count.characters++;
	make_cell(sim, sim->parser.cmd[0], &sim->gu.cell);
	place_cell(sim);
}

void vfdsim_gu7000_character(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, sim->cfg.char_us * VFDSIM_US, finish_character);
}

static void download_width(struct vfdsim *sim, u8 width);

static void download_column(struct vfdsim *sim, u8 byte)
{
	struct vfdsim_download *incoming = &sim->gu.incoming;
	struct vfdsim_download *slot;

	incoming->column[sim->parser.data_index] = vfdsim_mirror(byte);
	if (sim->parser.data_index + 1 < incoming->width)
		return;

	slot = find_download(&sim->gu, incoming->code) ?: find_download(&sim->gu, 0);
	if (slot)
		*slot = *incoming;
	else
		vfdsim_flag(sim, VFDSIM_OVERFLOW, "no slot is free for download character %02X",
			    incoming->code);
	if (incoming->code++ < sim->parser.cmd[4])
		vfdsim_expect(sim, 1, GU7000_BYTE_US, download_width);
}

static void download_width(struct vfdsim *sim, u8 width)
{
	if (width != 5 && width != 7) {
		vfdsim_flag(sim, VFDSIM_RANGE, "a download character of width %u", width);
		return;
	}
	sim->gu.incoming.width = width;
	vfdsim_expect(sim, width, GU7000_BYTE_US, download_column);
}

static bool check_download_code(struct vfdsim *sim, const u8 *cmd)
{
	return vfdsim_in_range(sim, "the character type", cmd[2], 1, 1) &&
	       vfdsim_in_range(sim, "the character code", cmd[3], 0x20, 0xff);
}

void vfdsim_gu7000_download(struct vfdsim *sim, const u8 *cmd)
{
	if (!check_download_code(sim, cmd) ||
	    !vfdsim_in_range(sim, "the last code", cmd[4], cmd[3], 0xff))
		return;
	sim->gu.incoming.code = cmd[3];
	vfdsim_expect(sim, 1, GU7000_BYTE_US, download_width);
}

void vfdsim_gu7000_delete(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_download *slot = find_download(&sim->gu, cmd[3]);

	if (check_download_code(sim, cmd) && slot)
		slot->code = 0;
}

void vfdsim_gu7000_code_page(struct vfdsim *sim, const u8 *cmd)
{
	if (cmd[2] <= 5 || (cmd[2] >= 16 && cmd[2] <= 19))
		sim->gu.code_page = cmd[2];
	else
		vfdsim_flag(sim, VFDSIM_RANGE, "there is no code page %u", cmd[2]);
}

void vfdsim_gu7000_magnify(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the x magnification", cmd[4], 1, 4) ||
	    !vfdsim_in_range(sim, "the y magnification", cmd[5], 1, 2))
		return;
	sim->gu.scale_x = cmd[4];
	sim->gu.scale_y = cmd[5];
}
