// SPDX-License-Identifier: GPL-2.0
/*
 * The K610's windows, and the flashes, wipes and scroll that run in them.
 *
 * The datasheets do not say what a window remembers after it has been removed ("killed"),
 * so a window that comes into use is sent all its settings.
 */
#include <linux/build_bug.h>
#include <linux/string.h>

#include "features/effects/state.h"
#include "k610/k610.h"
#include "text/blocks.h"
#include "text/font.h"
#include "text/layout.h"

#define K610_DEFINE_US		110

#define K610_PATTERN_INVERT	BIT(3)
#define K610_PATTERN_ALIGNED	BIT(2)

#define K610_SCROLL_CONTENTS	BIT(4)
#define K610_SCROLL_PAD		BIT(5)
#define K610_SCROLL_FRAMING	5	/* the bytes of the command besides the text */
#define K610_SCROLL_MAX_TEXT	255	/* the scroll's buffer, less the closing 00H */

static_assert(VFD_PATTERN_BYTES == K610_PATTERN_BYTES, "a user's pattern is sent as it is");
static_assert(K610_SCROLL_MAX_TEXT + K610_SCROLL_FRAMING <= VFD_MAX_COMMAND,
	      "a scroll is one command");

static void k610_window_set(struct vfd_encoder *enc, unsigned int window, u8 opcode, u8 value)
{
	k610_select(enc, window);
	k610_queue(enc, K610_ESC, opcode, value);
}

static void k610_define(struct vfd_encoder *enc, unsigned int window, const struct vfd_rect *area)
{
	k610_select(enc, window);
	k610_queue_slow(enc, K610_DEFINE_US, K610_ESC, K610_WINDOW_DEFINE,
			area->x, area->y, area->x + area->width - 1, area->y + area->height - 1);
}

static bool k610_same_pattern(const struct vfd_window *a, const struct vfd_window *b)
{
	return a->mode == b->mode && a->pattern == b->pattern &&
	       a->pattern_align == b->pattern_align && a->pattern_invert == b->pattern_invert &&
	       !memcmp(a->pattern_data, b->pattern_data, VFD_PATTERN_BYTES);
}

static void k610_pattern(struct vfd_encoder *enc, unsigned int i, const struct vfd_window *window)
{
	u8 cmd[2 + VFD_PATTERN_BYTES] = { K610_ESC, K610_PATTERN_DATA };
	u8 option = window->pattern_invert ? K610_PATTERN_INVERT : 0;

	if (window->pattern_align)
		option |= K610_PATTERN_ALIGNED | (window->pattern_align - VFD_ALIGN_BOTTOM_RIGHT);
	k610_window_set(enc, i, K610_PATTERN_OPTION, option);

	if (window->pattern == VFD_PATTERN_USER) {
		memcpy(cmd + 2, window->pattern_data, VFD_PATTERN_BYTES);
		k610_command(enc, cmd, sizeof(cmd), K610_BYTE_US);
	} else {
		k610_window_set(enc, i, K610_PATTERN, window->pattern);
	}
}

/* Sends the settings of window @i that differ from @was, or all of them if @was is NULL. */
static void k610_window(struct vfd_encoder *enc, const struct vfd_effect_state *state,
			unsigned int i, const struct vfd_window *was)
{
	const struct vfd_window *window = &state->next.effects.window[i];
	bool show;

	if (!was)
		k610_define(enc, i, &window->area);
	if (!was || !k610_same_pattern(was, window)) {
		if (window->mode == VFD_WINDOW_PATTERN)
			k610_pattern(enc, i, window);
		k610_window_set(enc, i, K610_WINDOW_MODE, window->mode);
	}

	if (was && was->flash && !window->flash)
		k610_window_set(enc, i, K610_FLASH, 0);
	if (window->wipe && (!was || !was->wipe || was->wipe_speed != window->wipe_speed))
		k610_window_set(enc, i, K610_WIPE_SPEED,
				vfd_scale_code(&vfd_wipe_speeds, window->wipe_speed));

	if (window->wipe)
		show = vfd_effect_starts(state, VFD_EFFECT_WIPE_1 + i) &&
		       !vfd_wipe_covers(window->wipe);
	else
		show = window->visible && !window->flash &&
		       (!was || !was->visible || was->flash || was->wipe);
	if (show)
		k610_window_escape(enc, i, K610_WINDOW_SHOW);
}

/*
 * While window 1 is selected, area commands act on "the underlying data or text scroll", according
 * to the datasheets. With window 2 they are sure to act on the display memory. Users' commands get
 * window 2 only beside a scroll, because their macros may count on the selection after a reset.
 */
static void k610_select_memory(struct vfd_encoder *enc, const struct vfd_effect_state *state)
{
	if (vfd_part_has(enc->part, VFD_HAS_WINDOWS) && (state->composed || state->next.native))
		k610_select(enc, 1);
}

