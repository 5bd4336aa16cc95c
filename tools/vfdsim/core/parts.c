// SPDX-License-Identifier: GPL-2.0
/* The parts that the simulator knows. */
#include "internal.h"

#define A7_LINKS	(BIT(VFDSIM_SPI) | BIT(VFDSIM_I2C) | BIT(VFDSIM_UART))
#define A8_LINKS	(A7_LINKS | BIT(VFDSIM_PARALLEL))
#define GU7003_LINKS	(BIT(VFDSIM_SPI) | BIT(VFDSIM_UART))

static const struct vfdsim_part parts[] = {
	/* name, family, width, height, memory width, links, mode bit 7, 20x28 */
	{ "gu256x32d-k610a8", VFDSIM_K610A8, 256, 32, 256, A8_LINKS, true, false },
	{ "gu180x32d-k610a8", VFDSIM_K610A8, 180, 32, 180, A8_LINKS, true, false },
	{ "gu112x16g-k610a7", VFDSIM_K610A7, 112, 16, 112, A7_LINKS, false, false },
	{ "gu128x64c-k610a7", VFDSIM_K610A7, 128, 64, 128, A7_LINKS, true, true },
	{ "gu280x16g-7003", VFDSIM_GU7000, 280, 16, 512, GU7003_LINKS, false, false },
};

const struct vfdsim_part *vfdsim_part_at(unsigned int index)
{
	return index < ARRAY_SIZE(parts) ? &parts[index] : NULL;
}

const struct vfdsim_part *vfdsim_part_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcasecmp(name, parts[i].name))
			return &parts[i];
	return NULL;
}

int vfdsim_link_find(const char *name)
{
	static const char * const names[] = {
		[VFDSIM_SPI] = "spi",
		[VFDSIM_I2C] = "i2c",
		[VFDSIM_UART] = "uart",
		[VFDSIM_PARALLEL] = "parallel",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(name, names[i]))
			return i;
	return -EINVAL;
}
