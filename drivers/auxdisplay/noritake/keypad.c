// SPDX-License-Identifier: GPL-2.0
/*
 * Sixteen keys on the module's port, as an input device.
 *
 * The module scans them and keeps only the latest result, so a press is lost
 * unless the port is read while it lasts. That takes a command, which waits
 * behind the drawing: hence the short batches while the device is open. /IRQ or
 * auto-send tell of a press, but maybe not of a release.
 */
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/property.h>

#include "k610.h"
#include "keypad.h"
#include "session.h"

#define VFD_KEY_ROWS		4
#define VFD_KEY_COLUMNS		4

#define VFD_KEY_POLL_MS		10
#define VFD_KEY_SCAN_US		40000	/* the busy time of switching the scan on */
#define VFD_KEY_SCAN_TRIES	3

/* Each is a fault, so a module that never answers would never get to draw. */
#define VFD_KEY_SILENCES	5

/* A batch takes about this long on the wire, within these sizes. */
#define VFD_KEY_BATCH_US	16000
#define VFD_KEY_BATCH_MIN	16
#define VFD_KEY_BATCH_MAX	24

/**
 * struct vfd_keypad - the keys
 * @input: their device
 * @announced: the module tells of a press
 * @open: somebody is listening
 * @news: bit 0 is set when the port is to be read at once
 * @scanning: the module has been told to scan. Only the worker uses the rest.
 * @scan_failures: how often that may not have arrived
 * @silences: how many reads of the port in a row have had no answer
 * @keys: those that are down, S1 in bit 0
 * @read_at: when the port was last read
 */
struct vfd_keypad {
	struct input_dev *input;
	bool announced;
	bool open;
	unsigned long news;

	bool scanning;
	unsigned int scan_failures;
	unsigned int silences;
	unsigned long keys;
	ktime_t read_at;
};

/* A phone's. The console takes no notice of these codes. */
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

static bool vfd_keypad_is_in_use(struct vfd *vfd)
{
	return vfd->keypad && READ_ONCE(vfd->keypad->open) && vfd->link.readback.works &&
	       vfd->keypad->silences < VFD_KEY_SILENCES;
}

/* The most bytes that may be sent between two calls of vfd_keypad_serve() */
unsigned int vfd_keypad_batch(struct vfd *vfd)
{
	if (!vfd_keypad_is_in_use(vfd))
		return VFD_MAX_COMMAND;

	return clamp_t(unsigned int, VFD_KEY_BATCH_US / (vfd->link.bus->wire_us + 1),
		       VFD_KEY_BATCH_MIN, VFD_KEY_BATCH_MAX);
}

ktime_t vfd_keypad_due(struct vfd *vfd)
{
	struct vfd_keypad *keypad = vfd->keypad;

	if (!vfd_keypad_is_in_use(vfd) || (keypad->announced && !keypad->keys))
		return KTIME_MAX;

	return ktime_add_ms(keypad->read_at, VFD_KEY_POLL_MS);
}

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

static void vfd_keypad_report(struct vfd *vfd, u8 port)
{
	struct vfd_keypad *keypad = vfd->keypad;
	unsigned long keys = vfd_reply_keys(port, keypad->keys);

	vfd_keypad_report_each(keypad->input, keypad->keys & ~keys, false);
	vfd_keypad_report_each(keypad->input, keys & ~keypad->keys, true);

	/* Somebody is there, so idle_off_ms counts from now. */
	if (keys & ~keypad->keys && READ_ONCE(vfd->controls.idle_off_ms))
		vfd_update(vfd, 0);
	keypad->keys = keys;
}

/* For when the port cannot be read for a while, so that no key repeats meanwhile */
void vfd_keypad_release(struct vfd *vfd)
{
	if (!vfd->keypad)
		return;

	vfd_keypad_report(vfd, 0);
	set_bit(0, &vfd->keypad->news);
}

/*
 * This writes the EEPROM, so it is done once, and only on a link that has just
 * proved itself. But if it is lost on the way, no key will ever work.
 */
static int vfd_keypad_start_scan(struct vfd *vfd)
{
	static const u32 busy_us[] = {
		K610_BYTE_US + K610_SCAN_US, VFD_KEY_SCAN_US + K610_DATA_US,
	};
	static const u8 cmd[] = { K610_ESC, K610_KEY_SCAN };
	struct vfd_session *session = vfd->session;
	struct vfd_keypad *keypad = vfd->keypad;
	int ret;

	ret = session->verified ? vfd_session_check(session) : 0;
	if (ret)
		return ret;

	ret = vfd_link_send(&vfd->link, cmd, busy_us, sizeof(cmd), false) ?:
	      vfd_link_drain(&vfd->link);
	if (!ret && session->verified)
		ret = vfd_session_check(session);
	keypad->scanning = !ret || ++keypad->scan_failures == VFD_KEY_SCAN_TRIES;

	return ret;
}

