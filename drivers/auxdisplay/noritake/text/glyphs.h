/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_GLYPHS_H
#define VFD_GLYPHS_H

#include <linux/types.h>

/* A glyph is a byte for each row, with bit 4 leftmost. */
#define VFD_GLYPH_WIDTH	5
#define VFD_GLYPH_ROWS	8

bool vfd_glyph_5x7(u32 ch, u8 rows[7]);
bool vfd_glyph_5x5(u32 ch, u8 rows[5]);
bool vfd_glyph_mark(u32 mark, u8 rows[2]);

#endif
