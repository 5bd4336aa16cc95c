// SPDX-License-Identifier: GPL-2.0
/*
 * Property tests of the planner, on random pairs of frames.
 *
 * A picture in this file is an array with a word for each column, with row y in bit y.
 */
#include "easel.h"
#include "peek.h"

/* Pairs of frames for each of the five parts. The benchmark's optimised build sets more. */
#ifndef PAIRS
#define PAIRS		400
#endif

#define PAIRS_PER_MODULE	50

/* The most extra commands, for each band, that keep a moving picture to one seam */
#define MOST_CUTS		8

struct box {
	unsigned int left, right;
	u64 rows;
};

static unsigned int width, height;
static u64 glass[PICTURE_WIDTH], wanted[PICTURE_WIDTH];
/* The plan must not change the kept dots. It may leave the excused dots wrong. */
static u64 kept[PICTURE_WIDTH], excused[PICTURE_WIDTH];

/* How often each K610 command was planned, indexed by its first byte */
static unsigned int uses[256];
static unsigned int flickers, forbidden_changes, overlong, strips, shifts;

static unsigned int between(unsigned int least, unsigned int most)
{
	return least + tap_random(most - least + 1);
}

/* Small sizes are the most likely, because most real changes are small. */
static unsigned int random_size(unsigned int most)
{
	return between(1, between(1, between(1, most)));
}

/* Each bit is set with a chance of one in 2 to the @rarity. */
static u64 random_dots(unsigned int rarity)
{
	u64 dots = ~0ULL;

	while (rarity--)
		dots &= (u64)tap_random(1U << 31) << 33 ^ (u64)tap_random(1U << 31) << 16 ^
			tap_random(1U << 16);

	return dots;
}

/* One place in four is against an edge, where mistakes with limits would show. */
static unsigned int random_place(unsigned int size, unsigned int room)
{
	return tap_random(4) ? between(0, room - size) : tap_random(2) * (room - size);
}

static struct box random_box(unsigned int row_step)
{
	unsigned int wide = tap_random(12) ? random_size(width) : width;
	unsigned int steps = height / row_step;
	unsigned int tall = tap_random(12) ? random_size(steps) : steps;
	unsigned int x = random_place(wide, width), y = random_place(tall, steps);

	return (struct box){ x, x + wide, ~0ULL >> (64 - tall * row_step) << y * row_step };
}

static void edit(struct box box)
{
	unsigned int kind = tap_random(6), rarity = between(1, 7), pitch = between(2, 9);
	u64 dots = 0;

	for (unsigned int x = box.left; x < box.right; x++) {
		if (kind == 0)
			dots = ~0ULL;
		else if (kind == 1)
			dots = ~wanted[x];
		else if (kind == 2)
			dots = wanted[x] ^ random_dots(rarity);
		else if (kind == 3)	/* like text */
			dots = x % pitch ? random_dots(2) : 0;
		else if (kind == 4 && x % pitch == 0)	/* bars */
			dots = ~0ULL << tap_random(height);
		wanted[x] = (wanted[x] & ~box.rows) | (dots & box.rows);
	}
}

static void slide(void)
{
	unsigned int by = random_size(width - 1);
	u64 old[PICTURE_WIDTH];

	if (tap_random(2))
		by = width - by;
	memcpy(old, wanted, sizeof(old));
	for (unsigned int x = 0; x < width; x++)
		wanted[x] = old[(x + by) % width];
}

static void next_picture(bool slides)
{
	unsigned int edits = random_size(12);

	if (!tap_random(slides ? 3 : 40)) {
		slide();
		edits = tap_random(2);
	}
	while (edits--)
		edit(random_box(1));
	/* Noise is the worst case: no plan is much faster than sending the whole frame. */
	for (unsigned int x = 0, all = !tap_random(60); all && x < width; x++)
		wanted[x] = random_dots(1) >> (64 - height);
}

static void to_dots(struct vfd_dots *dots, const u64 *columns)
{
	memset(dots, 0, sizeof(*dots));
	for (unsigned int x = 0; x < width; x++)
		for (unsigned int band = 0; band < 8 && columns[x] >> 8 * band; band++)
			dots->band[band][x] = bitrev8(columns[x] >> 8 * band);
}

static void mark(u64 *columns, unsigned int boxes, unsigned int row_step)
{
	memset(columns, 0, PICTURE_WIDTH * sizeof(*columns));
	while (boxes--) {
		struct box box = random_box(row_step);

		for (unsigned int x = box.left; x < box.right; x++)
			columns[x] |= box.rows;
	}
}

