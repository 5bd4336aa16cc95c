// SPDX-License-Identifier: GPL-2.0
/* The input core, for one device with keys: their state, their codes and their repeats. */
#include "internal.h"

#define REPEAT_DELAY_MS		250
#define REPEAT_PERIOD_MS	33

static const struct class input_class = { .name = "input" };

static void repeat_after(struct input_dev *input, unsigned int ms)
{
	hrtimer_start(&input->repeat, jiffies_deadline(msecs_to_jiffies(ms)), HRTIMER_MODE_ABS);
}

static enum hrtimer_restart repeat(struct hrtimer *timer)
{
	struct input_dev *input = container_of(timer, struct input_dev, repeat);

	evdev_deliver(input, EV_KEY, input->repeat_key, 2);
	evdev_deliver(input, EV_SYN, SYN_REPORT, 1);
	repeat_after(input, REPEAT_PERIOD_MS);

	return HRTIMER_NORESTART;
}

/* Records the key's state, and returns true if the state has changed. */
static bool note_key(struct input_dev *input, unsigned int code, bool down)
{
	if (!test_bit(code, input->keybit) || exchange_bit(code, input->key, down) == down)
		return false;

	hrtimer_cancel(&input->repeat);
	input->repeat_key = code;
	if (down && input->file && test_bit(EV_REP, input->evbit))
		repeat_after(input, REPEAT_DELAY_MS);

	return true;
}

void input_event(struct input_dev *input, unsigned int type, unsigned int code, int value)
{
	if (type == EV_SYN ? !input->unsynced : !test_bit(type, input->evbit))
		return;
	if (type == EV_KEY && !note_key(input, code, value))
		return;

	input->unsynced = type != EV_SYN;
	evdev_deliver(input, type, code, value);
}

void input_set_capability(struct input_dev *input, unsigned int type, unsigned int code)
{
	set_bit(type, input->evbit);
	if (type == EV_KEY && code != KEY_RESERVED)
		set_bit(code, input->keybit);
}

int input_set_keycode(struct input_dev *input, unsigned int index, unsigned int code)
{
	unsigned short *codes = input->keycode;

	if (index >= input->keycodemax || code > KEY_MAX)
		return -EINVAL;

	codes[index] = code;
	input_set_capability(input, EV_KEY, code);

	return 0;
}

int matrix_keypad_build_keymap(const struct matrix_keymap_data *data, const char *property,
			       unsigned int rows, unsigned int columns, unsigned short *codes,
			       struct input_dev *input)
{
	unsigned int shift = fls(columns - 1);

	input->keycodemax = rows << shift;
	input->keycode = codes ?: devm_kcalloc(input->dev.parent, input->keycodemax,
					       sizeof(*codes), GFP_KERNEL);

	for (const u32 *key = data->keymap; key < data->keymap + data->keymap_size; key++)
		if (KEY_ROW(*key) >= rows || KEY_COL(*key) >= columns ||
		    input_set_keycode(input, KEY_ROW(*key) << shift | KEY_COL(*key), KEY_VAL(*key)))
			return -EINVAL;

	return 0;
}

static void input_put(void *input)
{
	put_device(input);
}

struct input_dev *devm_input_allocate_device(struct device *dev)
{
	struct input_dev *input = device_alloc(sizeof(*input), dev);

	input->dev.class = &input_class;
	dev_set_name(&input->dev, "input0");
	INIT_LIST_HEAD(&input->readers);
	hrtimer_init(&input->repeat, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	input->repeat.function = repeat;
	mutex_init(&input->opening);
	devm_add_action_or_reset(dev, input_put, input);

	return input;
}

static void input_unregister(void *data)
{
	struct input_dev *input = data;

	mutex_lock(&input->opening);
	tree_remove(input->file);
	input->file = NULL;
	hrtimer_cancel(&input->repeat);
	if (!list_empty(&input->readers))
		input->close(input);
	mutex_unlock(&input->opening);
	device_del(&input->dev);
}

int input_register_device(struct input_dev *input)
{
	device_add(&input->dev);
	tree_directory(input->dev.kobj.directory, "event0");
	input->file = tree_device_file(&evdev_fops, input, "/dev/input", "event0");

	return devm_add_action_or_reset(input->dev.parent, input_unregister, input);
}
