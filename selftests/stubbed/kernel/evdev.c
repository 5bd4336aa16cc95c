// SPDX-License-Identifier: GPL-2.0
/* /dev/input/eventN. Its times are always those of CLOCK_MONOTONIC. */
#include <fcntl.h>
#include <poll.h>

#include "internal.h"

struct reader {
	struct list_head link;
	struct input_dev *input;
	DECLARE_KFIFO(events, struct input_event, 64);
};

void evdev_deliver(struct input_dev *input, unsigned int type, unsigned int code, int value)
{
	ktime_t now = ktime_get();
	struct input_event event = {
		.input_event_sec = now / NSEC_PER_SEC,
		.input_event_usec = ktime_to_us(now % NSEC_PER_SEC),
		.type = type, .code = code, .value = value,
	};
	struct reader *reader;

	list_for_each_entry(reader, &input->readers, link) {
		if (kfifo_is_full(&reader->events)) {
			struct input_event dropped = { .type = EV_SYN, .code = SYN_DROPPED };

			kfifo_reset(&reader->events);
			kfifo_put(&reader->events, dropped);
		}
		kfifo_put(&reader->events, event);
	}
	wake_up_pollers();
}

static int evdev_open(struct inode *inode, struct file *file)
{
	struct reader *reader = kzalloc(sizeof(*reader), GFP_KERNEL);
	struct input_dev *input = inode->i_private;

	reader->input = input;
	file->private_data = reader;
	get_device(&input->dev);

	mutex_lock(&input->opening);
	if (input->file && list_empty(&input->readers))
		WARN_ON(input->open(input));
	list_add_tail(&reader->link, &input->readers);
	mutex_unlock(&input->opening);

	return 0;
}

static int evdev_release(struct inode *inode, struct file *file)
{
	struct reader *reader = file->private_data;
	struct input_dev *input = reader->input;

	mutex_lock(&input->opening);
	list_del(&reader->link);
	if (input->file && list_empty(&input->readers))
		input->close(input);
	mutex_unlock(&input->opening);

	put_device(&input->dev);
	kfree(reader);

	return 0;
}

static unsigned int evdev_poll(struct file *file)
{
	struct reader *reader = file->private_data;

	return (kfifo_is_empty(&reader->events) ? 0 : POLLIN) |
	       (reader->input->file ? 0 : POLLHUP | POLLERR);
}

static ssize_t evdev_read(struct file *file, char *to, size_t len, loff_t *pos)
{
	struct input_event *events = (void *)to;
	struct reader *reader = file->private_data;

	if (len < sizeof(*events))
		return -EINVAL;
	if (!evdev_poll(file) && file->f_flags & O_NONBLOCK)
		return -EAGAIN;

	/* A suspend does not wait for a key. */
	user_leave();
	wait_event_interruptible(pollers, evdev_poll(file));
	user_enter();
	if (!reader->input->file)
		return -ENODEV;

	return kfifo_out(&reader->events, events, len / sizeof(*events)) * sizeof(*events);
}

static long evdev_ioctl(struct file *file, unsigned int request, unsigned long arg)
{
	struct reader *reader = file->private_data;
	const unsigned int *words = (void *)arg;

	if (!reader->input->file)
		return -ENODEV;
	if (request == EVIOCSKEYCODE)
		return input_set_keycode(reader->input, words[0], words[1]);
	if (request == EVIOCSCLOCKID && *words == CLOCK_MONOTONIC)
		return 0;
	panic("evdev ioctl %#x has no stub", request);
}

const struct file_operations evdev_fops = {
	.open = evdev_open,
	.release = evdev_release,
	.read = evdev_read,
	.poll = evdev_poll,
	.unlocked_ioctl = evdev_ioctl,
};
