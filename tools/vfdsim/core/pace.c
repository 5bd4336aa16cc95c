// SPDX-License-Identifier: GPL-2.0
/*
 * The pace of effects. They raise no events: whenever the clock moves, each
 * works out how far it has come, so an effect that nobody watches costs nothing.
 */
#include "internal.h"

/* Setting the period that it has does not disturb it. */
void vfdsim_ticker_set(struct vfdsim *sim, struct vfdsim_ticker *ticker, u64 period)
{
	if (period != ticker->period)
		*ticker = (struct vfdsim_ticker){ sim->now + period, period };
}

/* When @steps more will have been taken, for a ticker that runs. */
u64 vfdsim_ticker_time(const struct vfdsim_ticker *ticker, u64 steps)
{
	return ticker->next + (steps - 1) * ticker->period;
}

/* Gives how many steps have fallen due, up to @most. */
u64 vfdsim_ticker_take(struct vfdsim *sim, struct vfdsim_ticker *ticker, u64 until, u64 most)
{
	u64 steps;

	if (!ticker->period || ticker->next > until)
		return 0;
	steps = div64_u64(until - ticker->next, ticker->period) + 1;
	if (steps > most)
		steps = most;
	vfdsim_changed(sim, vfdsim_ticker_time(ticker, steps));
	ticker->next += steps * ticker->period;
	return steps;
}

void vfdsim_flasher_start(struct vfdsim *sim, struct vfdsim_flasher *flasher,
			  u64 first_ns, u64 second_ns, u32 cycles)
{
	*flasher = (struct vfdsim_flasher){
		.running = true,
		.cycles = cycles,
		.next = sim->now + first_ns,
		.phase_ns = { first_ns, second_ns },
	};
	vfdsim_changed(sim, sim->now);
}

void vfdsim_flasher_stop(struct vfdsim *sim, struct vfdsim_flasher *flasher)
{
	if (flasher->running)
		vfdsim_changed(sim, sim->now);
	flasher->running = false;
	flasher->second = false;
}

/* True if it has just come to its end. */
bool vfdsim_flasher_run(struct vfdsim *sim, struct vfdsim_flasher *flasher, u64 until)
{
	u64 cycle = flasher->phase_ns[0] + flasher->phase_ns[1];

	if (!flasher->running || flasher->next > until)
		return false;
	if (!flasher->cycles)
		flasher->next += div64_u64(until - flasher->next, cycle) * cycle;

	while (flasher->running && flasher->next <= until) {
		vfdsim_changed(sim, flasher->next);
		if (flasher->second && flasher->cycles)
			flasher->running = --flasher->cycles;
		flasher->second = !flasher->second;
		flasher->next += flasher->phase_ns[flasher->second];
	}
	return !flasher->running;
}

/* For one that runs, and not for ever. */
u64 vfdsim_flasher_end(const struct vfdsim_flasher *flasher)
{
	return flasher->next + (flasher->second ? 0 : flasher->phase_ns[1]) +
	       (flasher->cycles - 1) * (flasher->phase_ns[0] + flasher->phase_ns[1]);
}