static void k610_prepare_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state,
				 bool refresh)
{
	unsigned int i;

	if (!vfd_part_has(enc->part, VFD_HAS_WINDOWS))
		return;

	for (i = 0; i < VFD_EFFECT_WINDOWS; i++) {
		const struct vfd_window *was = &state->held.effects.window[i];
		bool used = vfd_effects_use_window(&state->next, i);
		bool moving = was->flash || was->wipe || (!i && state->held.native);
		bool kill = vfd_window_must_restart(state, i) || (refresh && !used);
		bool known = !kill && vfd_effects_use_window(&state->held, i);

		if (kill)
			k610_window_escape(enc, i, K610_WINDOW_KILL);

		/* A refresh skips a window with a running effect, which might restart. */
		if (known && refresh && !moving) {
			k610_window_set(enc, i, K610_FLASH, 0);
			known = false;
		}
		if (used)
			k610_window(enc, state, i, known ? was : NULL);
	}
	k610_select_memory(enc, state);
}

/* Returns the page of ROM that has all of the text, or -1. Fills in @codes unless it is NULL. */
static int k610_scroll_page(const struct vfd_part *part, const struct vfd_scroll *scroll, u8 *codes)
{
	const struct vfd_layout layout = { .part = part, .font = &vfd_fonts[scroll->font] };
	unsigned int i;
	int page = -1;

	for (i = 0; i < scroll->len; i++) {
		u16 rom = scroll->text[i] == '\n' ? K610_RETURN :
			  vfd_k610_rom_code(&layout, scroll->text[i]);

		if (codes)
			codes[i] = rom;
		if (scroll->text[i] == '\n')
			continue;
		/* The ROM's full block has a gap beside it, so it would not join its neighbours. */
		if (!rom || vfd_is_block(scroll->text[i]) ||
		    (page >= 0 && page != VFD_ROM_PAGE(rom)))
			return -1;
		page = VFD_ROM_PAGE(rom);
	}

	return page;
}

static bool k610_has_several_lines(const struct vfd_scroll *scroll)
{
	unsigned int longest;

	return vfd_scroll_lines(scroll->text, scroll->len, &longest) > 1;
}

/* Returns the bytes of the text. The datasheets end each of several lines with a return. */
static unsigned int k610_scroll_len(const struct vfd_scroll *scroll)
{
	return scroll->len + k610_has_several_lines(scroll);
}

static bool k610_can_scroll(const struct vfd_effect_state *state, const struct vfd_scroll *scroll)
{
	unsigned int len = k610_scroll_len(scroll);

	/* Without padding, a blank line would show between two passes of the text. */
	if (vfd_scroll_may_gain_line(scroll) && !scroll->pad)
		return false;

	return len <= K610_SCROLL_MAX_TEXT && len + K610_SCROLL_FRAMING <= state->max_command &&
	       k610_scroll_page(state->part, scroll, NULL) >= 0;
}

static void k610_scroll(struct vfd_encoder *enc, const struct vfd_scroll *scroll)
{
	u8 cmd[K610_SCROLL_MAX_TEXT + K610_SCROLL_FRAMING] = {
		K610_ESC, K610_SCROLL,
		scroll->direction | (scroll->with_contents ? K610_SCROLL_CONTENTS : 0) |
		(scroll->pad ? K610_SCROLL_PAD : 0),
		scroll->repeat,
	};
	u8 *text = cmd + K610_SCROLL_FRAMING - 1;
	int page = k610_scroll_page(enc->part, scroll, text);
	unsigned int len = k610_scroll_len(scroll);

	if (len > scroll->len)
		text[scroll->len] = K610_RETURN;

	vfd_k610_font(enc, &vfd_fonts[scroll->font], page, 1);
	k610_select(enc, 0);
	k610_command(enc, cmd, len + K610_SCROLL_FRAMING, (len + 1) * K610_BYTE_US);
}

static void k610_flash(struct vfd_encoder *enc, unsigned int i, const struct vfd_window *window)
{
	u8 on = vfd_scale_code(&vfd_flash_times, window->flash_on_ms);
	u8 off = vfd_scale_code(&vfd_flash_times, window->flash_off_ms);

	k610_window_set(enc, i, K610_FLASH_SPEED, on << 4 | off);
	k610_window_set(enc, i, K610_FLASH, window->flash);
}

/* Starts the new effects. A wipe comes last, because it moves the edges of its window. */
static void k610_start_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state)
{
	const struct vfd_effects *effects = &state->next.effects;
	bool scrolls = state->next.native && vfd_effect_starts(state, VFD_EFFECT_SCROLL);
	unsigned int i;

	if (scrolls ||
	    (state->next.native && effects->scroll.speed != state->held.effects.scroll.speed))
		k610_window_set(enc, 0, K610_SCROLL_SPEED,
				vfd_scale_code(&vfd_scroll_speeds, effects->scroll.speed));
	if (scrolls)
		k610_scroll(enc, &effects->scroll);

	for (i = 0; i < VFD_EFFECT_WINDOWS; i++) {
		if (state->next.drawn[i])
			continue;
		if (vfd_effect_starts(state, VFD_EFFECT_FLASH_1 + i))
			k610_flash(enc, i, &effects->window[i]);
		if (vfd_effect_starts(state, VFD_EFFECT_WIPE_1 + i))
			k610_window_set(enc, i, K610_WIPE,
					effects->window[i].wipe - VFD_COVER_RIGHT);
	}
	k610_select_memory(enc, state);
}

const struct vfd_effect_ops vfd_k610_effect_ops = {
	.can_scroll = k610_can_scroll,
	.prepare = k610_prepare_effects,
	.start = k610_start_effects,
};
