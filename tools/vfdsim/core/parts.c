// SPDX-License-Identifier: GPL-2.0
/* The parts that the simulator knows. */
#include "internal.h"

#define SPI		BIT(VFDSIM_SPI)
#define UART		BIT(VFDSIM_UART)
#define SPI_UART	(SPI | UART)
#define SERIAL		(SPI_UART | BIT(VFDSIM_I2C))
#define PARALLEL	BIT(VFDSIM_PARALLEL)

/* Name, width, height, and the width of the memory */
#define PART(kind, buses, part, w, h, memory) \
	.name = part, .family = kind, .links = buses, .width = w, .height = h, \
	.memory_width = memory
#define A8(...)		PART(VFDSIM_K610A8, SERIAL | PARALLEL, __VA_ARGS__), .has_mode_bit7 = true
#define A7(...)		PART(VFDSIM_K610A7, SERIAL, __VA_ARGS__)
#define A4(...)		PART(VFDSIM_K610A4, SPI_UART | PARALLEL, __VA_ARGS__), .has_mode_bit7 = true

/*
 * A GU-7000's last digit gives its links. The RS-232 port of a part that ends in 0, and the USB
 * port of one that ends in 1, are seen through the transceiver or the bridge that makes them
 * a UART.
 */
#define GU7XX0(...)	PART(VFDSIM_GU7000, UART | PARALLEL, __VA_ARGS__), .unreal_links = SPI
#define GU7XX1(...)	PART(VFDSIM_GU7000, UART, __VA_ARGS__)
#define GU7XX2(...)	PART(VFDSIM_GU7000, SPI_UART | PARALLEL, __VA_ARGS__)
#define GU7XX3(...)	PART(VFDSIM_GU7000, SPI_UART, __VA_ARGS__)
#define GU7XX0B(...)	GU7XX0(__VA_ARGS__), .generation_b = true
#define GU7XX3B(...)	PART(VFDSIM_GU7000, SERIAL, __VA_ARGS__), .generation_b = true

