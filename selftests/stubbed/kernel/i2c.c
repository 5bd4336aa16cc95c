// SPDX-License-Identifier: GPL-2.0
/* The I2C core, for one client on an adapter. */
#include "internal.h"

static int i2c_probe(struct device *dev)
{
	return container_of(dev->driver, struct i2c_driver, driver)->probe(to_i2c_client(dev));
}

const struct bus_type i2c_bus = { "i2c", i2c_probe };

bool i2c_check_functionality(struct i2c_adapter *adapter, u32 wanted)
{
	return !(wanted & ~adapter->algo->functionality(adapter));
}

static int transfer(const struct i2c_client *client, u16 flags, void *bytes, int len)
{
	struct i2c_msg msg = { .addr = client->addr, .flags = flags, .len = len, .buf = bytes };
	struct i2c_adapter *adapter = client->adapter;
	int ret;

	mutex_lock(&adapter->lock);
	ret = adapter->algo->master_xfer(adapter, &msg, 1);
	mutex_unlock(&adapter->lock);

	return ret == 1 ? len : ret;
}

int i2c_master_send(const struct i2c_client *client, const char *bytes, int len)
{
	return transfer(client, 0, (void *)bytes, len);
}

int i2c_master_recv(const struct i2c_client *client, char *bytes, int len)
{
	return transfer(client, I2C_M_RD, bytes, len);
}

int i2c_smbus_write_byte(const struct i2c_client *client, u8 byte)
{
	return min(transfer(client, 0, &byte, 1), 0);
}

int i2c_smbus_read_byte(const struct i2c_client *client)
{
	u8 byte;
	int ret = transfer(client, I2C_M_RD, &byte, 1);

	return ret < 0 ? ret : byte;
}

int i2c_add_numbered_adapter(struct i2c_adapter *adapter)
{
	struct i2c_client *client = device_alloc_child(sizeof(*client), &adapter->dev, &i2c_bus);
	u32 address;

	mutex_init(&adapter->lock);
	device_initialize(&adapter->dev);
	dev_set_name(&adapter->dev, "i2c-%d", adapter->nr);
	device_add(&adapter->dev);
	if (!client || device_property_read_u32(&client->dev, "reg", &address))
		return 0;

	client->adapter = adapter;
	client->addr = address;
	dev_set_name(&client->dev, "%d-%04x", adapter->nr, address);

	return device_add(&client->dev);
}
