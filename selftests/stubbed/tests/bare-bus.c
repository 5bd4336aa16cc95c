// SPDX-License-Identifier: GPL-2.0
/*
 * A bus driver whose device has no firmware node, and which fills its config by hand.
 * It sends its bytes through the simulator's SPI device, which must be unbound.
 */
#include "../kernel/internal.h"
#include "bare-bus.h"
#include "core.h"

static struct spi_device *spi;
static struct device *bare;

static int bare_transfer(struct vfd_bus *bus, const u8 *bytes, u8 *reply, size_t len)
{
	u8 sent[VFD_BUS_MAX_BURST];
	struct spi_transfer transfer = {
		.tx_buf = memcpy(sent, bytes, len), .rx_buf = reply, .len = len,
		.speed_hz = bus->hz,
	};

	return spi_sync_transfer(spi, &transfer, 1);
}

static int bare_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	return bare_transfer(bus, bytes, NULL, len);
}

static int bare_read(struct vfd_bus *bus, u8 *bytes, size_t len)
{
	return bare_transfer(bus, bytes, bytes, len);
}

static int bare_setup(struct vfd_bus *bus, const struct vfd_config *config)
{
	bus->max_hz = config->spi_max_hz;

	return 0;
}

static const struct vfd_bus_ops bare_ops = {
	.type = VFD_BUS_SPI,
	.duplex = true,
	.setup = bare_setup,
	.write = bare_write,
	.read = bare_read,
};

static void make_mistake(struct vfd_config *config, const char *field)
{
	if (!strcmp(field, "part"))
		config->part = (struct vfd_part){ };
	else if (!strcmp(field, "width"))
		config->width = 0;
	else if (!strcmp(field, "rotation"))
		config->rotation = 90;
	else if (!strcmp(field, "brightness"))
		config->brightness = 8;
	else if (!strcmp(field, "receive_mode"))
		config->receive_mode = VFD_RECEIVE_PACKETS + 1;
	else if (!strcmp(field, "auto_send"))
		config->auto_send = true;
	else if (!strcmp(field, "spi_max_hz"))
		config->spi_max_hz = 0;
	else if (!strcmp(field, "baud"))
		config->baud = 300;
	else if (!strcmp(field, "keymap"))
		config->keymap[0] = KEY(0, 0, KEY_MAX + 1);
	else if (!strcmp(field, "keymap_size"))
		config->keymap_size = ARRAY_SIZE(config->keymap) + 1;
	else if (!strcmp(field, "gpio_controller"))
		config->gpio_controller = true;
	else if (!strcmp(field, "port_outputs"))
		config->port_outputs = 0x100;
}

int bare_bus_probe(const char *mistake)
{
	static struct device_driver driver = { .name = "noritake-vfd" };
	static struct vfd_config config;
	struct device *dev;
	int ret;

	list_for_each_entry(dev, &all_devices, link)
		if (dev->bus == &spi_bus)
			spi = to_spi_device(dev);

	/* The test finds the display's lines in the log by the name of the SPI device. */
	bare = device_alloc(sizeof(*bare), &spi->dev);
	bare->driver = &driver;
	dev_set_name(bare, "%s", dev_name(&spi->dev));
	device_add(bare);

	WARN_ON(vfd_config_init(&config, "noritake,k610a8", VFD_BUS_SPI));
	config.width = 256;
	config.height = 32;
	config.rotation = 180;
	config.brightness = BARE_BRIGHTNESS;
	config.keypad = true;
	config.keymap[config.keymap_size++] = KEY(0, 0, BARE_FIRST_KEY);
	make_mistake(&config, mistake);

	ret = vfd_probe(devm_kzalloc(bare, sizeof(struct vfd_bus), GFP_KERNEL), bare, &bare_ops,
			&config);
	/* The display must work from its own copy. */
	memset(&config, 0xff, sizeof(config));

	return ret;
}

void bare_bus_remove(void)
{
	devres_release_all(bare);
	device_unregister(bare);
}
