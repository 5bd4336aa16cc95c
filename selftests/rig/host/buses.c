// SPDX-License-Identifier: GPL-2.0
/* Binds the test host to a display whose compatible is "vfdsim,host". */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "host.h"

static const struct of_device_id rig_of_match[] = {
	{ .compatible = "vfdsim,host" },
	{ }
};

#define RIG_DRIVER \
	{ .name = "rig-host", .of_match_table = rig_of_match, .dev_groups = rig_host_groups }

static int rig_spi_write(struct rig_host *host, const u8 *bytes, size_t len)
{
	return spi_write(to_spi_device(host->dev), bytes, len) ?: len;
}

static int rig_spi_read(struct rig_host *host)
{
	u8 byte;

	return spi_write_then_read(to_spi_device(host->dev), NULL, 0, &byte, 1) ?: byte;
}

static int rig_spi_probe(struct spi_device *spi)
{
	struct rig_host *host = rig_host_new(&spi->dev);

	if (IS_ERR(host))
		return PTR_ERR(host);
	host->write = rig_spi_write;
	host->read = rig_spi_read;
	return 0;
}

static const struct spi_device_id rig_spi_ids[] = {
	{ .name = "host" },
	{ }
};

static struct spi_driver rig_spi_driver = {
	.driver = RIG_DRIVER,
	.id_table = rig_spi_ids,
	.probe = rig_spi_probe,
};

static int rig_i2c_write(struct rig_host *host, const u8 *bytes, size_t len)
{
	return i2c_master_send(to_i2c_client(host->dev), bytes, len);
}

static int rig_i2c_read(struct rig_host *host)
{
	u8 byte;
	int ret;

	ret = i2c_master_recv(to_i2c_client(host->dev), &byte, 1);
	return ret < 0 ? ret : byte;
}

static int rig_i2c_probe(struct i2c_client *client)
{
	struct rig_host *host = rig_host_new(&client->dev);

	if (IS_ERR(host))
		return PTR_ERR(host);
	host->write = rig_i2c_write;
	host->read = rig_i2c_read;
	return 0;
}

static struct i2c_driver rig_i2c_driver = {
	.driver = RIG_DRIVER,
	.RIG_I2C_PROBE = rig_i2c_probe,
};

static int rig_uart_write(struct rig_host *host, const u8 *bytes, size_t len)
{
	return serdev_device_write_buf(host->serdev, bytes, len);
}

static int rig_uart_read(struct rig_host *host)
{
	u8 byte;

	msleep(20);
	return kfifo_get(&host->received, &byte) ? byte : -ENODATA;
}

static RIG_SERDEV_COUNT rig_uart_receive(struct serdev_device *serdev, const u8 *bytes,
					 size_t len)
{
	struct rig_host *host = serdev_device_get_drvdata(serdev);

	return kfifo_in(&host->received, bytes, len);
}

static const struct serdev_device_ops rig_uart_ops = {
	.receive_buf = rig_uart_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

static int rig_uart_probe(struct serdev_device *serdev)
{
	struct rig_host *host = rig_host_new(&serdev->dev);

	if (IS_ERR(host))
		return PTR_ERR(host);
	host->write = rig_uart_write;
	host->read = rig_uart_read;
	host->serdev = serdev;
	serdev_device_set_client_ops(serdev, &rig_uart_ops);
	return devm_serdev_device_open(&serdev->dev, serdev);
}

static struct serdev_device_driver rig_uart_driver = {
	.driver = RIG_DRIVER,
	.probe = rig_uart_probe,
};

static int rig_parallel_write(struct rig_host *host, const u8 *bytes, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++) {
		unsigned long bits = bytes[i];

		gpiod_set_array_value(host->data->ndescs, host->data->desc, NULL, &bits);
		udelay(1);
		gpiod_set_value(host->enable, 1);
		udelay(1);
		gpiod_set_value(host->enable, 0);
	}
	return len;
}

static int rig_parallel_probe(struct platform_device *pdev)
{
	struct rig_host *host = rig_host_new(&pdev->dev);

	if (IS_ERR(host))
		return PTR_ERR(host);
	host->write = rig_parallel_write;
	host->data = devm_gpiod_get_array(host->dev, "data", GPIOD_OUT_LOW);
	host->enable = devm_gpiod_get(host->dev, "enable", GPIOD_OUT_LOW);
	return PTR_ERR_OR_ZERO(host->data) ?: PTR_ERR_OR_ZERO(host->enable);
}

static struct platform_driver rig_parallel_driver = {
	.driver = RIG_DRIVER,
	.probe = rig_parallel_probe,
};

static int __init rig_init(void)
{
	int ret;

	ret = spi_register_driver(&rig_spi_driver);
	if (ret)
		return ret;
	ret = i2c_add_driver(&rig_i2c_driver);
	if (ret)
		goto err_i2c;
	ret = serdev_device_driver_register(&rig_uart_driver);
	if (ret)
		goto err_uart;
	ret = platform_driver_register(&rig_parallel_driver);
	if (ret)
		goto err_parallel;
	return 0;

err_parallel:
	serdev_device_driver_unregister(&rig_uart_driver);
err_uart:
	i2c_del_driver(&rig_i2c_driver);
err_i2c:
	spi_unregister_driver(&rig_spi_driver);
	return ret;
}
module_init(rig_init);

static void __exit rig_exit(void)
{
	platform_driver_unregister(&rig_parallel_driver);
	serdev_device_driver_unregister(&rig_uart_driver);
	i2c_del_driver(&rig_i2c_driver);
	spi_unregister_driver(&rig_spi_driver);
}
module_exit(rig_exit);

MODULE_DESCRIPTION("A scripted host, to test the VFD rig with");
MODULE_LICENSE("GPL");
