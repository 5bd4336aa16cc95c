// SPDX-License-Identifier: GPL-2.0
/*
 * Heals the faults that cannot be detected, by sending everything again from time to time.
 *
 * A refresh consists of filler, which ends any command that noise has begun, then the
 * settings, and then the dots. If the module was right, none of this shows. A refresh is
 * sent in pieces of a few milliseconds, and new drawing goes first between the pieces.
 */
#include "engine/engine.h"
#include "link/link.h"

#define VFD_DARK_REFRESH_MS	30000U

/*
 * A command that may have lost a byte unnoticed brings the next refresh forward. This "early"
 * refresh begins this long after the command, so that one refresh serves many such commands.
 */
#define VFD_EARLY_REFRESH_MS	2000

/* The kinds of piece that follow the filler, in their order. Each setting can be slow. */
enum vfd_piece {
	VFD_PIECE_MODES,
	VFD_PIECE_LIGHT,
	VFD_PIECE_FEATURES,
	VFD_PIECE_SLICES,
};

/* In a scroll, a piece of settings begins only this soon after a step, to have the whole gap. */
#define VFD_AFTER_STEP_MS	15

/**
 * struct vfd_refresh - the refresh that is under way or due next
 * @ended_at: when the last refresh ended
 * @piece: the next piece to send
 * @slice: the place of the next slice of the glass
 * @early: this refresh repairs unchecked commands, so it uses even short gaps between updates
 * @raises_edges: the last start showed that sending the settings makes the busy line interrupt
 * @edges: the count of those interrupts before this refresh sent its settings
 */
struct vfd_refresh {
	ktime_t ended_at;
	unsigned int piece;
	struct vfd_rect slice;
	bool early;
	bool raises_edges;
	int edges;
};

int vfd_refresh_probe(struct vfd_engine *engine)
{
	engine->refresh = vfd_zalloc(engine->vfd, sizeof(*engine->refresh));

	return engine->refresh ? 0 : -ENOMEM;
}

static void vfd_refresh_rewind(struct vfd_refresh *refresh)
{
	refresh->ended_at = ktime_get();
	refresh->piece = 0;
	refresh->slice = (struct vfd_rect){ .height = VFD_BAND_ROWS };
	refresh->early = false;
}

/* Call this at the end of a start. It also learns whether a refresh moves the busy line. */
enum vfd_fault vfd_refresh_begin(struct vfd_engine *engine)
{
	const struct vfd_link *link = engine->link;
	int edges = vfd_link_edges(link);
	enum vfd_fault fault = VFD_OK;

	if (vfd_part_has(engine->vfd->part, VFD_HAS_QUIET_BUSY) && vfd_link_has_reset(link) &&
	    link->busy.irq) {
		engine->cmdset->restore(&engine->enc);
		fault = vfd_batch_finish(engine);
		engine->refresh->raises_edges = vfd_link_edges(link) != edges;
	}
	vfd_refresh_rewind(engine->refresh);

	return fault;
}

ktime_t vfd_refresh_ended_at(const struct vfd_engine *engine)
{
	return engine->refresh->ended_at;
}

/* Returns when a refresh that repairs unchecked commands sends its next piece, or %KTIME_MAX. */
static ktime_t vfd_refresh_early_due(const struct vfd_engine *engine)
{
	const struct vfd_refresh *refresh = engine->refresh;
	ktime_t since = vfd_unchecked_since(engine);
	/* A scroll leaves time for a refresh after each step, so no pause is needed. */
	ktime_t pause = vfd_step_at(engine) == KTIME_MAX ? vfd_drawing_pauses_at(engine) : 0;

	if (!vfd_held_is_lit(engine))
		return KTIME_MAX;
	if (refresh->early)
		return pause;
	if (since == KTIME_MAX)
		return KTIME_MAX;

	/* A refresh under way may have passed the damage, so finish it now and begin another. */
	return max(pause, ktime_add_ms(since, refresh->piece ? 0 : VFD_EARLY_REFRESH_MS));
}

static unsigned int vfd_refresh_filler_pieces(const struct vfd_engine *engine)
{
	unsigned int pieces = engine->protocol ? engine->protocol->long_filler_pieces : 0;

	return max(pieces, engine->cmdset->filler_pieces(engine->vfd->part));
}

/* Returns when the next piece of a refresh will not disturb the drawing. */
static ktime_t vfd_refresh_welcome_at(const struct vfd_engine *engine)
{
	bool after_step = !vfd_is_due(ktime_add_ms(vfd_drawn_at(engine), VFD_AFTER_STEP_MS));

	if (vfd_step_at(engine) == KTIME_MAX)
		return vfd_drawing_ends_at(engine);
	if (engine->refresh->piece >= vfd_refresh_filler_pieces(engine) + VFD_PIECE_SLICES ||
	    (after_step && vfd_upkeep_in_lull(engine)))
		return 0;

	return vfd_drawing_ends_at(engine);
}

