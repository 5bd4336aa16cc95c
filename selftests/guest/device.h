/* SPDX-License-Identifier: GPL-2.0 */
/* The bus device behind display $VFD: its binding, its other nodes, and its lines in the log. */
#ifndef DEVICE_H
#define DEVICE_H

#include <glob.h>
#include <limits.h>
#include <linux/gpio.h>
#include <sys/wait.h>

#include "display.h"

/* Returns the device's name on its bus, even while the driver is unbound. */
static inline const char *device_name(void)
{
	static char device[PATH_MAX];
	char path[32];

	snprintf(path, sizeof(path), "/run/displays/%u", vfd.number);
	if (!realpath(path, device))
		CHECK(realpath(sys_path(&vfd, "device"), device));

	return basename(device);
}

/* @file is "bind" or "unbind". The path is valid until the next call. */
static inline const char *driver_path(const char *file)
{
	static char path[96];

	snprintf(path, sizeof(path), "/run/displays/%u/subsystem/drivers/noritake-vfd/%s",
		 vfd.number, file);

	return path;
}

static inline int tell_driver(const char *file)
{
	return put(driver_path(file), device_name());
}

/* Afterwards the driver does not know what the EEPROM holds, and has the default settings. */
static inline void rebind_display(void)
{
	display_close(&vfd);
	EQUAL(tell_driver("unbind") ?: tell_driver("bind"), 0);
	display_open(&vfd, vfd.number);
	EQUAL(display_sync(&vfd), 0);
}

/* Waits for a child to end. */
static inline int status_of(pid_t child)
{
	int status = -1;

	waitpid(child, &status, 0);

	return status;
}

/* Waits until the simulator's status @name is @value. Returns the milliseconds taken, or -1. */
static inline int await_sim(const char *name, long long value, int timeout_ms)
{
	long long began = now_us();

	for (; sim_status(&vfd, name) != value; usleep(10000))
		if (now_us() - began > timeout_ms * 1000LL)
			return -1;

	return (now_us() - began) / 1000;
}

/* Finds a child device by @pattern in the display's sysfs, and opens its node in @directory. */
static inline int open_node(const char *pattern, const char *directory)
{
	char path[64] = "";
	glob_t found;

	if (strstr(pattern, "gpiochip") && !may_risk("opening the port"))
		return -1;

	if (!glob(sys_path(&vfd, pattern), 0, NULL, &found))
		snprintf(path, sizeof(path), "%s/%s", directory, basename(found.gl_pathv[0]));
	globfree(&found);

	return open(path, O_RDWR | O_NONBLOCK);
}

static inline int open_keys(void)
{
	return open_node("device/input/input*/event*", "/dev/input");
}

/* Makes line 0 of the port an output that is high. Returns the line's descriptor, or -1. */
static inline int open_output(void)
{
	struct gpio_v2_line_request request = {
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0] = { { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 }, 1 },
	};
	int chip = open_node("device/gpiochip*", "/dev");
	int ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);

	close(chip);

	return ret ? -1 : request.fd;
}

/* Makes the next suspend stop only the devices, and sets how long tasks may take to freeze. */
static inline void prepare_suspend(const char *freeze_timeout_ms)
{
	/* The kernel busy-waits for this delay, which is slow to emulate. */
	EQUAL(put("/sys/module/suspend/parameters/pm_test_delay", "0"), 0);
	EQUAL(put("/sys/power/pm_test", "devices"), 0);
	EQUAL(put("/sys/power/pm_freeze_timeout", freeze_timeout_ms), 0);
}

/* Counts the device's lines in the kernel's log that contain @text. */
static inline int logged(const char *text)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), count = 0;
	char line[2048], prefix[64];
	ssize_t len;

	snprintf(prefix, sizeof(prefix), "noritake-vfd %.40s: ", device_name());
	while ((len = read(log, line, sizeof(line) - 1)) > 0) {
		line[len] = '\0';
		*strchrnul(line, '\n') = '\0';
		count += strstr(line, prefix) && strstr(line, text);
	}
	close(log);

	return count;
}

/* Writes random dots to the framebuffer, and returns before they have reached the glass. */
static inline void start_noise(struct picture *picture)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);

	display_picture(&vfd, picture);
	picture_noise(picture, 50);
	EQUAL(pwrite(vfd.fb, to_pixels(picture), size, 0), size);
}

/* Ends injected faults and clears violations: a garbled command is not the driver's mistake. */
static inline void forgive_violations(void)
{
	EQUAL(sim_set("fault", "clear"), 0);
	EQUAL(sim_set("violations", "clear"), 0);
}

#endif
