// SPDX-License-Identifier: GPL-2.0
/* GU-7000 text: characters, cursor moves, code pages and download characters. */
#include "gu7000.h"

#define KATAKANA	1

/* The low bit of the character width adds a column on the left. */
#define WIDTH_PADDED		BIT(0)
#define WIDTH_PROPORTIONAL	BIT(1)

/* A character with its spacing, before magnification. Bit 0 is the top row. */
struct cell {
	unsigned int width;
	u8 column[7];
};

static unsigned int fixed_width(const struct vfdsim_gu7000 *gu)
{
	return gu->char_width & WIDTH_PADDED ? 7 : 6;
}

static void scroll_up(struct vfdsim *sim)
{
	unsigned int x;

	for (x = vfdsim_gu7000_left(sim); x < vfdsim_gu7000_right(sim); x++)
		vfdsim_paint(sim, x, sim->memory[x] >> 8 * sim->gu.scale_y, ~0ULL, PEN_OVERWRITE);
}

static void scroll_left(struct vfdsim *sim, unsigned int by)
{
	u64 line = vfdsim_rows(8 * sim->gu.band, 8 * sim->gu.scale_y);
	unsigned int right = vfdsim_gu7000_right(sim);
	unsigned int x;

	if (sim->gu.text_speed)
		vfdsim_flag(sim, VFDSIM_UNMODELLED, "smooth text scrolling is not simulated");
	for (x = vfdsim_gu7000_left(sim); x < right; x++)
		vfdsim_paint(sim, x, x + by < right ? sim->memory[x + by] : 0, line, PEN_OVERWRITE);
}

static void line_feed(struct vfdsim *sim)
{
	struct vfdsim_gu7000 *gu = &sim->gu;

	if (gu->text_mode == GU7000_SCROLL_LEFT)
		return;
	if (gu->band + 2 * gu->scale_y <= vfdsim_gu7000_bands(sim)) {
		gu->band += gu->scale_y;
	} else if (gu->text_mode == GU7000_SCROLL_UP) {
		scroll_up(sim);
	} else {
		gu->x = vfdsim_gu7000_left(sim);
		gu->band = 0;
	}
}

/* Makes room for @width columns at the cursor. True if there was room already. */
static bool make_room(struct vfdsim *sim, unsigned int width)
{
	struct vfdsim_gu7000 *gu = &sim->gu;
	unsigned int right = vfdsim_gu7000_right(sim);

	if (gu->x + width <= right)
		return true;
	if (gu->all_screen)
		vfdsim_gu7000_check_known(sim, gu->x + width);
	if (gu->text_mode == GU7000_SCROLL_LEFT) {
		scroll_left(sim, gu->x + width - right);
		gu->x = right - width;
	} else {
		line_feed(sim);
		gu->x = vfdsim_gu7000_left(sim);
	}
	return false;
}

void vfdsim_gu7000_move(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_gu7000 *gu = &sim->gu;
	unsigned int pitch = fixed_width(gu) * gu->scale_x;
	unsigned int left = vfdsim_gu7000_left(sim);

	switch (cmd[0]) {
	case 0x08:	/* BS */
		if (gu->x >= left + pitch) {
			gu->x -= pitch;
		} else if (gu->text_mode != GU7000_SCROLL_LEFT && gu->band >= gu->scale_y) {
			gu->band -= gu->scale_y;
			gu->x = vfdsim_gu7000_right(sim) - pitch;
		}
		break;
	case 0x09:	/* HT */
		if (make_room(sim, pitch))
			gu->x += pitch;
		break;
	case 0x0a:	/* LF */
		line_feed(sim);
		break;
	case 0x0b:	/* HOM */
		gu->x = left;
		gu->band = 0;
		break;
	case 0x0d:	/* CR */
		gu->x = left;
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
	u32 unicode = vfdsim_gu7000_rom(gu->code_page, code);

	/* The sheet names the national sets and Katakana, but shows neither. */
	if (gu->charset && strchr("#$@[\\]^`{|}~", code))
		vfdsim_flag(sim, VFDSIM_UNMODELLED, "code %02X of national set %u is not simulated",
			    code, gu->charset);
	if (vfdsim_glyph(VFDSIM_FONT_5X7, unicode, glyph))
		return;

	if (unicode || (gu->code_page == KATAKANA && code >= 0x80))
		vfdsim_flag(sim, VFDSIM_UNMODELLED, "code %02X of page %u has no stand-in glyph",
			    code, gu->code_page);
	else
		vfdsim_flag(sim, VFDSIM_UNDEFINED, "page %u has no code %02X", gu->code_page, code);
	vfdsim_glyph(VFDSIM_FONT_5X7, VFDSIM_NO_GLYPH, glyph);
}

/* Gives true for a 5x7 character, which sits a dot lower on the lower of two lines. */
static bool make_cell(struct vfdsim *sim, u8 code, struct cell *cell)
{
	struct vfdsim_gu7000 *gu = &sim->gu;
	const struct vfdsim_download *own = gu->use_downloads ? find_download(gu, code) : NULL;
	unsigned int pad = gu->char_width & WIDTH_PADDED;
	struct vfdsim_glyph glyph = { .width = 5 };
	unsigned int i;

	if (own && own->width == 7) {
		cell->width = fixed_width(gu);
		memcpy(cell->column, own->column, sizeof(cell->column));
		return false;
	}

	if (own)
		for (i = 0; i < 5; i++)
			glyph.column[i] = own->column[i] & 0x7f;
	else
		look_up_rom(sim, code, &glyph);
	if (gu->char_width & WIDTH_PROPORTIONAL)
		vfdsim_glyph_trim(&glyph);

	*cell = (struct cell){ .width = pad + glyph.width + 1 };
	for (i = 0; i < glyph.width; i++)
		cell->column[pad + i] = glyph.column[i];
	return true;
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

static void finish_character(struct vfdsim *sim)
{
	struct vfdsim_gu7000 *gu = &sim->gu;
	struct cell cell;
	bool sinks = make_cell(sim, sim->parser.cmd[0], &cell);
	unsigned int width = cell.width * gu->scale_x;
	unsigned int i;

	sim->count.characters++;
	make_room(sim, width);
	if (gu->band + gu->scale_y > vfdsim_gu7000_bands(sim))
		vfdsim_flag(sim, VFDSIM_RANGE, "a tall character on line %u runs over the edge",
			    gu->band);

	sinks = sinks && gu->band && sim->part->height == 16;
	for (i = 0; i < width; i++) {
		u8 dots = cell.column[i / gu->scale_x] << sinks;

		vfdsim_gu7000_paint(sim, gu->x++, gu->band, gu->scale_y,
				    stretch(dots, gu->scale_y));
	}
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