ktime_t vfd_refresh_due(const struct vfd_engine *engine)
{
	unsigned int ms = READ_ONCE(engine->vfd->controls.refresh_ms);
	ktime_t due = ktime_add_ms(engine->refresh->ended_at, ms);
	bool lit = vfd_held_is_lit(engine);

	/* No refresh if it is off, or if it would visibly replay users' commands. */
	if (!ms || (lit && vfd_held_by_player(engine)))
		return KTIME_MAX;

	/* Checks find most faults of a dark module, so refresh it rarely. */
	if (!lit && vfd_is_verified(engine->vfd))
		return ktime_add_ms(max(engine->refresh->ended_at, vfd_drawn_at(engine)),
				    max(ms, VFD_DARK_REFRESH_MS));

	/* A refresh waits for the display to be idle, but for one more period at most. */
	return min(clamp(vfd_refresh_welcome_at(engine), due, ktime_add_ms(due, ms)),
		   vfd_refresh_early_due(engine));
}

/* Asks a silent module again, because it may have been connected since the last proof. */
static enum vfd_fault vfd_refresh_ask_again(struct vfd_engine *engine)
{
	enum vfd_effect effect;
	enum vfd_fault fault;

	fault = vfd_check_replies(engine, false);
	if (fault || !vfd_health_answers(engine))
		return fault;

	/* A module that the driver knew to be missing must be set up before it is trusted. */
	if (!vfd_is_verified(engine->vfd))
		return VFD_FAULT_RESTARTED;

	/* The module may be newly connected and lack the effects. Only a start resends those. */
	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		if (vfd_effect_left_ms(engine, effect))
			return VFD_FAULT_RESTARTED;

	return vfd_speed_choose_late(engine);
}

static enum vfd_fault vfd_refresh_modes(struct vfd_engine *engine)
{
	struct vfd_refresh *refresh = engine->refresh;
	bool lit = vfd_held_is_lit(engine);

	/* A dark display gets no dots, so unchecked commands stay on record until it is lit. */
	refresh->early = lit && vfd_unchecked_since(engine) != KTIME_MAX;
	if (lit)
		vfd_forget_unchecked(engine);
	refresh->edges = vfd_link_edges(engine->link);
	engine->cmdset->restore(&engine->enc);

	return vfd_health_answers(engine) ? VFD_OK : vfd_refresh_ask_again(engine);
}

/* Sends one slice of the glass again. Returns false after the last slice. */
static bool vfd_refresh_slice(struct vfd_engine *engine)
{
	struct vfd_rect *slice = &engine->refresh->slice;
	const struct vfd_part *part = engine->vfd->part;

	slice->width = min(part->width - slice->x, vfd_upkeep_slice_width(engine));
	vfd_held_repeat_area(engine, slice);

	slice->x += slice->width;
	if (slice->x == part->width) {
		slice->x = 0;
		slice->y += slice->height;
	}

	return slice->y < part->height;
}

/* Whether to send filler: never if the checksum is in use, and only one piece amid updates. */
static bool vfd_refresh_needs_filler(const struct vfd_engine *engine)
{
	if (vfd_is_verified(engine->vfd))
		return false;

	return !engine->refresh->piece || vfd_is_due(vfd_drawing_ends_at(engine));
}

/* Ends a refresh. If the busy line should have moved and did not, the module has gone. */
static enum vfd_fault vfd_refresh_end(struct vfd_engine *engine)
{
	struct vfd_refresh *refresh = engine->refresh;

	/* A dark glass gets no dots, so the repair must be repeated as soon as the glass is lit. */
	if (refresh->early && !vfd_held_is_lit(engine))
		vfd_note_unchecked(engine, 0);
	vfd_refresh_rewind(refresh);
	engine->link->counters.refreshes++;

	if (refresh->raises_edges && vfd_link_edges(engine->link) == refresh->edges)
		return VFD_FAULT_RESTARTED;

	return VFD_OK;
}

/* Sends the next piece: a piece of filler, some settings, or a slice of the glass. */
enum vfd_fault vfd_refresh_piece(struct vfd_engine *engine)
{
	unsigned int filler_pieces = vfd_refresh_filler_pieces(engine);
	unsigned int piece = engine->refresh->piece;
	enum vfd_fault fault = VFD_OK;
	bool more = true;

	/* For users' commands, which get here only when dark, just keep the glass off. */
	if (vfd_held_by_player(engine)) {
		engine->refresh->ended_at = ktime_get();
		return vfd_dark_repeat(engine);
	}

	if (piece < filler_pieces && !vfd_refresh_needs_filler(engine))
		piece = filler_pieces;

	if (piece < filler_pieces)
		engine->cmdset->filler(&engine->enc, piece);
	else if (piece == filler_pieces + VFD_PIECE_MODES)
		fault = vfd_refresh_modes(engine);
	else if (piece == filler_pieces + VFD_PIECE_LIGHT)
		vfd_held_repeat_light(engine);
	else if (piece == filler_pieces + VFD_PIECE_FEATURES)
		vfd_features_notify(engine, VFD_NOTICE_REFRESH);
	else if (vfd_held_is_lit(engine))
		more = vfd_refresh_slice(engine);
	else
		more = false;
	if (fault)
		return fault;

	fault = vfd_batch_finish(engine);
	if (fault)
		return fault;

	engine->refresh->piece = piece + 1;

	return more ? VFD_OK : vfd_refresh_end(engine);
}
