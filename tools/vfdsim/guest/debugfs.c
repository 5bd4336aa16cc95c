// SPDX-License-Identifier: GPL-2.0
/* /sys/kernel/debug/vfdsim/N/, as Documentation/development/rig.rst describes it. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

/* What a file held when it was opened, so that a slow reader sees one state. */
struct snapshot {
	struct board *board;
	size_t len;
	size_t sent;		/* of the current frame, in "live" */
	u8 data[];
};

static struct snapshot *snapshot_new(struct file *file, size_t size)
{
	struct snapshot *snapshot = kvzalloc(struct_size(snapshot, data, size), GFP_KERNEL);

	if (snapshot)
		snapshot->board = file_inode(file)->i_private;
	file->private_data = snapshot;
	return snapshot;
}

static ssize_t snapshot_read(struct file *file, char __user *to, size_t len, loff_t *pos)
{
	struct snapshot *snapshot = file->private_data;

	return simple_read_from_buffer(to, len, pos, snapshot->data, snapshot->len);
}

static int snapshot_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static int image_open(struct file *file, bool memory)
{
	struct snapshot *snapshot = snapshot_new(file, BOARD_PBM_MAX);

	if (!snapshot)
		return -ENOMEM;
	snapshot->len = board_pbm(snapshot->board, snapshot->data, memory);
	return 0;
}

static int screen_open(struct inode *inode, struct file *file)
{
	return image_open(file, false);
}

static int memory_open(struct inode *inode, struct file *file)
{
	return image_open(file, true);
}

static int wire_open(struct inode *inode, struct file *file)
{
	struct board *board = inode->i_private;
	struct snapshot *snapshot;
	unsigned long flags;
	size_t len;

	board_lock(board, &flags);
	len = board->log.len;
	board_unlock(board, flags);

	snapshot = snapshot_new(file, len);
	if (!snapshot)
		return -ENOMEM;
	board_log_copy(board, snapshot->data, len);
	snapshot->len = len;
	return 0;
}

static int status_open(struct inode *inode, struct file *file)
{
	struct snapshot *snapshot = snapshot_new(file, PAGE_SIZE);
	struct board *board = inode->i_private;
	unsigned long flags;
	size_t len;
	u64 now;

	if (!snapshot)
		return -ENOMEM;
	now = board_lock(board, &flags);
	len = vfdsim_describe(board->sim, snapshot->data, PAGE_SIZE);
	len += scnprintf(snapshot->data + len, PAGE_SIZE - len,
			 "transfers %llu\nmb_interrupts %llu\nirq_interrupts %llu\n"
			 "wire_bytes %zu\nwire_lost %llu\nnow_ns %llu\nlast_byte_ns %llu\n"
			 "keys_left %u\n",
			 board->transfers, board->gpio.interrupts[BOARD_PIN_MB],
			 board->gpio.interrupts[BOARD_PIN_IRQ], board->log.len,
			 board->log.lost, now, board->last_byte,
			 DIV_ROUND_UP(board->keys.events - board->keys.done, 2));
	board_unlock(board, flags);
	snapshot->len = len;
	return 0;
}

static int violations_open(struct inode *inode, struct file *file)
{
	const size_t size = (VFDSIM_VIOLATIONS_KEPT + 1) * 192;
	struct snapshot *snapshot = snapshot_new(file, size);
	const struct vfdsim_violation *violation;
	struct board *board = inode->i_private;
	unsigned long flags;
	unsigned int i;
	size_t len = 0;
	u64 total;

	if (!snapshot)
		return -ENOMEM;
	board_lock(board, &flags);
	for (i = 0; (violation = vfdsim_violation(board->sim, i)); i++) {
		u32 ns;
		u64 seconds = div_u64_rem(violation->time, NSEC_PER_SEC, &ns);

		len += scnprintf(snapshot->data + len, size - len, "%llu.%06lu %s: %s%s\n",
				 seconds, ns / NSEC_PER_USEC, vfdsim_kind_name(violation->kind),
				 violation->message,
				 violation->after_fault ? " (after a fault)" : "");
	}
	total = vfdsim_counters(board->sim)->violations;
	board_unlock(board, flags);
	if (total > i)
		len += scnprintf(snapshot->data + len, size - len, "and %llu more\n", total - i);
	snapshot->len = len;
	return 0;
}

static ssize_t violations_write(struct file *file, const char __user *from, size_t len,
				loff_t *pos)
{
	struct snapshot *snapshot = file->private_data;
	unsigned long flags;

	board_lock(snapshot->board, &flags);
	vfdsim_clear_violations(snapshot->board->sim);
	board_unlock(snapshot->board, flags);
	return len;
}

static int live_open(struct inode *inode, struct file *file)
{
	return snapshot_new(file, BOARD_PBM_MAX) ? nonseekable_open(inode, file) : -ENOMEM;
}

static ssize_t live_read(struct file *file, char __user *to, size_t len, loff_t *pos)
{
	struct snapshot *frame = file->private_data;
	int ret;

	if (frame->sent == frame->len) {
		ret = board_await_frame(frame->board, frame->data, &frame->len);
		if (ret)
			return ret;
		frame->sent = 0;
	}
	len = min(len, frame->len - frame->sent);
	if (copy_to_user(to, frame->data + frame->sent, len))
		return -EFAULT;
	frame->sent += len;
	return len;
}

