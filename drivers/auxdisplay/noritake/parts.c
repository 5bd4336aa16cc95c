// SPDX-License-Identifier: GPL-2.0
/* The table of parts. Outside a family's folder, only this file and parts-list.h name a family. */
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "gu7000/gu7000.h"
#include "k610/k610.h"
#include "parts.h"
#include "text/font.h"

/* The abbreviations that the rows in parts-list.h use */
#define SPI		BIT(VFD_BUS_SPI)
#define I2C		BIT(VFD_BUS_I2C)
#define PARALLEL	BIT(VFD_BUS_PARALLEL)
/* RS-232 and the parallel port */
#define DIGIT_0		.missing_buses = I2C, .doubtful_buses = SPI
/* USB, which the host sees as a tty */
#define DIGIT_1		.missing_buses = SPI | I2C | PARALLEL
/* CMOS serial and the parallel port */
#define DIGIT_2		.missing_buses = I2C
/* CMOS serial */
#define DIGIT_3		.missing_buses = PARALLEL
#define A4_FONTS	(BIT(VFD_FONT_5X5) | BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14))
#define K610_FONTS	(A4_FONTS | BIT(VFD_FONT_7X15))
#define TALL_A7_FONTS	(K610_FONTS | BIT(VFD_FONT_20X28))
#define GU7000_FONTS	(BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14) | BIT(VFD_FONT_10X7) | \
			 BIT(VFD_FONT_15X7) | BIT(VFD_FONT_20X7) | BIT(VFD_FONT_5X14) | \
			 BIT(VFD_FONT_15X14) | BIT(VFD_FONT_20X14))

/*
 * Breaks the build if a row's glass is too large. The picture, the planner's arrays and the
 * text grid are sized by VFD_MAX_WIDTH and VFD_MAX_HEIGHT.
 */
#define VFD_MUST_FIT(series, width, height, ...) \
	BUILD_BUG_ON_ZERO((width) > vfd_##series##_max_width || (height) > VFD_MAX_HEIGHT)

static const struct vfd_part vfd_parts[] = {
#define VFD_PART(name, model, series, ...) \
	{ .id = name, model, &vfd_##series + VFD_MUST_FIT(series, __VA_ARGS__), __VA_ARGS__ },
#include "parts-list.h"
#undef VFD_PART
};

/* Returns the row whose id follows the vendor prefix in @compatible, or NULL. */
const struct vfd_part *vfd_part_find(const char *compatible)
{
	static const char prefix[] = "noritake,";
	unsigned int i;

	if (strncmp(compatible, prefix, strlen(prefix)))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (!strcasecmp(compatible + strlen(prefix), vfd_parts[i].id))
			return &vfd_parts[i];

	return NULL;
}

/* Gives a size to @part, which is a copy of a row that stands for a whole series. */
int vfd_part_set_size(struct vfd_part *part, unsigned int width, unsigned int height)
{
	const char *id = part->id, *model = part->model;
	unsigned int i;

	if (width < VFD_MIN_WIDTH || width > part->series->max_width || width % 2 ||
	    height < VFD_MIN_HEIGHT || height > VFD_MAX_HEIGHT || height % VFD_BAND_ROWS)
		return -ERANGE;

	/* If the series has a known part of that size, its fonts and memory are assumed. */
	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (vfd_parts[i].series == part->series && vfd_parts[i].width == width &&
		    vfd_parts[i].height == height)
			*part = vfd_parts[i];

	part->id = id;
	part->model = model;
	part->width = width;
	part->height = height;
	part->missing_buses = 0;
	part->doubtful_buses = 0;

	return 0;
}
