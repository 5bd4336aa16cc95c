// SPDX-License-Identifier: GPL-2.0
/*
 * The log of bytes that reached the parser. They arrive where nothing can be
 * allocated, so a work item keeps one chunk in hand.
 */
#include <linux/slab.h>

#include "board.h"

static void board_log_grow(struct work_struct *work)
{
	struct board *board = container_of(work, struct board, log.grow);
	unsigned int next = READ_ONCE(board->log.len) / BOARD_LOG_CHUNK + 1;
	unsigned long flags;
	u8 *chunk;

	if (next >= BOARD_LOG_CHUNKS || board->log.chunks[next])
		return;
	chunk = kvmalloc(BOARD_LOG_CHUNK, GFP_KERNEL);
	raw_spin_lock_irqsave(&board->lock, flags);
	board->log.chunks[next] = chunk;
	raw_spin_unlock_irqrestore(&board->lock, flags);
}

/* Under the lock. Once a byte is lost the log ends, so that it has no gap. */
void board_log_byte(struct board *board, u8 byte)
{
	struct board_log *log = &board->log;
	unsigned int chunk = log->len / BOARD_LOG_CHUNK;
	unsigned int offset = log->len % BOARD_LOG_CHUNK;

	if (log->lost || chunk == BOARD_LOG_CHUNKS || !log->chunks[chunk]) {
		log->lost++;
		return;
	}
	log->chunks[chunk][offset] = byte;
	log->len++;
	if (offset == BOARD_LOG_CHUNK / 2)
		schedule_work(&log->grow);
}

/* Needs no lock for a @len that the log has had, as chunks never go away. */
void board_log_copy(struct board *board, u8 *to, size_t len)
{
	size_t at;

	for (at = 0; at < len; at += BOARD_LOG_CHUNK)
		memcpy(to + at, board->log.chunks[at / BOARD_LOG_CHUNK],
		       min_t(size_t, len - at, BOARD_LOG_CHUNK));
}

static void board_log_free(void *data)
{
	struct board_log *log = data;
	unsigned int i;

	cancel_work_sync(&log->grow);
	for (i = 0; i < BOARD_LOG_CHUNKS; i++)
		kvfree(log->chunks[i]);
}

int board_log_init(struct board *board)
{
	struct board_log *log = &board->log;

	INIT_WORK(&log->grow, board_log_grow);
	log->chunks[0] = kvmalloc(BOARD_LOG_CHUNK, GFP_KERNEL);
	if (!log->chunks[0])
		return -ENOMEM;
	return devm_add_action_or_reset(board->dev, board_log_free, log);
}
