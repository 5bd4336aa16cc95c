/* SPDX-License-Identifier: GPL-2.0 */
/* The platform, SPI, I2C and serial buses, for their drivers and their controllers. */
#ifndef STUBS_BUSES_H
#define STUBS_BUSES_H

#include <linux/i2c.h>
#include <linux/spi/spi.h>
#include <sys/ioctl.h>

extern const struct bus_type platform_bus, spi_bus, i2c_bus, serdev_bus;

/* Platform */

#define PLATFORM_DEVID_AUTO	(-2)

struct platform_device {
	struct device dev;
	const char *name;
	void *data;			/* holds platform data that is one pointer */
};

struct platform_driver {
	struct device_driver driver;
	int (*probe)(struct platform_device *pdev);
	void (*shutdown)(struct platform_device *pdev);	/* never called */
};

#define module_platform_driver(name)		module_driver(name, platform_bus)
#define platform_driver_register(platform)	driver_register(&(platform)->driver, &platform_bus)
#define platform_driver_unregister(platform)	driver_unregister(&(platform)->driver)
#define platform_device_put(pdev)		put_device(&(pdev)->dev)
int devm_of_platform_populate(struct device *dev);
struct platform_device *platform_device_alloc(const char *name, int id);
int platform_device_add_data(struct platform_device *pdev, const void *data, size_t size);
int platform_device_add(struct platform_device *pdev);
void platform_device_unregister(struct platform_device *pdev);

/* SPI */

#define SPI_BPW_MASK(bits)	BIT((bits) - 1)

struct spi_device {
	struct device dev;
	struct spi_controller *controller;
	u32 max_speed_hz, mode;
	u8 bits_per_word;
};

struct spi_transfer {
	const void *tx_buf;
	void *rx_buf;
	unsigned int len;
	u32 speed_hz, effective_speed_hz;
};

struct spi_message {
	struct spi_device *spi;
};

struct spi_controller {
	struct device dev;
	int bus_num;
	unsigned int num_chipselect;
	u32 mode_bits, bits_per_word_mask, max_speed_hz;
	int (*prepare_message)(struct spi_controller *controller, struct spi_message *message);
	void (*set_cs)(struct spi_device *spi, bool high);
	int (*transfer_one)(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer);
	void (*handle_err)(struct spi_controller *controller, struct spi_message *message);
	struct mutex lock;		/* held for a message */
	struct completion transferred;
};

struct spi_device_id {
	const char *name;
	unsigned long driver_data;
};

struct spi_driver {
	struct device_driver driver;
	const struct spi_device_id *id_table;
	int (*probe)(struct spi_device *spi);
};

#define module_spi_driver(name)			module_driver(name, spi_bus)
#define to_spi_device(device)			container_of(device, struct spi_device, dev)
#define spi_controller_get_devdata(controller)	dev_get_drvdata(&(controller)->dev)
#define spi_finalize_current_transfer(controller) complete(&(controller)->transferred)
int spi_setup(struct spi_device *spi);
int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count);
int spi_write(struct spi_device *spi, const void *bytes, size_t len);
struct spi_controller *devm_spi_alloc_host(struct device *dev, unsigned int size);
int spi_register_controller(struct spi_controller *controller);
#define spi_unregister_controller(controller) \
	({ (void)(controller); panic("the board is never removed"); })

/* I2C */

#define I2C_MAX_STANDARD_MODE_FREQ	100000
#define I2C_NAME_SIZE			20
#define I2C_AQ_NO_CLK_STRETCH		1

struct i2c_adapter_quirks {
	u64 flags;
};

struct i2c_adapter {
	struct device dev;
	struct module *owner;
	char name[48];
	int nr;
	const struct i2c_algorithm *algo;
	const struct i2c_adapter_quirks *quirks;
	struct mutex lock;		/* held for a transfer */
};

struct i2c_algorithm {
	int (*master_xfer)(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count);
	u32 (*functionality)(struct i2c_adapter *adapter);
};

struct i2c_client {
	struct device dev;
	struct i2c_adapter *adapter;
	unsigned short addr;
	char name[I2C_NAME_SIZE];
};

struct i2c_device_id {
	const char *name;
};

struct i2c_driver {
	struct device_driver driver;
	const struct i2c_device_id *id_table;
	int (*probe)(struct i2c_client *client);
};

