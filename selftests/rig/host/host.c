// SPDX-License-Identifier: GPL-2.0
/*
 * A host that does only what a test tells it, through files of its device:
 *
 *	send	bytes, one at a time, waiting for MB after each
 *	blast	bytes, all at once, ignoring MB
 *	do	one of the words in rig_host_do()
 *	result	what the last blast or do gave
 *	elapsed_us  how long the last blast took
 */
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/termios.h>

#include "host.h"

/* MB rises at most 20 us after a byte. */
#define RIG_HOST_RISE_US	25

static bool rig_host_busy(struct rig_host *host)
{
	if (host->busy)
		return gpiod_get_value(host->busy);
	return host->serdev && !(serdev_device_get_tiocm(host->serdev) & TIOCM_CTS);
}

static int rig_host_await_idle(struct rig_host *host)
{
	unsigned long limit = jiffies + 10 * HZ;

	if (host->serdev)
		serdev_device_wait_until_sent(host->serdev, HZ);
	fsleep(RIG_HOST_RISE_US);
	if (host->busy_irq > 0)
		return wait_event_timeout(host->idle, !rig_host_busy(host), 10 * HZ) > 1 ?
		       0 : -ETIMEDOUT;
	while (rig_host_busy(host)) {
		if (time_after(jiffies, limit))
			return -ETIMEDOUT;
		fsleep(100);
	}
	return 0;
}

static irqreturn_t rig_host_interrupt(int irq, void *data)
{
	struct rig_host *host = data;

	wake_up(&host->idle);
	return IRQ_HANDLED;
}

static ssize_t send_store(struct device *dev, struct device_attribute *attr,
			  const char *bytes, size_t len)
{
	struct rig_host *host = dev_get_drvdata(dev);
	size_t i;
	int ret;

	for (i = 0; i < len; i++) {
		ret = host->write(host, &bytes[i], 1);
		if (ret >= 0)
			ret = rig_host_await_idle(host);
		if (ret < 0)
			return ret;
	}
	return len;
}
static DEVICE_ATTR_WO(send);

static ssize_t blast_store(struct device *dev, struct device_attribute *attr,
			   const char *bytes, size_t len)
{
	struct rig_host *host = dev_get_drvdata(dev);
	ktime_t start = ktime_get();

	host->result = host->write(host, bytes, len);
	host->elapsed_us = ktime_us_delta(ktime_get(), start);
	return len;
}
static DEVICE_ATTR_WO(blast);

static long rig_host_do_uart(struct serdev_device *serdev, const char *what)
{
	ktime_t start = ktime_get();
	unsigned int baud;

	if (sscanf(what, "baud %u", &baud) == 1)
		return serdev_device_set_baudrate(serdev, baud);
	if (sysfs_streq(what, "even"))
		return serdev_device_set_parity(serdev, SERDEV_PARITY_EVEN);

	/* In one call, or the byte would be gone before the shell came back. */
	if (sysfs_streq(what, "drain-byte")) {
		serdev_device_write_buf(serdev, "\v", 1);
		what = "drain";
	}

	if (sysfs_streq(what, "no-flow-control"))
		serdev_device_set_flow_control(serdev, false);
	else if (sysfs_streq(what, "flush"))
		serdev_device_write_flush(serdev);
	else if (sysfs_streq(what, "drain"))
		serdev_device_wait_until_sent(serdev, 0);
	else
		return -EINVAL;
	return ktime_us_delta(ktime_get(), start);
}

static long rig_host_do(struct rig_host *host, const char *what)
{
	if (sysfs_streq(what, "read") && host->read)
		return host->read(host);
	if (sysfs_streq(what, "on"))
		return regulator_enable(host->vcc);
	if (sysfs_streq(what, "off"))
		return regulator_disable(host->vcc);
	if (sysfs_streq(what, "reset")) {
		gpiod_set_value(host->reset, 1);
		msleep(20);
		gpiod_set_value(host->reset, 0);
		msleep(200);
		return 0;
	}
	return host->serdev ? rig_host_do_uart(host->serdev, what) : -EINVAL;
}

static ssize_t do_store(struct device *dev, struct device_attribute *attr,
			const char *what, size_t len)
{
	struct rig_host *host = dev_get_drvdata(dev);

	host->result = rig_host_do(host, what);
	return len;
}
static DEVICE_ATTR_WO(do);

static ssize_t result_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct rig_host *host = dev_get_drvdata(dev);

	return sysfs_emit(text, "%ld\n", host->result);
}
static DEVICE_ATTR_RO(result);

static ssize_t elapsed_us_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct rig_host *host = dev_get_drvdata(dev);

	return sysfs_emit(text, "%ld\n", host->elapsed_us);
}
static DEVICE_ATTR_RO(elapsed_us);

static struct attribute *rig_host_attrs[] = {
	&dev_attr_send.attr,
	&dev_attr_blast.attr,
	&dev_attr_do.attr,
	&dev_attr_result.attr,
	&dev_attr_elapsed_us.attr,
	NULL
};

static const struct attribute_group rig_host_group = { .attrs = rig_host_attrs };
const struct attribute_group *rig_host_groups[] = { &rig_host_group, NULL };

static int rig_host_listen(struct rig_host *host, int irq, unsigned long trigger)
{
	if (irq <= 0)
		return 0;
	return devm_request_irq(host->dev, irq, rig_host_interrupt, trigger, "rig-host", host);
}

struct rig_host *rig_host_new(struct device *dev)
{
	struct rig_host *host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	int ret;

	if (!host)
		return ERR_PTR(-ENOMEM);
	host->dev = dev;
	dev_set_drvdata(dev, host);
	init_waitqueue_head(&host->idle);
	INIT_KFIFO(host->received);

	host->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(host->busy))
		return ERR_CAST(host->busy);
	host->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(host->reset))
		return ERR_CAST(host->reset);
	host->vcc = devm_regulator_get(dev, "vcc");
	if (IS_ERR(host->vcc))
		return ERR_CAST(host->vcc);

	if (host->busy) {
		host->busy_irq = gpiod_to_irq(host->busy);
		ret = rig_host_listen(host, host->busy_irq, gpiod_is_active_low(host->busy) ?
				      IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING);
		if (ret)
			return ERR_PTR(ret);
	}
	ret = rig_host_listen(host, fwnode_irq_get(dev_fwnode(dev), 0), 0);
	return ret ? ERR_PTR(ret) : host;
}
