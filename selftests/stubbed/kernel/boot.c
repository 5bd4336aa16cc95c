// SPDX-License-Identifier: GPL-2.0
/* How the kernel starts, and how it stops when one of its rules is broken. */
#include <sanitizer/asan_interface.h>

#include "internal.h"

/* The exit status that tools/vfd-qemu gives for a report from the kernel */
#define EXIT_PANIC	123

/* Turn off ASan's search for leaks, because memory.c finds them much faster. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0:detect_stack_use_after_return=0";
}

void panic(const char *format, ...)
{
	va_list args;

	log_print_latest();
	printf("Bail out! ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	fflush(NULL);
#ifdef __SANITIZE_ADDRESS__
	__sanitizer_print_stack_trace();
#endif
	exit(EXIT_PANIC);
}

void link_display(struct device *dev)
{
	tree_link(tree_directory(NULL, "/run/displays"), "0", dev->kobj.directory);
}

/* These directories outlast the driver, so they must exist before leaks_watch() is called. */
static void make_directories(void)
{
	static const char *const paths[] = {
		"/dev/input", "/sys/class/backlight", "/sys/class/input", "/sys/kernel/debug",
		"/sys/bus/platform/drivers", "/sys/bus/spi/drivers", "/sys/bus/i2c/drivers",
		"/sys/bus/serial/drivers", "/run/displays",
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		tree_directory(NULL, paths[i]);
}

void boot_simulator(void)
{
	struct device *dev;

	make_directories();
	log_init();
	power_init();
	platform_add_boards();
	modules_load(INIT_SIMULATOR);
	if (!tree_find(NULL, SIMULATOR))
		panic("the simulator does not start");
	list_for_each_entry(dev, &all_devices, link)
		if (dev->bus && dev->parent)
			link_display(dev);
}

void boot_driver(void)
{
	leaks_watch();
	modules_load(INIT_SUBSYSTEM);
	modules_load(INIT_DRIVER);
	tty_attach();
}