#define module_i2c_driver(name)			module_driver(name, i2c_bus)
#define to_i2c_client(device)			container_of(device, struct i2c_client, dev)
#define i2c_get_adapdata(adapter)		dev_get_drvdata(&(adapter)->dev)
#define i2c_set_adapdata(adapter, data)		dev_set_drvdata(&(adapter)->dev, data)
#define i2c_del_adapter(adapter)		device_del(&(adapter)->dev)
bool i2c_check_functionality(struct i2c_adapter *adapter, u32 wanted);
int i2c_master_send(const struct i2c_client *client, const char *bytes, int len);
int i2c_master_recv(const struct i2c_client *client, char *bytes, int len);
int i2c_smbus_write_byte(const struct i2c_client *client, u8 byte);
int i2c_smbus_read_byte(const struct i2c_client *client);
int i2c_add_numbered_adapter(struct i2c_adapter *adapter);

/* Serial */

enum serdev_parity { SERDEV_PARITY_NONE, SERDEV_PARITY_EVEN, SERDEV_PARITY_ODD };

struct serdev_controller {
	struct device dev;
	const struct serdev_controller_ops *ops;
	struct serdev_device *serdev;
};

struct serdev_controller_ops {
	int (*open)(struct serdev_controller *controller);
	void (*close)(struct serdev_controller *controller);
	ssize_t (*write_buf)(struct serdev_controller *controller, const u8 *bytes, size_t len);
	void (*write_flush)(struct serdev_controller *controller);
	void (*wait_until_sent)(struct serdev_controller *controller, long timeout);
	unsigned int (*set_baudrate)(struct serdev_controller *controller, unsigned int baud);
	int (*set_parity)(struct serdev_controller *controller, enum serdev_parity parity);
	void (*set_flow_control)(struct serdev_controller *controller, bool enable);
	int (*get_tiocm)(struct serdev_controller *controller);
};

struct serdev_device {
	struct device dev;
	struct serdev_controller *ctrl;
	const struct serdev_device_ops *ops;
	struct completion writable;
};

struct serdev_device_ops {
	size_t (*receive_buf)(struct serdev_device *serdev, const u8 *bytes, size_t len);
	void (*write_wakeup)(struct serdev_device *serdev);
};

struct serdev_device_driver {
	struct device_driver driver;
	int (*probe)(struct serdev_device *serdev);
};

#define module_serdev_device_driver(name)	module_driver(name, serdev_bus)
#define to_serdev_device(device)		container_of(device, struct serdev_device, dev)
#define serdev_device_get_drvdata(serdev)	dev_get_drvdata(&(serdev)->dev)
#define serdev_device_set_drvdata(serdev, data)	dev_set_drvdata(&(serdev)->dev, data)
#define serdev_device_set_client_ops(serdev, client) ((serdev)->ops = (client))
int devm_serdev_device_open(struct device *dev, struct serdev_device *serdev);
ssize_t serdev_device_write(struct serdev_device *serdev, const u8 *bytes, size_t len,
			    long timeout);
void serdev_device_write_wakeup(struct serdev_device *serdev);

#define serdev_call(serdev, op, ...) \
	(might_sleep(), (serdev)->ctrl->ops->op((serdev)->ctrl, ##__VA_ARGS__))
#define serdev_device_write_flush(serdev)	serdev_call(serdev, write_flush)
#define serdev_device_wait_until_sent(serdev, timeout) serdev_call(serdev, wait_until_sent, timeout)
#define serdev_device_set_baudrate(serdev, baud) serdev_call(serdev, set_baudrate, baud)
#define serdev_device_set_parity(serdev, parity) serdev_call(serdev, set_parity, parity)
#define serdev_device_set_flow_control(serdev, on) serdev_call(serdev, set_flow_control, on)
#define serdev_device_get_tiocm(serdev)		serdev_call(serdev, get_tiocm)

#define serdev_controller_get_drvdata		serdev_device_get_drvdata
#define serdev_controller_set_drvdata		serdev_device_set_drvdata
#define serdev_controller_put(controller)	put_device(&(controller)->dev)
struct serdev_controller *serdev_controller_alloc(struct device *host, struct device *parent,
						  size_t size);
int serdev_controller_add(struct serdev_controller *controller);
void serdev_controller_remove(struct serdev_controller *controller);
size_t serdev_controller_receive_buf(struct serdev_controller *controller, const u8 *bytes,
				     size_t len);
void serdev_controller_write_wakeup(struct serdev_controller *controller);

/* The parallel bus is on the simulator's GPIO controller, which never sleeps. */
#define gpiod_cansleep(desc)	((void)(desc), false)

#endif
