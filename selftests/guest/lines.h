/* SPDX-License-Identifier: GPL-2.0 */
/* The lines of display $VFD, through the GPIO chip. */
#ifndef LINES_H
#define LINES_H

#include <glob.h>
#include <linux/gpio.h>

#include "display.h"

/* A bit for each line that this program has been given */
static unsigned int requested;

/* Returns a file for the lines in @mask, or minus the error. */
static inline int request(unsigned int mask, __u64 flags, __u64 values)
{
	struct gpio_v2_line_request request = { .config.flags = flags };
	char path[64];
	glob_t found;
	int chip, ret;

	if (!may_risk("requesting lines of the port"))
		return -ECANCELED;

	CHECK(!glob(sys_path(&vfd, "device/gpiochip*"), 0, NULL, &found));
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	for (unsigned int line = 0; line < 8; line++)
		if (mask >> line & 1)
			request.offsets[request.num_lines++] = line;
	request.config.num_attrs = !!(flags & GPIO_V2_LINE_FLAG_OUTPUT);
	if (request.config.num_attrs)
		request.config.attrs[0] = (struct gpio_v2_line_config_attribute){
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = values },
			.mask = 0xff,
		};

	chip = open(path, O_RDWR);
	ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(chip);
	requested |= ret < 0 ? 0 : mask;

	return ret;
}

static inline int get_lines(int lines)
{
	struct gpio_v2_line_values values = { .mask = 0xff };

	return ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

static inline void set_lines(int lines, __u64 mask, __u64 bits)
{
	struct gpio_v2_line_values values = { .bits = bits, .mask = mask };

	EQUAL(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), 0);
}

#endif
