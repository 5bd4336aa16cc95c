// SPDX-License-Identifier: GPL-2.0
/* The parallel port: a K610's with its ENABLE, and a GU-7000's with its /WR. */
#include "internal.h"

/* A GU-7000's /WR may fall this long after PBUSY has. */
#define RECOVERY_NS	1500

struct timing {
	u32 setup_ns, hold_ns, pulse_ns;
};

static const struct timing k610_timing = { 125, 250, 125 }, gu7000_timing = { 50, 10, 100 };

static bool is_judged(const struct vfdsim *sim)
{
	return vfdsim_ready(sim) && sim->cfg.link == sim->wired;
}

static void check_time(struct vfdsim *sim, const char *what, u64 since, u32 needed)
{
	if (is_judged(sim) && sim->now - since < needed)
		vfdsim_flag(sim, VFDSIM_TIMING, "%s of %llu ns; it needs %u",
			    what, sim->now - since, needed);
}

/* A GU-7000's /WR has fallen. If that is too early, the byte of this pulse is lost. */
static void begin_write(struct vfdsim *sim)
{
	if (!is_judged(sim) || (!sim->busy && sim->now - sim->busy_until >= RECOVERY_NS))
		return;

	vfdsim_flag(sim, VFDSIM_EARLY, "/WR fell before PBUSY had been low for %u ns", RECOVERY_NS);
	sim->parallel.early = true;
}

static void take_byte(struct vfdsim *sim, const struct timing *timing)
{
	check_time(sim, "data set-up time", sim->parallel.data_at, timing->setup_ns);
	vfdsim_account_wire(sim, 0, 0);
	sim->parallel.latched = true;
	sim->parallel.latched_at = sim->now;
	vfdsim_note_arrival(sim, sim->now);
	vfdsim_link_deliver(sim, sim->parallel.data, sim->now);
}

void vfdsim_parallel(struct vfdsim *sim, __u64 now, __u8 data, bool enable)
{
	const struct timing *timing = vfdsim_is_gu7000(sim) ? &gu7000_timing : &k610_timing;
	bool edge = sim->parallel.known && enable != sim->parallel.enable;
	bool early = sim->parallel.early;

	vfdsim_advance(sim, now);
	if (!sim->parallel.known || data != sim->parallel.data) {
		check_time(sim, "data hold time", sim->parallel.latched_at,
			   sim->parallel.latched ? timing->hold_ns : 0);
		sim->parallel.data_at = sim->now;
	}
	sim->parallel.known = true;
	sim->parallel.data = data;
	sim->parallel.enable = enable;
	if (!edge)
		return;

	check_time(sim, vfdsim_is_gu7000(sim) ? "/WR pulse" : "ENABLE pulse",
		   sim->parallel.enable_at, timing->pulse_ns);
	sim->parallel.enable_at = sim->now;
	sim->parallel.early = false;
	if (vfdsim_is_gu7000(sim) && !enable)
		begin_write(sim);
	else if (enable != !!sim->cfg.falling_edge && vfdsim_link_listening(sim, VFDSIM_PARALLEL) &&
		 !early)
		take_byte(sim, timing);
}
