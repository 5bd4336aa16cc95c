/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model of a module's display memory, in which some dots come from the module's own font.
 *
 * vfdctl does not know the shapes in that font. So the model keeps the letters that are showing,
 * and says of each dot what it is if the letter's dot is dark, and what it is if that dot is lit.
 * A dot "depends" on its letter if the two differ. Drawing over a letter, even with XOR, only
 * changes these two values. So the model has a fixed size, however much has been drawn.
 */
#ifndef SEND_MEMORY_H
#define SEND_MEMORY_H

#include "base/dots.h"
#include "base/part.h"

#define MEMORY_WIDTH	512
#define MEMORY_LETTERS	512
#define RUN_MAX		128

enum pen { PEN_OVERWRITE, PEN_AND, PEN_OR, PEN_XOR };

/* One column of dots. Bit 0 is the top row. */
struct column {
	u64 if_dark, if_lit;
};

/**
 * struct letters - one character of a fixed width, or a run of proportional characters
 * @x: the left edge of the cell
 * @y: the top of the cell, which may be above the glass
 * @width: of the cell. For a run, memory_write() widens an estimate towards @reach.
 * @height: of the cell
 * @ink: how many of the cell's columns must be on the glass for the module to draw it
 * @reach: the most columns that a run can take, or 0 for one character of a fixed width
 * @style: the font and the other settings, in the family's own form
 * @sunk: the characters were written on a line on which the module draws them one dot lower
 * @fresh: a run that overwrites, and the module still shows what was there before the run
 * @foreign: this is not text, but whatever a macro from the module's EEPROM has drawn
 * @len: how many @codes there are
 * @codes: the characters
 */
struct letters {
	int x, y, width, height, ink, reach;
	u32 style;
	bool sunk, fresh, foreign;
	u8 len;
	u8 codes[RUN_MAX];
};

/*
 * Fills @columns, which are dark, with vfdctl's own shapes for @letters. Bit 0 is the cell's
 * top.
 */
typedef void stand_in(const struct vfd_part *part, const struct letters *letters, u64 *columns);

/**
 * struct memory - the model
 * @part: the module
 * @draw_stand_in: for letters that the module cannot draw where they now are
 * @changed: set by each change of the model
 * @columns: the dots
 * @owner: for each dot that depends on letters, their index in @letters
 * @count: how many @letters there are
 * @letters: in the order in which they were written
 */
struct memory {
	const struct vfd_part *part;
	stand_in *draw_stand_in;
	bool changed;
	struct column columns[MEMORY_WIDTH];
	u16 owner[MEMORY_WIDTH][VFD_MAX_HEIGHT];
	unsigned int count;
	struct letters letters[MEMORY_LETTERS];
};

/* Moves @dots down by @y rows, or up if @y is negative. */
static inline u64 dots_at(u64 dots, int y)
{
	return abs(y) >= 64 ? 0 : y < 0 ? dots >> -y : dots << y;
}

/* The rows from @y on, as far as they are in a column */
static inline u64 rows_at(int y, int height)
{
	return height <= 0 ? 0 : dots_at(~0ULL, max(y, 0)) & ~dots_at(~0ULL, max(y + height, 0));
}

/* A module's byte has its top dot in bit 7, so this converts in either direction. */
static inline u8 flip_byte(u8 byte)
{
	u8 flipped = 0;

	for (int bit = 0; bit < 8; bit++)
		flipped |= (byte >> bit & 1) << (7 - bit);

	return flipped;
}

static inline u64 dependent(struct column column)
{
	return column.if_dark ^ column.if_lit;
}

void column_paint(struct column *column, u64 dots, u64 rows, enum pen pen);

/* These ignore whatever is outside the memory. */
void memory_paint(struct memory *memory, int x, u64 dots, u64 rows, enum pen pen);
void memory_write(struct memory *memory, const struct letters *letters, enum pen pen);
void memory_scroll(struct memory *memory, const struct vfd_rect *area, int left, int up);
void memory_clear(struct memory *memory);

/* Returns the dots of column @x that depend on the letters numbered @index. */
u64 memory_owned(const struct memory *memory, unsigned int index, int x);
/* Replaces the letters numbered @index by their stand-ins, so that no dot depends on them. */
void memory_flatten(struct memory *memory, unsigned int index);

#endif