static ssize_t settle_read(struct file *file, char __user *to, size_t len, loff_t *pos)
{
	return board_settle(file->private_data);
}

static int key_apply(struct board *board, u64 now, const char *text, size_t len)
{
	unsigned int key;
	char action[6];

	if (sscanf(text, "%u %5s", &key, action) != 2)
		return -EINVAL;
	if (strcmp(action, "down") && strcmp(action, "up"))
		return -EINVAL;
	if (!of_property_read_bool(board->dev->of_node, "vfdsim,keypad"))
		return -ENODEV;
	return vfdsim_key(board->sim, now, key, !strcmp(action, "down"));
}

static int port_apply(struct board *board, u64 now, const char *text, size_t len)
{
	int mask, levels;
	char extra;

	if (sscanf(text, "%i %i %c", &mask, &levels, &extra) != 2 || (mask | levels) & ~0xff)
		return -EINVAL;
	return vfdsim_port_drive(board->sim, now, mask, levels);
}

static int fault_apply(struct board *board, u64 now, const char *text, size_t len)
{
	return vfdsim_fault(board->sim, now, text);
}

static int inject_apply(struct board *board, u64 now, const char *bytes, size_t len)
{
	vfdsim_inject(board->sim, now, bytes, len);
	return 0;
}

static ssize_t command_write(struct file *file, const char __user *from, size_t len,
			     int (*apply)(struct board *, u64, const char *, size_t))
{
	struct board *board = file->private_data;
	unsigned long flags;
	char *text;
	u64 now;
	int ret;

	len = min_t(size_t, len, PAGE_SIZE);
	text = memdup_user_nul(from, len);
	if (IS_ERR(text))
		return PTR_ERR(text);
	now = board_lock(board, &flags);
	ret = apply(board, now, text, len);
	board_unlock(board, flags);
	kfree(text);
	/* Injected bytes take no wire time, so they could outrun the log. */
	flush_work(&board->log.grow);
	return ret ?: len;
}

static ssize_t key_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	return command_write(file, from, len, key_apply);
}

static ssize_t port_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	return command_write(file, from, len, port_apply);
}

static ssize_t fault_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	return command_write(file, from, len, fault_apply);
}

static ssize_t inject_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	return command_write(file, from, len, inject_apply);
}

static ssize_t plugged_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	bool plugged;

	return kstrtobool_from_user(from, len, &plugged) ?:
	       board_usb_plug(file->private_data, plugged) ?: len;
}

static int config_show(struct seq_file *seq, void *unused)
{
	struct board *board = seq->private;
	struct property *prop;
	const char *line;

	of_property_for_each_string(board->dev->of_node, "vfdsim,config", prop, line)
		seq_printf(seq, "%s\n", line);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(config);

#define SNAPSHOT_FOPS(opener, reader, writer) {					\
	.owner = THIS_MODULE, .open = opener, .read = reader, .write = writer,	\
	.llseek = default_llseek, .release = snapshot_release }
#define PLAIN_FOPS(reader, writer) {						\
	.owner = THIS_MODULE, .open = simple_open, .read = reader, .write = writer }

static const struct {
	const char *name;
	umode_t mode;
	const struct file_operations fops;
} board_files[] = {
	{ "screen", 0444, SNAPSHOT_FOPS(screen_open, snapshot_read, NULL) },
	{ "memory", 0444, SNAPSHOT_FOPS(memory_open, snapshot_read, NULL) },
	{ "wire", 0444, SNAPSHOT_FOPS(wire_open, snapshot_read, NULL) },
	{ "status", 0444, SNAPSHOT_FOPS(status_open, snapshot_read, NULL) },
	{ "violations", 0644, SNAPSHOT_FOPS(violations_open, snapshot_read, violations_write) },
	{ "live", 0444, SNAPSHOT_FOPS(live_open, live_read, NULL) },
	{ "settle", 0444, PLAIN_FOPS(settle_read, NULL) },
	{ "key", 0200, PLAIN_FOPS(NULL, key_write) },
	{ "port", 0200, PLAIN_FOPS(NULL, port_write) },
	{ "fault", 0200, PLAIN_FOPS(NULL, fault_write) },
	{ "inject", 0200, PLAIN_FOPS(NULL, inject_write) },
	{ "plugged", 0200, PLAIN_FOPS(NULL, plugged_write) },
};

static void board_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

int board_debugfs_add(struct board *board, struct dentry *root)
{
	struct dentry *dir;
	char name[12];
	unsigned int i;

	snprintf(name, sizeof(name), "%u", board->index);
	dir = debugfs_create_dir(name, root);
	for (i = 0; i < ARRAY_SIZE(board_files); i++)
		debugfs_create_file(board_files[i].name, board_files[i].mode, dir, board,
				    &board_files[i].fops);
	debugfs_create_file("keys", 0644, dir, board, &board_keys_fops);
	debugfs_create_file("config", 0444, dir, board, &config_fops);
	return devm_add_action_or_reset(board->dev, board_debugfs_remove, dir);
}
