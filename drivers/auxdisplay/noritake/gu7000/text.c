// SPDX-License-Identifier: GPL-2.0
/* Finds characters in a GU-7000's font ROM, and encodes the commands that draw them. */
#include <linux/string.h>

#include "gu7000/gu7000.h"
#include "text/codepage.h"
#include "text/layout.h"

/*
 * The page in a VFD_ROM() value is 0 for a character that needs no selection. Otherwise it is
 * one of these two flags, plus the number of the code page or national character set to select.
 */
#define GU7000_IN_CODE_PAGE	0x40
#define GU7000_IN_CHARSET	0x80
#define GU7000_PAGE_NUMBER	0x3f

#define GU7000_KOREA		13
#define GU7000_WON		0x20a9

/* The ASCII characters that a national character set can replace */
static const char gu7000_national[] = "#$@[\\]^`{|}~";

static u16 gu7000_from_page(const struct vfd_codepage *page, u32 ch)
{
	u8 code = page ? vfd_codepage_code(page, ch) : 0;

	return code ? VFD_ROM(GU7000_IN_CODE_PAGE | page->number, code) : VFD_ROM_NONE;
}

u16 vfd_gu7000_rom_code(const struct vfd_layout *layout, u32 ch)
{
	unsigned int i;
	u16 rom;

	if (ch >= ' ' && ch <= '~')
		return strchr(gu7000_national, ch) ?
		       VFD_ROM(GU7000_IN_CHARSET | layout->charset, ch) : ch;

	/* The won sign is the only character of the national sets that no code page has. */
	if (ch == GU7000_WON)
		return VFD_ROM(GU7000_IN_CHARSET | GU7000_KOREA, '\\');

	rom = gu7000_from_page(layout->codepage, ch);
	for (i = 0; i < VFD_CODEPAGES && !rom; i++)
		rom = gu7000_from_page(&vfd_codepages[i], ch);

	return rom;
}

static void gu7000_select(struct vfd_encoder *enc, u8 opcode, unsigned int *held, u8 number)
{
	if (*held != number)
		gu7000_queue(enc, GU7000_ESC, opcode, number);
	*held = number;
}

void vfd_gu7000_rom_char(struct vfd_encoder *enc, const struct vfd_layout *layout,
			 const struct vfd_rect *cell, u16 rom)
{
	unsigned int across = layout->font->width / VFD_GLYPH_WIDTH;
	unsigned int down = cell->height / VFD_BAND_ROWS;
	unsigned int font = across << 16 | down << 8 | layout->spacing;
	unsigned int page = VFD_ROM_PAGE(rom);
	unsigned int right = cell->x + 2 * cell->width;

	if (enc->font != font) {
		gu7000_queue(enc, GU7000_US, GU7000_GROUP, GU7000_FONT, GU7000_FONT_WIDTH,
			     layout->spacing - 1);
		gu7000_queue(enc, GU7000_US, GU7000_GROUP, GU7000_FONT, GU7000_FONT_MAGNIFY,
			     across, down);
		enc->font = font;
	}
	if (page & GU7000_IN_CODE_PAGE)
		gu7000_select(enc, GU7000_CODE_PAGE, &enc->page, page & GU7000_PAGE_NUMBER);
	if (page & GU7000_IN_CHARSET)
		gu7000_select(enc, GU7000_CHARSET, &enc->charset, page & GU7000_PAGE_NUMBER);

	vfd_gu7000_move(enc, cell->x, cell->y / VFD_BAND_ROWS);
	gu7000_queue_slow(enc, GU7000_CHAR_MAX_US * across * down, (u8)rom);

	/* The cursor may have wrapped if no more fits before the glass's or the memory's end. */
	enc->cursor_x += cell->width;
	if (right > enc->part->width ||
	    (cell->x < vfd_encoder_wrap(enc) && right > vfd_encoder_wrap(enc)))
		enc->cursor_x = VFD_UNKNOWN;
}
