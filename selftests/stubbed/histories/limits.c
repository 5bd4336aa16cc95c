// SPDX-License-Identifier: GPL-2.0
/* The limits under "What needs reset" in healing.rst, each by what the simulator shows of it. */
#include "play.h"

/* A GU-7000 is still at a wait, a shift or a counted blink. The driver sends none so long. */
bool is_stalled(const struct vfdsim *sim)
{
	const u8 *cmd = sim->parser.cmd;

	return is_gu7000(display) && sim->done_at != VFDSIM_NEVER && !memcmp(cmd, "\x1f(a", 3) &&
	       (cmd[3] == 0x01 || cmd[3] == 0x10 || cmd[3] == 0x11) && !sim->parser.len;
}

/* The memory holds all of the picture, though not where the view is. */
static bool is_shifted(const struct vfdsim *sim)
{
	unsigned int bands = display->part->height / 8, size = display->part->memory_width;
	struct dots lit, unsure;

	wanted_dots(__ffs(wanted.owners), &lit, &unsure);
	for (unsigned int start = 0; start < size; start++) {
		unsigned int x = 0;

		while (x < display->part->width &&
		       !((sim->memory[(start + x) % size] ^ lit.column[x]) & ~unsure.column[x]))
			x++;
		if (x == display->part->width && start * bands != sim->gu.scroll)
			return true;
	}

	return false;
}

/* At a rest the users have none running. */
static bool runs_effect(const struct vfdsim *sim)
{
	const struct vfdsim_window *windows = sim->fx.windows;

	return sim->fx.scroll.running || windows[0].flash.running || windows[1].flash.running ||
	       windows[0].wiping || windows[1].wiping || sim->gu.blink.running;
}

/* An effect that noise has begun may end by itself, and leave its window showing. */
void limits_watch(void)
{
	if (trouble.out_of_step && module()->parser.handler)
		trouble.swallowed_until = ktime_get() + wanted.refresh_ns + SECOND;
	if (trouble.open && !trouble.restarted && ktime_get() > timing.effects_due)
		trouble.stray_effect |= runs_effect(module());
}

/* A dark display is switched off again whoever owns it, unless an open command swallows that. */
static bool ought_to_be_switched_off(const struct vfdsim *sim)
{
	bool faded = wanted.fades && !wanted.blanked && !wanted.idle_ns;

	return wanted_light() == DARK && !faded && sim->power && !sim->parser.handler &&
	       ktime_get() > trouble.swallowed_until;
}

/* No byte need raise the line, or so briefly that polling misses it. */
static bool may_never_see_busy(const struct vfdsim *sim)
{
	return sim->cfg.sbusy_buffer_only || display->busy != BUSY_IRQ ||
	       (sim->cfg.mb_when_full && display->mode != UNBUFFERED);
}

/* Only playing the commands again would mend that, and some of them may not be. */
bool scroll_has_overwritten_macro(void)
{
	const struct vfdsim *sim = module();

	return sim->cfg.scroll_overwrites && wanted.scrolled_over &&
	       wanted.owners & BIT(COMMANDS) &&
	       memchr_inv(&wanted.drawn_once, 0, sizeof(wanted.drawn_once));
}

enum outcome known_limit(void)
{
	const struct vfdsim *sim = module();
	char detail[sizeof(result->detail)];
	bool unnoticed = trouble.healing != BY_NOTICING && !trouble.restarted;

	lock_check_limits();
	if (lines_miss_a_store() && !lines_allow_directions(sim->eeprom.direction))
		finish(STORE_LOST, "", "inputs %02X", sim->eeprom.direction);
	if (scroll_has_overwritten_macro() && wanted_light() == LIT && judge_glass(detail))
		return LIMIT_SCROLL;
	if (!trouble.open)
		return FAILED;
	if (is_gu7000(display) && (trouble.waited || is_stalled(sim)))
		return LIMIT_STALL;
	if (is_gu7000(display) && trouble.healing != BY_NOTICING && wanted_light() == LIT &&
	    is_shifted(sim))
		return LIMIT_SHIFT;
	if (may_never_see_busy(sim) && !can_verify(display) && trouble.start_unseen &&
	    reads(SYSFS "state", "offline"))
		return LIMIT_LIFELESS;
	if (unnoticed && (runs_effect(sim) || trouble.stray_effect))
		return LIMIT_EFFECT;
	if (unnoticed && trouble.healing == BY_REFRESH && wanted.owners & BIT(COMMANDS) &&
	    !ought_to_be_switched_off(sim))
		return LIMIT_COMMANDS;

	return FAILED;
}
