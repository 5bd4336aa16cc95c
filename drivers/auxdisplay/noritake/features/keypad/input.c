// SPDX-License-Identifier: GPL-2.0
/* The keypad feature offers sixteen keys on the module's port as an input device. */
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "engine/vfd.h"
#include "features/features.h"
#include "features/keypad/keys.h"

/* The default keymap is a phone's. The console ignores these codes, so the keys type nothing. */
static const u32 vfd_phone_keys[] = {
	KEY(0, 0, KEY_NUMERIC_1), KEY(0, 1, KEY_NUMERIC_2),
	KEY(0, 2, KEY_NUMERIC_3), KEY(0, 3, KEY_NUMERIC_A),
	KEY(1, 0, KEY_NUMERIC_4), KEY(1, 1, KEY_NUMERIC_5),
	KEY(1, 2, KEY_NUMERIC_6), KEY(1, 3, KEY_NUMERIC_B),
	KEY(2, 0, KEY_NUMERIC_7), KEY(2, 1, KEY_NUMERIC_8),
	KEY(2, 2, KEY_NUMERIC_9), KEY(2, 3, KEY_NUMERIC_C),
	KEY(3, 0, KEY_NUMERIC_STAR), KEY(3, 1, KEY_NUMERIC_0),
	KEY(3, 2, KEY_NUMERIC_POUND), KEY(3, 3, KEY_NUMERIC_D),
};

static const struct matrix_keymap_data vfd_phone_keymap = {
	.keymap = vfd_phone_keys,
	.keymap_size = ARRAY_SIZE(vfd_phone_keys),
};

static void vfd_keypad_report_each(struct input_dev *input, unsigned long keys, bool down)
{
	const unsigned short *codes = input->keycode;
	unsigned int key;

	for_each_set_bit(key, &keys, VFD_KEY_ROWS * VFD_KEY_COLUMNS) {
		input_event(input, EV_MSC, MSC_SCAN, key);
		input_report_key(input, codes[key], down);
		input_sync(input);
	}
}

static void vfd_keypad_report(void *input, u16 before, u16 now)
{
	vfd_keypad_report_each(input, before & ~now, false);
	vfd_keypad_report_each(input, now & ~before, true);
}

static irqreturn_t vfd_keypad_irq(int irq, void *keys)
{
	vfd_keys_interrupt(keys);

	return IRQ_HANDLED;
}

static int vfd_keypad_open(struct input_dev *input)
{
	vfd_keys_listen(input_get_drvdata(input), true);

	return 0;
}

static void vfd_keypad_close(struct input_dev *input)
{
	vfd_keys_listen(input_get_drvdata(input), false);
}

/* The module's /IRQ is a pulse of a microsecond, so the interrupt must be edge-triggered. */
static int vfd_keypad_request_irq(struct vfd *vfd, struct vfd_keys *keys)
{
	struct device *dev = vfd->dev.parent;
	int irq = vfd->config.keypad_irq;
	unsigned long edge;
	int ret;

	if (!irq)
		return 0;

	edge = irq_get_trigger_type(irq) & IRQ_TYPE_EDGE_BOTH ?: IRQF_TRIGGER_FALLING;
	ret = devm_request_any_context_irq(dev, irq, vfd_keypad_irq, edge, dev_name(dev), keys);
	if (ret < 0)
		return dev_err_probe(dev, ret, "interrupts: cannot have an edge interrupt\n");

	return 0;
}

static int vfd_keypad_build_keymap(const struct vfd_config *config, struct input_dev *input)
{
	struct matrix_keymap_data map = { config->keymap, config->keymap_size };

	if (!map.keymap_size)
		map = vfd_phone_keymap;

	return matrix_keypad_build_keymap(&map, NULL, VFD_KEY_ROWS, VFD_KEY_COLUMNS, NULL, input);
}

int vfd_keypad_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct input_dev *input;
	struct vfd_keys *keys;
	int ret;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	keys = vfd_keys_add(vfd, vfd_keypad_report, input);
	if (!keys)
		return -ENOMEM;

	input->name = "Noritake VFD keypad";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(&vfd->dev));
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = BUS_HOST;
	input->open = vfd_keypad_open;
	input->close = vfd_keypad_close;
	input_set_drvdata(input, keys);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (vfd->config.autorepeat)
		__set_bit(EV_REP, input->evbit);

	ret = vfd_keypad_build_keymap(&vfd->config, input);
	if (ret)
		return dev_err_probe(dev, ret, "bad linux,keymap\n");

	ret = vfd_keypad_request_irq(vfd, keys);
	if (ret)
		return ret;

	return input_register_device(input);
}
