// SPDX-License-Identifier: GPL-2.0
/* Builds a board for each node in the device tree. For test guests only. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "board.h"

static struct dentry *board_debugfs_root;

/* One at a time, so that a refusal can name the setting. */
static int board_apply_settings(struct board *board)
{
	struct property *prop;
	const char *setting;
	int ret;

	of_property_for_each_string(board->dev->of_node, "vfdsim,settings", prop, setting) {
		ret = vfdsim_set(board->sim, setting);
		if (ret)
			return dev_err_probe(board->dev, ret, "the simulator refuses %s\n",
					     setting);
	}
	return 0;
}

static int board_add_bus(struct board *board)
{
	switch (board->link) {
	case VFDSIM_SPI:
		return board_spi_add(board);
	case VFDSIM_I2C:
		return board_i2c_add(board);
	case VFDSIM_UART:
		if (of_property_read_bool(board->dev->of_node, "vfdsim,usb"))
			return board_usb_add(board);
		return board_uart_add(board);
	default:
		/* The parallel port is GPIO lines alone. */
		return devm_of_platform_populate(board->dev);
	}
}

static void board_stop(void *board)
{
	board_attach(board, NULL, NULL);
}

static int board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node = dev->of_node;
	const char *part, *link;
	struct board *board;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;
	board->dev = dev;
	dev_set_drvdata(dev, board);
	board->switched = of_property_read_bool(node, "vfdsim,switched-supply");
	board->pi5 = of_property_read_bool(node, "vfdsim,pi5");

	if (of_property_read_u32(node, "vfdsim,index", &board->index) ||
	    of_property_read_string(node, "vfdsim,part", &part) ||
	    of_property_read_string(node, "vfdsim,link", &link))
		return dev_err_probe(dev, -EINVAL, "incomplete node\n");
	ret = vfdsim_link_find(link);
	if (ret < 0)
		return dev_err_probe(dev, ret, "no such link: %s\n", link);
	board->link = ret;

	ret = board_init(board, part);
	if (ret)
		return dev_err_probe(dev, ret, "the simulator has no %s on %s\n", part, link);
	ret = board_apply_settings(board);
	if (ret)
		return ret;
	ret = board_log_init(board);
	if (ret)
		return ret;
	if (of_property_read_bool(node, "vfdsim,absent"))
		vfdsim_fault(board->sim, 0, "power off");
	if (!board->switched)
		vfdsim_power(board->sim, 0, true);

	ret = board_gpio_add(board);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, board_stop, board);
	if (ret)
		return ret;
	ret = board_add_bus(board);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the %s controller\n", link);
	ret = board_keys_init(board);
	if (ret)
		return ret;
	return board_debugfs_add(board, board_debugfs_root);
}

/* A test may have rehearsed this before the guest powers off. */
static void board_shutdown(struct platform_device *pdev)
{
	struct board *board = dev_get_drvdata(&pdev->dev);

	if (board->halted)
		return;
	board->halted = true;
	if (board->link == VFDSIM_SPI)
		board_spi_shutdown(board);
}

static const struct of_device_id board_of_match[] = {
	{ .compatible = "vfdsim,board" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_of_match);

static struct platform_driver board_driver = {
	.driver = {
		.name = "vfdsim",
		.of_match_table = board_of_match,
	},
	.probe = board_probe,
	.shutdown = board_shutdown,
};

/*
 * The rig hears the guest through virtio ports, and on 7.3 those stay mute
 * after a system suspend. So they take no part in one.
 */
static void __init board_keep_ports_awake(void)
{
	struct platform_device *pdev;
	struct device_node *node;

	for_each_compatible_node(node, NULL, "virtio,mmio") {
		pdev = of_find_device_by_node(node);
		if (!pdev)
			continue;
		dev_pm_syscore_device(&pdev->dev, true);
		put_device(&pdev->dev);
	}
}

static int __init board_module_init(void)
{
	int ret;

	board_keep_ports_awake();
	board_debugfs_root = debugfs_create_dir("vfdsim", NULL);
	ret = platform_driver_register(&board_driver);
	if (ret)
		debugfs_remove(board_debugfs_root);
	return ret;
}
module_init(board_module_init);

static void __exit board_module_exit(void)
{
	platform_driver_unregister(&board_driver);
	debugfs_remove(board_debugfs_root);
}
module_exit(board_module_exit);

MODULE_DESCRIPTION("Simulated Noritake VFD modules on virtual buses");
MODULE_LICENSE("GPL");
