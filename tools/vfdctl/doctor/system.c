// SPDX-License-Identifier: GPL-2.0
/* Checks each stage from a node in the device tree to a bound driver. */
#include <ftw.h>
#include <sys/klog.h>

#include "doctor/doctor.h"

#define VENDOR		"noritake,"
#define BUSES		"spi,i2c,serial,platform"
#define MAX_NODES	64

#define KLOG_READ_ALL	3
#define KLOG_SIZE	10

static const char *nodes[MAX_NODES];
static unsigned int node_count;

const char *node_string(const char *node, const char *property)
{
	return read_file(format("%s/%s", node, property), NULL);
}

bool node_is_enabled(const char *node)
{
	const char *status = node_string(node, "status");

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Returns the node's path from the root of the device tree. */
static const char *node_name(const char *node)
{
	return node + strlen(resolve(TREE));
}

/* Returns the node's device in sysfs, or NULL. @buses lists the buses to search, with commas. */
const char *node_device(const char *node, const char *buses)
{
	for (char **device = matches(format("/sys/bus/{%s}/devices/*", buses)); *device; device++)
		if (!strcmp(resolve(format("%s/of_node", *device)), node))
			return resolve(*device);

	return NULL;
}

/* Returns the kernel's log lines about @device that begin with @start, or NULL without access. */
const char *kernel_log(const char *device, const char *start)
{
	const char *mark = format(" %s: ", basename(device)), *found = "";
	int size = klogctl(KLOG_SIZE, NULL, 0);
	char *log, *rest, *line;

	if (size < 0)
		return NULL;

	/* The lines are longer with their time stamps than in the kernel's buffer. */
	log = allocated(calloc(2, size + 1));
	rest = klogctl(KLOG_READ_ALL, log, 2 * size) < 0 ? NULL : log;
	while ((line = strsep(&rest, "\n"))) {
		line = strstr(line, mark);
		if (line && !strncmp(line + strlen(mark), start, strlen(start))) {
			line += strlen(mark);
			if (!strstr(found, line))
				found = format("%s%s%s", found, *found ? "\n" : "", line);
		}
	}
	free(log);

	return found;
}

static int visit(const char *path, const struct stat *status, int type, struct FTW *place)
{
	size_t len;
	char *list = strcmp(path + place->base, "compatible") ? NULL : read_file(path, &len);

	if (list && memmem(list, len, VENDOR, strlen(VENDOR)) && node_count < MAX_NODES)
		nodes[node_count++] = format("%.*s", place->base - 1, path);

	return 0;
}

static bool check_module(const char *bus)
{
	const char *module = format("noritake-vfd-%s",
				    strcmp(bus, "serial") ? display_bus_name(bus) : "serdev");

	if (exists(format("/sys/bus/%s/drivers/noritake-vfd", bus))) {
		doctor_pass("modules", format("%s is loaded", module));
		return true;
	}

	doctor_fail("modules", format("%s is not loaded", module), module_advice(module));

	return false;
}

static void check_bound(const char *device)
{
	const char *driver = basename(resolve(format("%s/driver", device))), *said;
	const char *name = basename(device), *deferred;
	char *display = matches(format("%s/vfd/vfd*", device))[0];

	if (display) {
		doctor_pass("driver", format("%s is %s", name, basename(display)));
		return;
	}
	if (*driver) {
		doctor_fail("driver", format("%s is bound to %s", name, driver),
			    "Remove the overlay or the rule that gives it to that driver.");
		return;
	}

	deferred = read_file("/sys/kernel/debug/devices_deferred", NULL) ?: "";
	deferred = strstr(deferred, format("%s\t", name));
	if (deferred) {
		doctor_fail("driver", format("%s waits for something else\nThe kernel says: %.*s",
					     name, (int)strcspn(deferred, "\n"), deferred),
			    "The driver of a GPIO or a supply that it names is missing.");
		return;
	}

	said = kernel_log(device, "");
	doctor_fail("driver", format("%s is not bound", name),
		    !said ? "The reason is in the kernel's log; run this as root to see it." :
		    strstr(said, "error") || strstr(said, "failed") ?
		    format("The kernel says:\n%s\nCorrect the overlay's parameters, and reboot.%s",
			   said, strstr(said, "EBUSY") ? " A pin is in use elsewhere." : "") :
		    "The kernel gives no reason. Either it was unbound by hand, or the driver knows no such model: check model=, or the node's compatible, which is in lower case.");
}

static bool is_uart(const char *node)
{
	return !strncmp(basename(node), "serial", 6) || !strncmp(basename(node), "uart", 4);
}

void check_node(const char *node)
{
	const char *parent = resolve(format("%s/..", node)), *device = node_device(node, BUSES);
	const char *bus = device ? basename(resolve(format("%s/subsystem", device))) : "";

	if (!node_is_enabled(node) || !node_is_enabled(parent)) {
		check_enable_uart(parent);
		doctor_fail("overlay", format("%s is disabled",
					      node_name(node_is_enabled(node) ? parent : node)),
			    "Enable it, and look for a later line in config.txt that disables it.");
		return;
	}
	doctor_pass("overlay", format("%s is a %s", node_name(node),
				      node_string(node, "compatible")));

	if (!device)
		doctor_fail("bus", format("the kernel made no device for %s", node_name(node)),
			    is_uart(parent) ?
			    "Another device has the UART, or the UART's own driver is missing." :
			    "Another node, such as spidev, has its chip select or address, or the bus controller's driver is missing. See \"dmesg\".");
	else if (check_module(bus))
		check_bound(device);

	if (is_uart(parent) || !strcmp(bus, "serial"))
		check_uart(node);
}

/* Whether a display has come from I2C's file new_device, and so has no node */
static bool has_new_device(void)
{
	for (char **alias = matches(DISPLAYS "/device/modalias"); *alias; alias++)
		if (!strncmp(read_line(*alias) ?: "", "i2c:", strlen("i2c:")))
			return true;

	return false;
}

void check_system(void)
{
	bool known;

	check_kernel();
	nftw(resolve(TREE), visit, 16, FTW_PHYS);
	check_models();

	known = check_adapters() || node_count || has_new_device();
	if (!known && (!suggest_adapter() || firmware_config()))
		doctor_fail("overlay", "the device tree has no Noritake display",
			    "Add a line like this to /boot/firmware/config.txt, and reboot:\n"
			    "  dtoverlay=noritake-vfd-spi,model=gu256x32d-k610a8,lock\n"
			    "If it is there, \"sudo vclog -m\" says why the firmware ignored it.");

	for (unsigned int i = 0; i < node_count; i++)
		check_node(nodes[i]);
}

/* Records the display's properties, which say how the module is wired and set up. */
void report_node(const struct display *display)
{
	char *lines = read_file(display_path(display, "device/properties"), NULL), *line;
	const char *node = display->node, *all = "";
	u32 number;

	while ((line = strsep(&lines, "\n")) && *line)
		all = format("%s %s", all, line);

	for (char **path = matches(format("%s/*", node)); *node && *path; path++) {
		const char *name = basename(*path);

		if (!strcmp(name, "name") || !strcmp(name, "compatible") || strstr(name, "phandle"))
			continue;

		all = format("%s %s", all, name);
		if (!strcmp(name, "noritake,receive-mode"))
			all = format("%s=%s", all, node_string(node, name));
		else if (!strstr(name, "-supply") && !strstr(name, "-parent") &&
			 !strstr(name, "pinctrl") && node_u32(node, name, &number))
			all = format("%s=%u", all, number);
	}
	doctor_fact("node", skip_spaces(all));
}
