// SPDX-License-Identifier: GPL-2.0
/* Looking at the glass, and waiting for it to change or to stop changing. */
#include <linux/delay.h>
#include <linux/slab.h>

#include "board.h"

#define WATCH_POLL_MS		50
/* Longer than a driver takes to notice damage and start sending. */
#define SETTLE_QUIET		(500ULL * NSEC_PER_MSEC)
/* Without MB, a driver must sit out the longest start-up: about 5 s. */
#define SETTLE_AFTER_RESET	(6500ULL * NSEC_PER_MSEC)
/* A blinking cursor never settles, so in time a pause between frames will do. */
#define SETTLE_PATIENCE		(10ULL * NSEC_PER_SEC)
/* It does sooner if the host only sends again what the glass shows. */
#define SETTLE_UNCHANGED	(2ULL * NSEC_PER_SEC)
#define SETTLE_PAUSE		(100ULL * NSEC_PER_MSEC)
#define SETTLE_LIMIT		(20ULL * NSEC_PER_SEC)

/* Fills @image, of BOARD_PBM_MAX bytes, with a P4 file and gives its length. */
size_t board_pbm(struct board *board, u8 *image, bool memory)
{
	const struct vfdsim_part *part = vfdsim_part(board->sim);
	unsigned long flags;
	size_t len;

	len = sprintf(image, "P4\n%u %u\n", memory ? part->memory_width : part->width,
		      part->height);
	board_lock(board, &flags);
	len += (memory ? vfdsim_memory : vfdsim_glass)(board->sim, image + len);
	board_unlock(board, flags);
	return len;
}

/* Checks, polls of the port and effects go on for ever, so only active_ns counts. */
static bool board_settled(struct board *board, u64 start)
{
	struct vfdsim_status status;
	unsigned long flags;
	bool settled, patient;
	u64 now, since, quiet;

	now = board_lock(board, &flags);
	vfdsim_status(board->sim, &status);
	/* A host goes on resetting a module that is absent. */
	since = max3(start, status.active_ns, status.supplied ? board->last_reset : 0);
	quiet = now - min(since, now);
	patient = now - start < SETTLE_PATIENCE &&
		  now - max(start, status.changed_ns) < SETTLE_UNCHANGED;

	if (!status.supplied)
		settled = quiet >= SETTLE_QUIET;
	else if (board->silent)
		settled = quiet >= SETTLE_AFTER_RESET;
	else if (!status.ready || status.buffered)
		settled = false;
	else
		settled = quiet >= SETTLE_QUIET ||
			  (!patient && quiet >= SETTLE_PAUSE && !status.mid_command);
	board_unlock(board, flags);
	return settled;
}

/* Gives 0, -ETIMEDOUT or -EINTR. */
int board_settle(struct board *board)
{
	u64 start = board_now();

	while (!board_settled(board, start)) {
		if (board_now() - start > SETTLE_LIMIT)
			return -ETIMEDOUT;
		if (msleep_interruptible(WATCH_POLL_MS))
			return -EINTR;
	}
	return 0;
}

/* Waits until the glass differs from @image, and then updates that. */
int board_await_frame(struct board *board, u8 *image, size_t *len)
{
	u8 *next = kmalloc(BOARD_PBM_MAX, GFP_KERNEL);
	size_t next_len;
	int ret = 0;

	if (!next)
		return -ENOMEM;
	do {
		if (msleep_interruptible(WATCH_POLL_MS)) {
			ret = -EINTR;
			goto out;
		}
		next_len = board_pbm(board, next, false);
	} while (next_len == *len && !memcmp(next, image, next_len));
	memcpy(image, next, next_len);
	*len = next_len;
out:
	kfree(next);
	return ret;
}
