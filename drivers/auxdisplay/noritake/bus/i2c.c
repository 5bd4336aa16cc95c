// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules on I2C. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus/ids.h"
#include "core.h"

/* @moved is a count of bytes, or an error. */
static int vfd_i2c_outcome(int moved, size_t len)
{
	if (moved < 0)
		return moved;

	return moved == len ? 0 : -EIO;
}

/* After a NAK nobody knows how many bytes arrived, so there is no retry here. */
static int vfd_i2c_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	return vfd_i2c_outcome(i2c_master_send(to_i2c_client(bus->dev), bytes, len), len);
}

static int vfd_i2c_read(struct vfd_bus *bus, u8 *bytes, size_t len)
{
	return vfd_i2c_outcome(i2c_master_recv(to_i2c_client(bus->dev), bytes, len), len);
}

static int vfd_i2c_setup(struct vfd_bus *bus, const struct vfd_part *part)
{
	struct i2c_client *client = to_i2c_client(bus->dev);
	const char *addresses = part->series->i2c_addresses;
	u32 hz = 0;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(bus->dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	/* Only a warning, as there may be an address translator in between. */
	if (!strchr(addresses, client->addr))
		dev_warn(bus->dev, "reg is %#x, but a %s answers at %#x\n",
			 client->addr, part->model, addresses[0]);

	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	bus->wire_us = 9 * USEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ);

	return 0;
}

static const struct vfd_bus_ops vfd_i2c_ops = {
	.type = VFD_BUS_I2C,
	.acknowledged = true,
	.setup = vfd_i2c_setup,
	.write = vfd_i2c_write,
	.read = vfd_i2c_read,
};

static int vfd_i2c_probe(struct i2c_client *client)
{
	struct vfd_bus *bus;

	bus = devm_kzalloc(&client->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	return vfd_probe(bus, &client->dev, &vfd_i2c_ops);
}

MODULE_DEVICE_TABLE(of, vfd_of_ids);

static struct i2c_driver vfd_i2c_driver = {
	.driver = {
		.name = "noritake-vfd",
		.of_match_table = vfd_of_ids,
	},
	.vfd_i2c_probe_field = vfd_i2c_probe,
};
module_i2c_driver(vfd_i2c_driver);

MODULE_DESCRIPTION("Noritake graphic VFD modules on I2C");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
