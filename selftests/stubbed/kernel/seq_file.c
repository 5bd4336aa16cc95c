// SPDX-License-Identifier: GPL-2.0
/* Files whose text is made anew each time that they are read from the start. */
#include "internal.h"

int single_open(struct file *file, int (*show)(struct seq_file *seq, void *unused), void *data)
{
	struct seq_file *seq = kmalloc(sizeof(*seq), GFP_KERNEL);

	*seq = (struct seq_file){ .show = show, .private = data };
	file->private_data = seq;

	return 0;
}

int single_release(struct inode *inode, struct file *file)
{
	struct seq_file *seq = file->private_data;

	free(seq->buf);
	kfree(seq);

	return 0;
}

/* Makes sure of a page of room after the text so far. */
static void make_room(struct seq_file *seq)
{
	if (seq->size - seq->count >= PAGE_SIZE)
		return;

	seq->size = 2 * seq->size ?: PAGE_SIZE;
	seq->buf = realloc(seq->buf, seq->size);
	WARN_ON(!seq->buf);
}

void seq_printf(struct seq_file *seq, const char *format, ...)
{
	va_list args;

	make_room(seq);
	va_start(args, format);
	seq->count += vscnprintf(seq->buf + seq->count, PAGE_SIZE, format, args);
	va_end(args);
}

ssize_t seq_read(struct file *file, char *to, size_t len, loff_t *pos)
{
	struct seq_file *seq = file->private_data;
	int ret = 0;

	if (!*pos || !seq->buf) {
		seq->count = 0;
		make_room(seq);
		ret = seq->show(seq, NULL);
	}

	return ret ?: simple_read_from_buffer(to, len, pos, seq->buf, seq->count);
}
