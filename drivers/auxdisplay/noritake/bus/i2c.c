// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules on I2C. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/string.h>

#include "bus/ids.h"
#include "core.h"

/* Turns @moved, the result of an I2C transfer of @len bytes, into 0 or an error. */
static int vfd_i2c_outcome(int moved, size_t len)
{
	if (moved < 0)
		return moved;

	return moved == len ? 0 : -EIO;
}

/* A write is not retried after a NAK, because some of its bytes may have arrived. */
static int vfd_i2c_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	return vfd_i2c_outcome(i2c_master_send(to_i2c_client(bus->dev), bytes, len), len);
}

static int vfd_i2c_read(struct vfd_bus *bus, u8 *bytes, size_t len)
{
	return vfd_i2c_outcome(i2c_master_recv(to_i2c_client(bus->dev), bytes, len), len);
}

/* An adapter that has only SMBus, as a PC's has, moves one byte in each transfer. */
static int vfd_smbus_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	int ret = 0;

	while (len-- && !ret)
		ret = i2c_smbus_write_byte(to_i2c_client(bus->dev), *bytes++);

	return ret;
}

static int vfd_smbus_read(struct vfd_bus *bus, u8 *bytes, size_t len)
{
	int ret;

	while (len--) {
		ret = i2c_smbus_read_byte(to_i2c_client(bus->dev));
		if (ret < 0)
			return ret;
		*bytes++ = ret;
	}

	return 0;
}

static int vfd_i2c_setup(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct i2c_client *client = to_i2c_client(bus->dev);
	const char *addresses = config->part.series->i2c_addresses;

	/* A wrong address is only a warning, because an address translator may be in use. */
	if (!strchr(addresses, client->addr))
		dev_warn(bus->dev, "reg is %#x, but a %s answers at %#x\n",
			 client->addr, config->part.model, addresses[0]);

	/* A byte takes nine clocks, with its acknowledgment. */
	bus->wire_us = 9 * USEC_PER_SEC / (config->i2c_hz ?: I2C_MAX_STANDARD_MODE_FREQ);

	return 0;
}

static const struct vfd_bus_ops vfd_i2c_ops = {
	.type = VFD_BUS_I2C,
	.acknowledged = true,
	.setup = vfd_i2c_setup,
	.write = vfd_i2c_write,
	.read = vfd_i2c_read,
};

static const struct vfd_bus_ops vfd_smbus_ops = {
	.type = VFD_BUS_I2C,
	.acknowledged = true,
	.setup = vfd_i2c_setup,
	.write = vfd_smbus_write,
	.read = vfd_smbus_read,
};

/* A client that was made through the adapter's file "new_device" has a name, but no node. */
static int vfd_i2c_describe(struct i2c_client *client, struct vfd_config *config)
{
	char compatible[sizeof("noritake,") + I2C_NAME_SIZE];

	if (dev_fwnode(&client->dev))
		return vfd_config_read(config, &client->dev, VFD_BUS_I2C);

	snprintf(compatible, sizeof(compatible), "noritake,%s", client->name);

	return vfd_config_init(config, compatible, VFD_BUS_I2C);
}

static int vfd_i2c_probe(struct i2c_client *client)
{
	const struct vfd_bus_ops *ops;
	struct vfd_config config;
	struct vfd_bus *bus;
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		ops = &vfd_i2c_ops;
	else if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		ops = &vfd_smbus_ops;
	else
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter can do neither I2C nor SMBus's single bytes\n");

	ret = vfd_i2c_describe(client, &config);
	if (ret)
		return ret;

	bus = devm_kzalloc(&client->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	return vfd_probe(bus, &client->dev, ops, &config);
}

static const struct i2c_device_id vfd_i2c_ids[] = {
#define VFD_PART(id, ...)	{ id },
#include "parts-list.h"
#undef VFD_PART
	{ }
};
MODULE_DEVICE_TABLE(i2c, vfd_i2c_ids);

static struct i2c_driver vfd_i2c_driver = {
	.driver = {
		.name = "noritake-vfd",
		.of_match_table = vfd_of_ids,
	},
	.id_table = vfd_i2c_ids,
	.vfd_i2c_probe_field = vfd_i2c_probe,
};
module_i2c_driver(vfd_i2c_driver);

MODULE_DESCRIPTION("Noritake graphic VFD modules on I2C");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
