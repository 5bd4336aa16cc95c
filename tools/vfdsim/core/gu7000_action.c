// SPDX-License-Identifier: GPL-2.0
/* GU-7000 display actions, which change the glass and not the memory. */
#include "gu7000.h"

#define TICK_NS		(14 * VFDSIM_MS)
#define SAVER_NS	(2000 * VFDSIM_MS)

enum { BLINK_NONE, BLINK_BLANK, BLINK_REVERSE };
enum { SAVER_NONE, SAVER_DARK = 2, SAVER_LIT, SAVER_BLINK };

void vfdsim_gu7000_wait(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, cmd[4] * 500 * VFDSIM_MS, NULL);
}

static unsigned int memory_bytes(const struct vfdsim *sim)
{
	return sim->part->memory_width * vfdsim_gu7000_bands(sim);
}

static void shift_step(struct vfdsim *sim);

/* Speed 0 still waits for a refresh. */
static void await_shift_step(struct vfdsim *sim)
{
	u8 speed = sim->parser.cmd[8];

	vfdsim_stall(sim, (speed ?: 1) * VFDSIM_US * sim->cfg.scroll_us, shift_step);
}

static void shift_step(struct vfdsim *sim)
{
	unsigned int by = vfdsim_gu7000_word(sim->parser.cmd + 4);

	sim->gu.scroll = (sim->gu.scroll + by) % memory_bytes(sim);
	if (by)
		vfdsim_changed(sim, sim->now);
	if (--sim->gu.scroll_steps)
		await_shift_step(sim);
}

void vfdsim_gu7000_shift(struct vfdsim *sim, const u8 *cmd)
{
	unsigned int by = vfdsim_gu7000_word(cmd + 4);

	if (sim->part->memory_unknown) {
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "the scroll action, in memory of unknown size");
		return;
	}
	sim->gu.scroll_steps = vfdsim_gu7000_word(cmd + 6);
	if (vfdsim_in_range(sim, "the shift", by, 0, memory_bytes(sim) - 1) && sim->gu.scroll_steps)
		await_shift_step(sim);
}

static void end_blink(struct vfdsim *sim)
{
	vfdsim_flasher_stop(sim, &sim->gu.blink);
	sim->gu.blink_pattern = BLINK_NONE;
}

void vfdsim_gu7000_blink(struct vfdsim *sim, const u8 *cmd)
{
	u64 normal = cmd[5] * TICK_NS, changed = cmd[6] * TICK_NS;

	if (!vfdsim_in_range(sim, "the blink pattern", cmd[4], 0, BLINK_REVERSE) ||
	    !vfdsim_in_range(sim, "the normal time", cmd[5], 1, 255) ||
	    !vfdsim_in_range(sim, "the blink time", cmd[6], 1, 255))
		return;

	end_blink(sim);
	if (cmd[4] != BLINK_NONE) {
		sim->count.blink_starts++;
		sim->gu.blink_pattern = cmd[4];
		vfdsim_flasher_start(sim, &sim->gu.blink, normal, changed, cmd[7]);
	}
	if (cmd[7])
		vfdsim_stall(sim, cmd[7] * (normal + changed), end_blink);
}

void vfdsim_gu7000_saver(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the screen saver", cmd[4], 0, SAVER_BLINK))
		return;
	if (cmd[4] < SAVER_DARK) {
		sim->power = cmd[4];
		return;
	}
	sim->gu.saver = cmd[4];
	vfdsim_changed(sim, sim->now);
	if (cmd[4] == SAVER_BLINK)
		vfdsim_flasher_start(sim, &sim->blink, SAVER_NS, SAVER_NS, 0);
}

void vfdsim_gu7000_end_saver(struct vfdsim *sim)
{
	if (sim->gu.saver == SAVER_NONE)
		return;
	sim->gu.saver = SAVER_NONE;
	vfdsim_flasher_stop(sim, &sim->blink);
	vfdsim_changed(sim, sim->now);
}

void vfdsim_gu7000_animate(struct vfdsim *sim)
{
	vfdsim_flasher_run(sim, &sim->gu.blink, sim->now);
}

/* The glass starts at any byte of the memory, which runs column by column and wraps. */
u64 vfdsim_gu7000_column(const struct vfdsim *sim, unsigned int x)
{
	const struct vfdsim_gu7000 *gu = &sim->gu;
	const struct vfdsim_gu_window *window = &gu->windows[gu->selected];
	unsigned int bands = vfdsim_gu7000_bands(sim);
	unsigned int band;
	u64 dots = 0;

	if (gu->saver == SAVER_DARK || gu->saver == SAVER_LIT)
		return gu->saver == SAVER_LIT ? ~0ULL : 0;

	for (band = 0; band < bands; band++) {
		unsigned int at = (gu->scroll + x * bands + band) % memory_bytes(sim);
		u64 byte = sim->memory[at / bands] >> 8 * (at % bands) & 0xff;

		if (gu->cursor_on && at == window->x * bands + window->band)
			byte = 0xff;
		dots |= byte << 8 * band;
	}

	if (gu->saver == SAVER_BLINK)
		return sim->blink.second ? ~dots : dots;
	if (gu->blink.second)
		return gu->blink_pattern == BLINK_REVERSE ? ~dots : 0;
	return dots;
}
