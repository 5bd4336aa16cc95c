// SPDX-License-Identifier: GPL-2.0
/* What the glass should show, as the manual describes it. */
#include "play.h"

#define CELL_WIDTH	6
#define CELL_HEIGHT	8
/* If a call that blocked ends closer than this to another, either may have come last. */
#define TOGETHER_NS	(100 * US)

struct wanted wanted;

void paint(struct dots *dots, struct area area, enum paint how)
{
	u64 rows = area.height ? GENMASK_ULL(area.y + area.height - 1, area.y) : 0;

	for (u64 *column = dots->column + area.x; area.width--; column++)
		*column = how == INVERT ? *column ^ rows :
			  how == FILL ? *column | rows : *column & ~rows;
}

/* The screen has passed from users' commands to @owner, or back to them. */
void note_handover(enum owner owner)
{
	if (owner != COMMANDS && timing.delays_due > ktime_get())
		timing.delays_left = true;
	if (timing.replay_ns)
		wanted.replayed = true;
}

void claim(enum owner owner, bool blocked)
{
	static ktime_t blocked_until;
	bool changes;

	if (owner == COMMANDS && layers_exist())
		owner = COVERED;
	changes = (wanted.owners & BIT(COMMANDS)) != (BIT(owner) & BIT(COMMANDS));

	if (blocked)
		blocked_until = ktime_get();
	if (ktime_get() - min(wanted.claimed, blocked_until) > TOGETHER_NS)
		wanted.owners = 0;
	wanted.owners |= BIT(owner);
	wanted.claimed = ktime_get();
	if (changes)
		note_handover(owner);
	note_edit();
	note_write(true);
}

void note_write(bool surely)
{
	ktime_t now = ktime_get();

	if (surely && wanted.idle_ns && now >= wanted.written + wanted.idle_ns)
		wanted.switched = now;
	if (surely)
		wanted.written = now;
	wanted.maybe_written = now;
}

enum light wanted_light(void)
{
	ktime_t now = ktime_get();

	if (wanted.switching)
		return CHANGING;
	if (wanted.blanked || !wanted.brightness)
		return DARK;
	if (!wanted.idle_ns || now < wanted.written + wanted.idle_ns)
		return LIT;

	/* The time of a start does not count. */
	return now > max(wanted.maybe_written, timing.starts_due) + wanted.idle_ns + 2 * turn_ns() ?
	       DARK : CHANGING;
}

/* Upside down the letters are the driver's own, so only the blank cells are known. */
static void letter(struct dots *lit, struct dots *unsure, unsigned int x, unsigned int y, char ch)
{
	struct area cell = { x, y, CELL_WIDTH, CELL_HEIGHT };
	struct vfdsim_glyph glyph;

	if (!ch)
		return;
	if (display_has(display, ROTATED) || layers_touch(cell)) {
		paint(unsure, cell, FILL);
		return;
	}

	y += is_gu7000(display) && y == 8 && display->part->height == 16;
	vfdsim_glyph(VFDSIM_FONT_5X7, ch, &glyph);
	for (unsigned int i = 0; i < glyph.width; i++)
		lit->column[x + i] |= (u64)glyph.column[i] << y;
}

static void compose_shared(enum owner owner, struct dots *lit, struct dots *unsure)
{
	struct area all = { 0, 0, display->part->width, display->part->height };
	struct area text = wanted.text_area.width ? wanted.text_area : all;

	*lit = wanted.pixels;
	if (wanted.inverted)
		paint(lit, all, INVERT);
	if (wanted.text_area.width || owner == TEXT) {
		paint(lit, text, CLEAR);
		for (int row = 0; row < TEXT_ROWS; row++)
			for (int column = 0; column < TEXT_COLUMNS; column++)
				letter(lit, unsure, text.x + column * CELL_WIDTH,
				       text.y + row * CELL_HEIGHT, wanted.text[row][column]);
	}

	for (int i = 0; is_gu7000(display) && i < ARRAY_SIZE(wanted.windows); i++) {
		struct area area = wanted.windows[i].area;

		paint(lit, area, CLEAR);
		for (int at = 0; area.width && wanted.windows[i].text[at]; at++)
			letter(lit, unsure, area.x + at * CELL_WIDTH, area.y,
			       wanted.windows[i].text[at]);
	}
}

static void turn(struct dots *dots)
{
	struct dots upright = *dots;

	for (unsigned int x = 0; x < display->part->width; x++) {
		u64 from = upright.column[display->part->width - 1 - x], to = 0;

		for (unsigned int y = 0; y < display->part->height; y += 8)
			to = to << 8 | bitrev8(from >> y);
		dots->column[x] = to;
	}
}

static void add_layers(struct dots *lit, struct dots *unsure)
{
	struct dots covered, own;

	layers_compose(&covered, &own);
	if (display_has(display, ROTATED)) {
		turn(&covered);
		turn(&own);
	}
	for (unsigned int x = 0; x < display->part->width; x++) {
		lit->column[x] = (lit->column[x] & ~covered.column[x]) | own.column[x];
		unsure->column[x] &= ~covered.column[x];
	}
}

/* In the module's coordinates, which are those of users' commands */
void wanted_dots(enum owner owner, struct dots *lit, struct dots *unsure)
{
	bool rotated = display_has(display, ROTATED);

	*unsure = (struct dots){ };
	if (owner == COMMANDS) {
		*lit = wanted.drawn;
		if (wanted.replayed)
			*unsure = wanted.may_forget ? wanted.touched : wanted.drawn_once;
		/* A GU-7000's box goes to the corner if the driver has forgotten its position. */
		if (wanted.replayed && wanted.may_forget && is_gu7000(display))
			paint(unsure, (struct area){ 0, 0, WIDEST_BOX, CELL_HEIGHT }, FILL);
	} else if (owner == COVERED) {
		*lit = (struct dots){ };
	} else {
		compose_shared(owner, lit, unsure);
		if (rotated) {
			turn(lit);
			turn(unsure);
		}
	}

	for (int i = 0; has_windows(display) && i < ARRAY_SIZE(wanted.windows); i++) {
		struct area area = wanted.windows[i].area;

		if (rotated) {
			area.x = display->part->width - area.x - area.width;
			area.y = display->part->height - area.y - area.height;
		}
		if (wanted.windows[i].visible)
			paint(lit, area, wanted.windows[i].mode);
	}

	add_layers(lit, unsure);
}
