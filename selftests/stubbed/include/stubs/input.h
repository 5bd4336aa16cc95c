/* SPDX-License-Identifier: GPL-2.0 */
/* Input devices, and the keymaps of matrix keypads. */
#ifndef STUBS_INPUT_H
#define STUBS_INPUT_H

#include <linux/input.h>

struct input_dev {
	struct device dev;
	const char *name, *phys;
	struct input_id id;
	DECLARE_BITMAP(evbit, EV_CNT);
	DECLARE_BITMAP(keybit, KEY_CNT);
	DECLARE_BITMAP(key, KEY_CNT);
	void *keycode;
	unsigned int keycodemax;
	int (*open)(struct input_dev *input);
	void (*close)(struct input_dev *input);

	struct hrtimer repeat;
	unsigned int repeat_key;
	bool unsynced;			/* events have gone out since the last SYN_REPORT */
	struct mutex opening;		/* held for open() and close() */
	struct list_head readers;
	struct dentry *file;		/* in /dev/input, while it is registered */
};

struct input_dev *devm_input_allocate_device(struct device *dev);
int input_register_device(struct input_dev *input);
void input_set_capability(struct input_dev *input, unsigned int type, unsigned int code);
void input_event(struct input_dev *input, unsigned int type, unsigned int code, int value);

#define input_report_key(input, code, down)	input_event(input, EV_KEY, code, !!(down))
#define input_sync(input)			input_event(input, EV_SYN, SYN_REPORT, 0)
#define input_get_drvdata(input)		dev_get_drvdata(&(input)->dev)
#define input_set_drvdata(input, data)		dev_set_drvdata(&(input)->dev, data)

#define KEY(row, column, code)	((row) << 24 | (column) << 16 | (code))
#define KEY_ROW(key)		((key) >> 24)
#define KEY_COL(key)		((key) >> 16 & 0xff)
#define KEY_VAL(key)		((key) & 0xffff)

struct matrix_keymap_data {
	const u32 *keymap;
	unsigned int keymap_size;
};

int matrix_keypad_build_keymap(const struct matrix_keymap_data *data, const char *property,
			       unsigned int rows, unsigned int columns, unsigned short *codes,
			       struct input_dev *input);

#endif
