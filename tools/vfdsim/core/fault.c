// SPDX-License-Identifier: GPL-2.0
/* Faults on demand. vfdsim.h describes the language. */
#include "internal.h"

static void strike(struct vfdsim *sim)
{
	sim->count.faults++;
	sim->after_fault = true;
}

/* Counts one byte towards @faults. Of two faults on one byte, the second takes the next. */
struct vfdsim_pending_fault vfdsim_fault_due(struct vfdsim *sim,
					     struct vfdsim_pending_fault *faults)
{
	struct vfdsim_pending_fault due = { .type = FAULT_NONE };
	unsigned int i;

	for (i = 0; i < VFDSIM_FAULTS; i++) {
		struct vfdsim_pending_fault *fault = &faults[i];

		if (fault->countdown > 1) {
			fault->countdown--;
		} else if (fault->type != FAULT_NONE && due.type == FAULT_NONE) {
			due = *fault;
			fault->type = FAULT_NONE;
			strike(sim);
		}
	}
	return due;
}

static bool at_end(const char *args)
{
	struct vfdsim_word word;

	return !vfdsim_next_word(&args, &word);
}

static int schedule_fault(struct vfdsim *sim, struct vfdsim_pending_fault *faults,
			  enum vfdsim_fault_type type, const char *args)
{
	u32 countdown, value = type == FAULT_FLIP ? 0x01 : 0xff;
	struct vfdsim_word word;
	unsigned int i;

	vfdsim_next_word(&args, &word);
	if (!vfdsim_word_number(word, 10, &countdown) || !countdown)
		return -EINVAL;
	if ((type == FAULT_FLIP || type == FAULT_INSERT) && vfdsim_next_word(&args, &word) &&
	    (!vfdsim_word_number(word, 10, &value) || value > 0xff))
		return -EINVAL;
	if (!at_end(args) || (type == FAULT_NAK && sim->link != VFDSIM_I2C))
		return -EINVAL;

	for (i = 0; i < VFDSIM_FAULTS; i++) {
		if (faults[i].type == FAULT_NONE) {
			faults[i] = (struct vfdsim_pending_fault){ type, countdown, value };
			return 0;
		}
	}
	return -ENOSPC;
}

static int stick(struct vfdsim *sim, const char *args)
{
	struct vfdsim_word word;

	vfdsim_next_word(&args, &word);
	if (!at_end(args))
		return -EINVAL;
	if (vfdsim_word_is(word, "off")) {
		sim->stuck = false;
	} else if (vfdsim_word_is(word, "high") || vfdsim_word_is(word, "low")) {
		sim->stuck = true;
		sim->stuck_high = vfdsim_word_is(word, "high");
		strike(sim);
	} else {
		return -EINVAL;
	}
	return 0;
}

static int cut_power(struct vfdsim *sim, const char *args)
{
	struct vfdsim_word word;
	bool briefly = !vfdsim_next_word(&args, &word);
	bool off = vfdsim_word_is(word, "off"), was_absent = sim->absent;

	if (!at_end(args) || !(briefly || off || vfdsim_word_is(word, "on")))
		return -EINVAL;
	if (briefly || off) {
		strike(sim);
		sim->absent = true;
		vfdsim_update_supply(sim);
	} else if (was_absent) {
		/* The host cannot know that start-up has begun. */
		sim->after_fault = true;
	}
	sim->absent = briefly ? was_absent : off;
	vfdsim_update_supply(sim);
	return 0;
}

static int cut_replies(struct vfdsim *sim, const char *args)
{
	struct vfdsim_word word;

	vfdsim_next_word(&args, &word);
	if (!at_end(args) || !(vfdsim_word_is(word, "off") || vfdsim_word_is(word, "on")))
		return -EINVAL;
	sim->cfg.no_replies = vfdsim_word_is(word, "off");
	strike(sim);
	return 0;
}

static int inject(struct vfdsim *sim, const char *args)
{
	const char *rest = args;
	struct vfdsim_word word;
	u32 value;

	if (at_end(args))
		return -EINVAL;
	while (vfdsim_next_word(&rest, &word))
		if (!vfdsim_word_number(word, 16, &value) || value > 0xff)
			return -EINVAL;

	while (vfdsim_next_word(&args, &word) && vfdsim_word_number(word, 16, &value)) {
		u8 byte = value;

		vfdsim_inject(sim, sim->now, &byte, 1);
	}
	strike(sim);
	return 0;
}

static int apply(struct vfdsim *sim, struct vfdsim_word verb, const char *args)
{
	static const char * const scheduled[] = {
		[FAULT_DROP] = "drop",
		[FAULT_FLIP] = "flip",
		[FAULT_INSERT] = "insert",
		[FAULT_NAK] = "nak",
	};
	unsigned int type;

	for (type = FAULT_DROP; type < ARRAY_SIZE(scheduled); type++)
		if (vfdsim_word_is(verb, scheduled[type]))
			return schedule_fault(sim, sim->faults, type, args);
	if (vfdsim_word_is(verb, "drop-reply") && !vfdsim_is_gu7000(sim))
		return schedule_fault(sim, sim->reply_faults, FAULT_DROP, args);
	if (vfdsim_word_is(verb, "flip-reply") && !vfdsim_is_gu7000(sim))
		return schedule_fault(sim, sim->reply_faults, FAULT_FLIP, args);
	if (vfdsim_word_is(verb, "replies") && !vfdsim_is_gu7000(sim))
		return cut_replies(sim, args);
	if (vfdsim_word_is(verb, "power"))
		return cut_power(sim, args);
	if (vfdsim_word_is(verb, "stuck"))
		return stick(sim, args);
	if (vfdsim_word_is(verb, "inject"))
		return inject(sim, args);
	if (!at_end(args))
		return -EINVAL;

	if (vfdsim_word_is(verb, "edge") && vfdsim_has_bare_clock(sim)) {
		strike(sim);
		vfdsim_sync_bit(sim);
	} else if (vfdsim_word_is(verb, "clear")) {
		memset(sim->faults, 0, sizeof(sim->faults));
		memset(sim->reply_faults, 0, sizeof(sim->reply_faults));
		sim->stuck = false;
		sim->after_fault = false;
	} else {
		return -EINVAL;
	}
	return 0;
}

int vfdsim_fault(struct vfdsim *sim, __u64 now, const char *fault)
{
	struct vfdsim_word verb;
	int err;

	vfdsim_advance(sim, now);
	vfdsim_next_word(&fault, &verb);
	err = apply(sim, verb, fault);
	vfdsim_settle(sim);
	return err;
}
