// SPDX-License-Identifier: GPL-2.0
/* The file "keys": a finger that works the keypad from a timer, and notes when. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"
#include "compat.h"

#define KEYS_PRESSES_MAX	65536
#define KEYS_MS_MAX		60000

static unsigned int keys_key(unsigned int event)
{
	return event / 2 % 16 + 1;
}

static enum hrtimer_restart keys_timer(struct hrtimer *timer)
{
	struct board *board = container_of(timer, struct board, keys.timer);
	struct board_keys *keys = &board->keys;
	unsigned long flags;
	bool down, more;
	u64 now;

	now = board_lock(board, &flags);
	down = keys->done % 2 == 0;
	vfdsim_key(board->sim, now, keys_key(keys->done), down);
	keys->times[keys->done++] = now - BOARD_HEAD_START;
	more = keys->done < keys->events;
	board_unlock(board, flags);

	/* From now, so that a late timer shortens no press. */
	hrtimer_set_expires(timer, now - BOARD_HEAD_START + (down ? keys->down_ns : keys->up_ns));
	return more ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* Ends the script that runs, and lets go of its key. Takes over @times. */
static void keys_replace(struct board *board, u64 *times, unsigned int presses)
{
	struct board_keys *keys = &board->keys;
	unsigned long flags;
	u64 now;

	hrtimer_cancel(&keys->timer);
	now = board_lock(board, &flags);
	if (keys->done % 2)
		vfdsim_key(board->sim, now, keys_key(keys->done), false);
	swap(keys->times, times);
	keys->events = 2 * presses;
	keys->done = 0;
	board_unlock(board, flags);
	kvfree(times);
}

static ssize_t keys_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	struct board *board = file_inode(file)->i_private;
	struct board_keys *keys = &board->keys;
	unsigned int presses, down_ms, up_ms;
	char text[48] = "", extra;
	u64 *times;

	if (len >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, len))
		return -EFAULT;
	if (sscanf(text, "%u %u %u %c", &presses, &down_ms, &up_ms, &extra) != 3 ||
	    presses > KEYS_PRESSES_MAX || down_ms > KEYS_MS_MAX || up_ms > KEYS_MS_MAX ||
	    (presses && (!down_ms || !up_ms)))
		return -EINVAL;
	if (!of_property_read_bool(board->dev->of_node, "vfdsim,keypad"))
		return -ENODEV;
	times = kvcalloc(2 * presses, sizeof(*times), GFP_KERNEL);
	if (!times)
		return -ENOMEM;

	mutex_lock(&keys->lock);
	keys_replace(board, times, presses);
	keys->down_ns = (u64)down_ms * NSEC_PER_MSEC;
	keys->up_ns = (u64)up_ms * NSEC_PER_MSEC;
	if (presses)
		hrtimer_start(&keys->timer, ktime_get_ns() + keys->up_ns, HRTIMER_MODE_ABS_HARD);
	mutex_unlock(&keys->lock);
	return len;
}

static int keys_show(struct seq_file *seq, void *unused)
{
	struct board *board = seq->private;
	struct board_keys *keys = &board->keys;
	unsigned int done, event;
	unsigned long flags;

	mutex_lock(&keys->lock);
	board_lock(board, &flags);
	done = keys->done;
	board_unlock(board, flags);
	for (event = 0; event + 1 < done; event += 2)
		seq_printf(seq, "%u %llu %llu\n", keys_key(event), keys->times[event],
			   keys->times[event + 1]);
	mutex_unlock(&keys->lock);
	return 0;
}

static int keys_open(struct inode *inode, struct file *file)
{
	return single_open(file, keys_show, inode->i_private);
}

const struct file_operations board_keys_fops = {
	.owner = THIS_MODULE,
	.open = keys_open,
	.read = seq_read,
	.write = keys_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void keys_remove(void *board)
{
	keys_replace(board, NULL, 0);
}

int board_keys_init(struct board *board)
{
	mutex_init(&board->keys.lock);
	hrtimer_setup(&board->keys.timer, keys_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	return devm_add_action_or_reset(board->dev, keys_remove, board);
}