/* Call between commands. */
int vfd_keypad_serve(struct vfd *vfd)
{
	struct vfd_keypad *keypad = vfd->keypad;
	struct vfd_link *link = &vfd->link;
	int port, ret;

	if (!keypad || !link->readback.works)
		return 0;

	ret = keypad->scanning ? 0 : vfd_keypad_start_scan(vfd);
	if (ret)
		return ret;

	if (!vfd_keypad_is_in_use(vfd)) {
		vfd_keypad_report(vfd, 0);
		return 0;
	}

	/* With the module's queue empty, a press need wait for one batch at most. */
	ret = link->bus->steady ? 0 : vfd_link_drain(link);
	if (ret)
		return ret;

	while ((port = vfd_readback_reported_port(link)) >= 0)
		vfd_keypad_report(vfd, port);
	if (!test_and_clear_bit(0, &keypad->news) && ktime_before(ktime_get(), vfd_keypad_due(vfd)))
		return 0;

	keypad->read_at = ktime_get();
	port = vfd_readback_port(link);
	if (port == -ENODATA && ++keypad->silences == VFD_KEY_SILENCES)
		dev_warn(vfd->dev.parent, "the module does not answer for its port, so keys are no longer read\n");
	if (port < 0)
		return port;

	keypad->silences = 0;
	vfd_keypad_report(vfd, port);

	return 0;
}

static irqreturn_t vfd_keypad_irq(int irq, void *data)
{
	struct vfd *vfd = data;

	if (READ_ONCE(vfd->keypad->open)) {
		set_bit(0, &vfd->keypad->news);
		vfd_wake(vfd);
	}

	return IRQ_HANDLED;
}

static void vfd_keypad_notify(struct vfd_link *link)
{
	vfd_wake(container_of(link, struct vfd, link));
}

/* Presses that were reported while nobody listened are stale. */
static void vfd_keypad_listen(struct vfd *vfd, bool open)
{
	struct vfd_readback *readback = &vfd->link.readback;

	spin_lock_irq(&readback->lock);
	if (open && vfd->link.auto_send)
		kfifo_reset(&readback->ports);
	readback->notify = open && vfd->link.auto_send ? vfd_keypad_notify : NULL;
	spin_unlock_irq(&readback->lock);

	set_bit(0, &vfd->keypad->news);
	WRITE_ONCE(vfd->keypad->open, open);
	vfd_wake(vfd);
}

static int vfd_keypad_open(struct input_dev *input)
{
	vfd_keypad_listen(input_get_drvdata(input), true);

	return 0;
}

static void vfd_keypad_close(struct input_dev *input)
{
	vfd_keypad_listen(input_get_drvdata(input), false);
}

/* /IRQ is a pulse of a microsecond, which only an edge can catch. */
static int vfd_keypad_request_irq(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	unsigned long edge;
	int irq, ret;

	if (vfd->link.bus->ops->type != VFD_BUS_SPI ||
	    !(device_property_present(dev, "interrupts") ||
	      device_property_present(dev, "interrupts-extended")))
		return 0;

	irq = fwnode_irq_get(dev_fwnode(dev), 0);
	if (irq <= 0)
		return dev_err_probe(dev, irq ?: -EINVAL, "bad interrupts\n");

	edge = irq_get_trigger_type(irq) & IRQ_TYPE_EDGE_BOTH ?: IRQF_TRIGGER_FALLING;
	ret = devm_request_any_context_irq(dev, irq, vfd_keypad_irq, edge, dev_name(dev), vfd);
	if (ret < 0)
		return dev_err_probe(dev, ret, "interrupts: cannot have an edge interrupt\n");
	vfd->keypad->announced = true;

	return 0;
}

/* The input core's helper checks rows and columns, but sets a bit for any code. */
static int vfd_keypad_build_keymap(struct device *dev, struct input_dev *input)
{
	static const char property[] = "linux,keymap";
	struct matrix_keymap_data map = vfd_phone_keymap;
	u32 keys[VFD_KEY_ROWS * VFD_KEY_COLUMNS];
	int count, i;

	if (device_property_present(dev, property)) {
		count = device_property_count_u32(dev, property);
		if (count < 1 || count > ARRAY_SIZE(keys) ||
		    device_property_read_u32_array(dev, property, keys, count))
			return -EINVAL;
		for (i = 0; i < count; i++)
			if (KEY_VAL(keys[i]) > KEY_MAX)
				return -EINVAL;

		map = (struct matrix_keymap_data){ .keymap = keys, .keymap_size = count };
	}

	return matrix_keypad_build_keymap(&map, NULL, VFD_KEY_ROWS, VFD_KEY_COLUMNS, NULL, input);
}

int vfd_keypad_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct vfd_keypad *keypad;
	struct input_dev *input;
	int ret;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keypad || !input)
		return -ENOMEM;

	vfd->keypad = keypad;
	keypad->input = input;
	keypad->announced = vfd->link.auto_send;

	input->name = "Noritake VFD keypad";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(&vfd->dev));
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = BUS_HOST;
	input->open = vfd_keypad_open;
	input->close = vfd_keypad_close;
	input_set_drvdata(input, vfd);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = vfd_keypad_build_keymap(dev, input);
	if (ret)
		return dev_err_probe(dev, ret, "bad linux,keymap\n");

	return vfd_keypad_request_irq(vfd) ?: input_register_device(input);
}
