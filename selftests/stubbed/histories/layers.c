// SPDX-License-Identifier: GPL-2.0
/* Users of layers, and the model of how layers lie over the rest, as the manual describes it. */
#include "play.h"

#define NODE		"/dev/vfd0-layers"
#define ORDERS		3

/* The moving layer is a solid bar that enters from the right, above all other layers. */
#define BAR_AREA	((struct area){ 24, 4, 64, 8 })
#define BAR_SPEED	20

static bool meet(struct area a, struct area b)
{
	return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
	       b.y < a.y + a.height;
}

bool layers_exist(void)
{
	for (int i = 0; i < LAYERS; i++)
		if (wanted.layers[i].area.width)
			return true;

	return wanted.moving_layers;
}

/* A letter that a layer or a window under a layer touches is the driver's, and not the ROM's. */
bool layers_touch(struct area cell)
{
	for (int i = 0; i < LAYERS; i++)
		if (meet(cell, wanted.layers[i].area))
			return true;
	for (int i = 0; has_windows(display) && i < ARRAY_SIZE(wanted.windows); i++)
		if (layers_exist() && wanted.windows[i].visible &&
		    meet(cell, wanted.windows[i].area))
			return true;

	return false;
}

static bool lies_above(const struct layer *one, const struct layer *other)
{
	return one->order != other->order ? one->order > other->order : one->since > other->since;
}

/* Gives each dot that a layer covers the value that the topmost such layer has there. */
void layers_compose(struct dots *covered, struct dots *lit)
{
	*covered = (struct dots){ };
	*lit = (struct dots){ };
	for (int i = 0; i < LAYERS; i++) {
		const struct layer *layer = &wanted.layers[i];
		struct dots own = { };

		paint(&own, layer->area, FILL);
		for (int other = 0; other < LAYERS; other++)
			if (lies_above(&wanted.layers[other], layer))
				paint(&own, wanted.layers[other].area, CLEAR);

		for (unsigned int x = layer->area.x; x < layer->area.x + layer->area.width; x++) {
			covered->column[x] |= own.column[x];
			lit->column[x] |= own.column[x] & (u64)layer->columns[x - layer->area.x]
						       << layer->area.y;
		}
	}
}

/* Users' commands lose the screen to the first layer, and have it back when the last has gone. */
static void note_layers(bool written)
{
	if (layers_exist() && wanted.owners & BIT(COMMANDS)) {
		wanted.owners = (wanted.owners & ~BIT(COMMANDS)) | BIT(COVERED);
		note_handover(COVERED);
	} else if (!layers_exist() && wanted.owners & BIT(COVERED)) {
		wanted.owners = (wanted.owners & ~BIT(COVERED)) | BIT(COMMANDS);
		note_handover(COMMANDS);
		commands_see_return();
	}

	note_edit();
	if (written)
		note_write(true);
}

/*
 * The model cannot tell which of two overlapping requests for one layer the driver took first,
 * so users of the same layer take turns. Users of different layers do not.
 */
static bool in_request[LAYERS];

static void await_turn(unsigned int number)
{
	while (in_request[number])
		pass(ORDER_NS);
	in_request[number] = true;
}

static void set_layer(unsigned int number, unsigned int for_ms, u64 *random)
{
	struct layer layer = { .order = below(random, ORDERS) };
	struct area *area = &layer.area;
	struct layer *old = &wanted.layers[number];
	static unsigned int writes;
	u8 bytes[100 + WIDEST_LAYER / 8 * 16] = { };
	size_t len;

	await_turn(number);
	area->width = between(random, 1, WIDEST_LAYER);
	area->height = between(random, 1, 16);
	area->x = below(random, min(display->part->width, 128U) - area->width + 1);
	area->y = below(random, display->part->height - area->height + 1);
	say("sets layer %u, of %ux%u at %u,%u, with order %u, for %u ms", number, area->width,
	    area->height, area->x, area->y, layer.order, for_ms);

	len = sprintf(bytes, "layer n%u area=%u,%u,%u,%u order=%u for_ms=%u\nP4\n%u %u\n", number,
		      area->x, area->y, area->width, area->height, layer.order, for_ms, area->width,
		      area->height);
	for (unsigned int x = 0; x < area->width; x++)
		layer.columns[x] = below(random, 0x10000);
	for (unsigned int y = 0; y < area->height; y++, len += DIV_ROUND_UP(area->width, 8))
		for (unsigned int x = 0; x < area->width; x++)
			bytes[len + x / 8] |= (layer.columns[x] >> y & 1) << (7 - x % 8);

	must_succeed("a write of a layer", put_bytes(NODE, bytes, len, NO_WAIT, 0));
	layer.write = ++writes;
	layer.since = old->area.width && old->order == layer.order ? old->since : layer.write;
	*old = layer;
	in_request[number] = false;
	note_layers(true);
}

