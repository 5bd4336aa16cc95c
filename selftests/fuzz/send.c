// SPDX-License-Identifier: GPL-2.0
/*
 * The streams of "vfdctl send". Whatever a stream holds, the driver takes the commands that come
 * of it, they only draw, and the commands that the driver keeps bring the same glass back.
 */
#include "bench.h"
#include "fuzz.h"
#include "send-host.h"

/* After this many steps of an action the link counts as late, so that the rest are not drawn. */
#define STEPS_DRAWN	8

void fuzz(struct input *input)
{
	static const char *const relatives[] = { "gu126x32d-k610a4", "gu128x64d-7000" };
	unsigned int part = choose(input, PART_COUNT + ARRAY_SIZE(relatives));
	unsigned int how = choose(input, 8);
	const struct vfdsim_counters *counters;
	u8 before[VFDSIM_IMAGE_MAX], after[VFDSIM_IMAGE_MAX];
	struct vfdsim_status status;
	size_t len;

	host_start(part < PART_COUNT ? part_names[part] : relatives[part - PART_COUNT]);
	host.send.rotated = how == 1;
	host.send.in_packets = how == 2;
	host.sleeps_left = STEPS_DRAWN;

	while (input->len) {
		u8 *piece = take(input, &len);

		send_bytes(&host.send, piece, len);
		free(piece);
		send_flush(&host.send);
	}
	send_flush(&host.send);

	counters = vfdsim_counters(host.bench->sim);
	vfdsim_status(host.bench->sim, &status);
	assert(status.power && !status.mid_command && !status.hex_mode && !counters->eeprom_writes);

	/*
	 * Proportional text is placed by an estimate of its width, which a replay does not
	 * repeat. Nor does a replay bring back what a macro in the EEPROM may have drawn.
	 */
	for (unsigned int i = 0; i < host.send.memory.count; i++)
		if (host.send.memory.letters[i].reach || host.send.memory.letters[i].foreign)
			return;
	if (host.send.run.len)
		return;

	len = vfdsim_glass(host.bench->sim, before);
	host_heal();
	vfdsim_glass(host.bench->sim, after);
	assert(!memcmp(before, after, len));
}