/*
 * Fills in the change, and marks random areas as kept, excused or unsure. Returns true if some
 * dots are kept.
 */
static bool describe_change(struct easel *easel)
{
	struct vfd_change *change = &easel->change;
	unsigned int row_step = easel->meter.gu7000 ? 8 : 1;
	unsigned int most = tap_random(3) ? 1 : 4, keeps = tap_random(most);
	u64 doubted[PICTURE_WIDTH], wrong[PICTURE_WIDTH];

	mark(kept, keeps, row_step);
	mark(excused, tap_random(most), row_step);
	mark(doubted, tap_random(most), 1);
	for (unsigned int x = 0; x < width; x++) {
		wrong[x] = ((glass[x] ^ wanted[x]) | doubted[x]) & ~excused[x] & ~kept[x];
		doubted[x] |= excused[x];
	}

	to_dots(&easel->wanted, wanted);
	to_dots(&change->wrong, wrong);
	to_dots(&change->keep, kept);
	to_dots(&change->unknown, doubted);
	change->wanted = &easel->wanted;
	change->no_shift = !tap_random(8);
	change->wants_shift = easel->meter.gu7000 && !tap_random(8);

	return keeps;
}

/* Checks what one command did to the glass. A shift must meet the same rules as the rest. */
static void watch_command(struct easel *easel)
{
	const struct meter *meter = &easel->meter;
	u64 now[PICTURE_WIDTH], spoilt = 0, touched = 0;

	peek(easel->bench->sim, now);
	for (unsigned int x = 0; x < width; x++) {
		spoilt |= (now[x] ^ glass[x]) & (now[x] ^ wanted[x]);
		touched |= (now[x] ^ glass[x]) & kept[x];
		glass[x] = now[x];
	}

	flickers += !!spoilt;
	forbidden_changes += touched || (meter_is_shift(meter) && easel->change.no_shift);
	overlong += meter->length > MIN(easel->bench->enc.max_command, meter->gu7000 ? 512 : 256);
	uses[meter->head[0]] += !meter->gu7000;
	strips += meter->head[0] == 0x1a && meter->head[1] == 0x40;
	shifts += meter_is_shift(meter);
}

static void random_limit(struct easel *easel)
{
	easel->bench->enc.max_command = tap_random(2) ? 512 : tap_random(4) ? between(16, 512) : 16;
}

static unsigned int gu7000_frame_bytes(unsigned int bands, unsigned int limit, unsigned int origin,
				       unsigned int memory)
{
	unsigned int step = (limit - 9) / bands, first = MIN(width, memory - origin);
	unsigned int images = width * 2;

	if (step)
		images = howmany(first, step) + howmany(width - first, step);

	return (15 * images + width * bands) * (height / 8 / bands);
}

/* Returns the time to send every dot as graphic data, in the fewest commands allowed. */
static double whole_frame_us(struct easel *easel, unsigned int origin)
{
	const struct vfd_encoder *enc = &easel->bench->enc;
	unsigned int memory = vfdsim_part(easel->bench->sim)->memory_width;
	unsigned int limit = enc->max_command, bands = height / 8, headers;
	double wire_us = easel->meter.wire_us;

	if (easel->meter.gu7000)
		return MAX(wire_us, 152) * MIN(gu7000_frame_bytes(1, limit, origin, memory),
					       gu7000_frame_bytes(bands, limit, origin, memory));

	headers = bands * (3 + 2 * howmany(width, MIN(limit, 256) - 2));
	if (enc->write_mode != enc->part->write_mode)
		headers += 2;

	return headers * MAX(wire_us, 50) + bands * width * MAX(wire_us, 250);
}

/* Returns what the extra commands may cost that keep a moving picture to one seam. */
static double cuts_us(const struct easel *easel)
{
	double wire_us = easel->meter.wire_us;
	double header_us = easel->meter.gu7000 ? 15 * MAX(wire_us, 152) : 5 * MAX(wire_us, 50);

	return MOST_CUTS * height / 8 * header_us;
}

/* Compares the glass with the wanted picture. Sometimes checks peek() against vfdsim_glass(). */
static bool glass_is_right(struct easel *easel)
{
	u8 image[VFDSIM_IMAGE_MAX];
	unsigned int stride = howmany(width, 8), x = tap_random(width);
	u64 bad = 0;

	if (!tap_random(8)) {
		vfdsim_glass(easel->bench->sim, image);
		for (unsigned int y = 0; y < height; y++)
			bad |= (image[y * stride + x / 8] >> (7 - x % 8) ^ glass[x] >> y) & 1;
	}
	for (x = 0; x < width; x++)
		bad |= (glass[x] ^ wanted[x]) & ~kept[x] & ~excused[x];

	return !bad;
}