/* tools/rig/display.py reads the names from here, and takes the first as its default. */
static const struct vfdsim_part parts[] = {
	{ A8("gu256x32d-k610a8", 256, 32, 256) },
	{ A8("gu180x32d-k610a8", 180, 32, 180) },
	{ A7("gu112x16g-k610a7", 112, 16, 112) },
	{ A7("gu128x64c-k610a7", 128, 64, 128), .has_mode_bit7 = true, .has_20x28 = true },
	{ GU7XX3("gu280x16g-7003", 280, 16, 512) },

	{ A8("gu128x32d-k610a8", 128, 32, 128) },
	{ A8("gu128x64d-k610a8", 128, 64, 128) },
	{ A8("gu144x16d-k610a8", 144, 16, 144) },
	{ A8("gu144x40d-k610a8", 144, 40, 144) },
	{ A8("gu160x32d-k610a8", 160, 32, 160) },
	{ A8("gu240x64d-k612a8", 240, 64, 240) },
	{ A4("gu126x32d-k610a4", 126, 32, 126) },
	{ A4("gu126x64d-k610a4", 126, 64, 126) },
	{ A4("gu144x40d-k610a4", 144, 40, 144) },
	{ A4("gu180x32d-k610a4", 180, 32, 180) },
	{ GU7XX0("gu112x16g-7000", 112, 16, 512) },
	{ GU7XX0B("gu112x16g-7000b", 112, 16, 512) },
	{ GU7XX2("gu112x16g-7002", 112, 16, 512) },
	{ GU7XX3("gu112x16g-7003", 112, 16, 512) },
	{ GU7XX3B("gu112x16g-7003b", 112, 16, 512) },
	{ GU7XX0("gu112x16g-7900", 112, 16, 512) },
	{ GU7XX0B("gu112x16g-7900b", 112, 16, 512) },
	{ GU7XX0("gu128x32d-7000", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0B("gu128x32d-7000b", 128, 32, 128), .memory_unknown = true },
	{ GU7XX3("gu128x32d-7003", 128, 32, 128), .memory_unknown = true },
	{ GU7XX3B("gu128x32d-7003b", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0("gu128x32d-7050", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0("gu128x32d-7900", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0B("gu128x32d-7900b", 128, 32, 128), .memory_unknown = true },
	{ GU7XX1("gu128x32d-7901", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0("gu128x32d-7950", 128, 32, 128), .memory_unknown = true },
	{ GU7XX0("gu128x64d-7000", 128, 64, 128), .memory_unknown = true },
	{ GU7XX3("gu128x64d-7003", 128, 64, 128), .memory_unknown = true },
	{ GU7XX0("gu128x64d-7900", 128, 64, 128), .memory_unknown = true },
	{ GU7XX0("gu128x64f-7000", 128, 64, 128), .memory_unknown = true },
	{ GU7XX3("gu128x64f-7003", 128, 64, 128), .memory_unknown = true },
	{ GU7XX0("gu128x64f-7900", 128, 64, 128), .memory_unknown = true },
	{ GU7XX0("gu140x16g-7000", 140, 16, 512) },
	{ GU7XX0B("gu140x16g-7000b", 140, 16, 512) },
	{ GU7XX3("gu140x16g-7003", 140, 16, 512) },
	{ GU7XX3B("gu140x16g-7003b", 140, 16, 512) },
	{ GU7XX0("gu140x16g-7040a", 140, 16, 512) },
	{ GU7XX2("gu140x16g-7042", 140, 16, 512) },
	{ GU7XX0("gu140x16g-7900", 140, 16, 512) },
	{ GU7XX0B("gu140x16g-7900b", 140, 16, 512) },
	{ GU7XX3("gu140x16g-7903", 140, 16, 512) },
	{ GU7XX0("gu140x16j-7000", 140, 16, 512) },
	{ GU7XX0B("gu140x16j-7000b", 140, 16, 512) },
	{ GU7XX3("gu140x16j-7003", 140, 16, 512) },
	{ GU7XX3B("gu140x16j-7003b", 140, 16, 512) },
	{ GU7XX0B("gu140x16j-7900b", 140, 16, 512) },
	{ GU7XX0("gu140x32f-7000", 140, 32, 256) },
	{ GU7XX0B("gu140x32f-7000b", 140, 32, 256) },
	{ GU7XX3("gu140x32f-7003", 140, 32, 256) },
	{ GU7XX3B("gu140x32f-7003b", 140, 32, 256) },
	{ GU7XX2("gu140x32f-7032", 140, 32, 256) },
	{ GU7XX0("gu140x32f-7050", 140, 32, 256) },
	{ GU7XX3("gu140x32f-7053", 140, 32, 256) },
	{ GU7XX0("gu140x32f-7900", 140, 32, 256) },
	{ GU7XX0B("gu140x32f-7900b", 140, 32, 256) },
	{ GU7XX3("gu140x32f-7903", 140, 32, 256) },
	{ GU7XX0("gu140x32f-7950", 140, 32, 256) },
	{ GU7XX3B("gu144x16d-7053b", 144, 16, 144), .memory_unknown = true },
	{ GU7XX0("gu160x32d-7050", 160, 32, 160), .memory_unknown = true },
	{ GU7XX0("gu160x32d-7950", 160, 32, 160), .memory_unknown = true },
	{ GU7XX0("gu256x64c-7000", 256, 64, 512) },
	{ GU7XX3("gu256x64c-7003", 256, 64, 512) },
	{ GU7XX0("gu256x64c-7900", 256, 64, 512) },
	{ GU7XX0("gu256x64d-7000", 256, 64, 512) },
	{ GU7XX0("gu256x64d-7900", 256, 64, 512) },
	{ GU7XX0("gu280x16g-7000", 280, 16, 512) },
	{ GU7XX3B("gu280x16g-7003b", 280, 16, 512) },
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

enum vfdsim_link vfdsim_any_link(const char *name)
{
	const struct vfdsim_part *part = name ? vfdsim_part_find(name) : NULL;

	return part && !(part->links & BIT(VFDSIM_SPI)) ? VFDSIM_UART : VFDSIM_SPI;
}