/* This user sets, replaces, moves and removes the layers that have no lifetime. */
USER(user_sets_layer)
{
	unsigned int number = (step->choice + below(random, 2)) % (LAYERS - 1);
	char line[32];
	bool exists;
	int error;

	if (chance(random, 65)) {
		set_layer(number, 0, random);
		return;
	}

	await_turn(number);
	say("removes layer %u", number);
	error = put_bytes(NODE, line, sprintf(line, "remove n%u\n", number), NO_WAIT, 0);
	exists = wanted.layers[number].area.width;
	if (error != (exists ? 0 : ENOENT))
		fail("a layer is lost or left over", "removing it gave error %d", error);
	wanted.layers[number] = (struct layer){ };
	in_request[number] = false;
	if (exists)
		note_layers(true);
}

/* The last layer has a lifetime. No edit removes it, so a wait for the glass ignores its end. */
USER(user_pops_up)
{
	struct layer *layer = &wanted.layers[LAYERS - 1];
	unsigned int ms = spread(random, 5, 3000), write;

	set_layer(LAYERS - 1, ms, random);
	write = layer->write;
	pass(ms * MS - 2 * ORDER_NS);

	wanted.moving++;
	pass(2 * ORDER_NS);
	if (layer->write == write) {
		say("sees the layer's time end");
		*layer = (struct layer){ };
		note_layers(false);
		pass(edits_due() - ktime_get());
	}
	wanted.moving--;
}

/* Returns how many columns of the moving layer's area are lit in the row through its middle. */
static unsigned int bar_length(void)
{
	unsigned int width = display->part->width, row = BAR_AREA.y + BAR_AREA.height / 2, lit = 0;
	bool rotated = display_has(display, ROTATED);
	const struct vfdsim *sim = module();

	for (unsigned int x = BAR_AREA.x; x < BAR_AREA.x + BAR_AREA.width; x++)
		lit += sim->set->column(sim, rotated ? width - 1 - x : x) >>
		       (rotated ? display->part->height - 1 - row : row) & 1;

	return lit;
}

/* The bar keeps its speed, whatever faults have struck since it began. */
static void judge_bar(ktime_t began)
{
	s64 late_ns = 2 * turn_ns() + SECOND / 2, ns = ktime_get() - began;
	s64 most = ns * BAR_SPEED / SECOND + 1, least = (ns - late_ns) * BAR_SPEED / SECOND;

	if (bar_length() > most || bar_length() < min_t(s64, least, BAR_AREA.width))
		fail("a moving layer is in the wrong place", "%u dots after %.3f s", bar_length(),
		     ns / 1e9);
}

USER(user_moves_layer)
{
	static const char removal[] = "remove bar\n";
	u8 bytes[100 + 256 / 8 * 8];
	ktime_t began, due;
	size_t len;

	if (wanted.moving_layers)
		return;

	len = sprintf(bytes, "layer bar area=%u,%u,%u,%u order=%u speed=%u\nP4\n256 8\n",
		      BAR_AREA.x, BAR_AREA.y, BAR_AREA.width, BAR_AREA.height, ORDERS, BAR_SPEED);
	memset(bytes + len, 0xff, 256);
	say("sets a moving layer");
	wanted.moving++;
	wanted.moving_layers++;
	began = ktime_get();
	must_succeed("a write of a layer", put_bytes(NODE, bytes, len + 256, NO_WAIT, 0));
	note_layers(true);

	pass(spread(random, 100, 4000) * MS);
	due = max3(edits_due(), timing.delays_due, wanted.switched + turn_ns() + frame_ns());
	if (ktime_get() > due && is_calm() && wanted.moving == 1 && !wanted.idle_ns &&
	    wanted_light() == LIT)
		judge_bar(began);

	say("removes the moving layer");
	must_succeed("removing a layer", put_bytes(NODE, removal, strlen(removal), NO_WAIT, 0));
	wanted.moving_layers--;
	wanted.moving--;
	note_layers(true);
}