static bool check_pair(struct easel *easel)
{
	struct vfd_encoder *enc = &easel->bench->enc;
	unsigned int origin = peek(easel->bench->sim, glass);
	double most_us, us;
	bool has_kept_dots;

	next_picture(enc->may_shift);
	has_kept_dots = describe_change(easel);
	random_limit(easel);
	easel->sent = tap_random(10) ? NULL : random_limit;
	if (!tap_random(20))
		vfd_encoder_forget(enc);

	most_us = whole_frame_us(easel, origin);
	easel->change.planner.moving = false;
	flickers = 0;
	forbidden_changes = 0;
	overlong = 0;
	us = easel_paint(easel);
	most_us += easel->change.planner.moving ? cuts_us(easel) : 0;

	return CHECK(glass_is_right(easel)) && EQUAL(flickers, 0) && EQUAL(forbidden_changes, 0) &&
	       EQUAL(overlong, 0) && EQUAL(bench_violations(easel->bench), 0) &&
	       CHECK(has_kept_dots || easel->sent || easel->change.wants_shift || us <= most_us);
}

static struct easel *random_module(const char *part)
{
	static const unsigned int wire_us[] = { 0, 16, 16, 90, 130, 260, 521, 521, 8333 };
	struct easel *easel = easel_start(part, wire_us[tap_random(ARRAY_SIZE(wire_us))]);
	struct vfd_encoder *enc = &easel->bench->enc;

	easel->watch = watch_command;
	if (!tap_random(4))
		enc->may_shift = false;
	if (!easel->meter.gu7000 && !enc->no_area_write && tap_random(2)) {
		enc->no_area_write = true;
		EQUAL(vfdsim_set(easel->bench->sim, "area_write=no"), 0);
	}

	width = enc->part->width;
	height = enc->part->height;
	memset(wanted, 0, sizeof(wanted));

	return easel;
}

static void check_part(const char *part, unsigned int pairs)
{
	struct easel *easel = NULL;

	for (unsigned int pair = 0; pair < pairs; pair++) {
		unsigned int shifts_before = shifts;

		tap_case("%s pair %u", part, pair);
		if (pair % PAIRS_PER_MODULE == 0)
			easel = random_module(part);
		if (!check_pair(easel) ||
		    !CHECK(easel->bench->enc.may_shift || shifts == shifts_before))
			return;
	}
}

TEST(plans_are_exact_steady_and_no_dearer_than_the_frame)
{
	for (unsigned int part = 0; part < PART_COUNT; part++)
		check_part(part_names[part], PAIRS);

	/*
	 * A planner that always sent whole frames would pass, so check that each command is
	 * used.
	 */
	tap_case("%u pairs", PART_COUNT * PAIRS);
	for (const char *opcode = "\x11\x12\x13\x16\x17\x18\x1f"; *opcode; opcode++)
		CHECK(uses[(u8)*opcode] > PAIRS / 10);
	CHECK(strips > PAIRS / 10);
	CHECK(shifts > PAIRS / 50);
}

TEST(plans_hold_on_the_relatives)
{
	const struct vfdsim_part *part;

	for (unsigned int i = PART_COUNT; (part = vfdsim_part_at(i)); i++)
		check_part(part->name, MAX(PAIRS / 40, 2 * PAIRS_PER_MODULE));
}

/* This makes more runs than the planner's draft can hold, so the rest must go out as dots. */
TEST(plans_hold_between_many_kept_columns)
{
	static const char *const parts[] = { "gu240x64d-k612a8", "gu256x64d-7000" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		struct easel *easel = random_module(parts[i]);

		tap_case("%s", parts[i]);
		peek(easel->bench->sim, glass);
		memset(&easel->change, 0, sizeof(easel->change));
		for (unsigned int x = 0; x < width; x++) {
			kept[x] = x % 2 ? ~0ULL : 0;
			excused[x] = 0;
			wanted[x] = random_dots(1) & ~kept[x];
		}
		to_dots(&easel->wanted, wanted);
		to_dots(&easel->change.keep, kept);
		easel->change.wrong = easel->wanted;
		easel->change.wanted = &easel->wanted;

		flickers = 0;
		easel_paint(easel);
		CHECK(glass_is_right(easel));
		EQUAL(flickers, 0);
		EQUAL(bench_violations(easel->bench), 0);
	}
}
