// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <string.h>

#include "meter.h"

struct shape {
	size_t header, data;
	double byte_us, data_us, last_us;
};

/* What is known of a command so far. A count of data is right once the header is whole. */
static struct shape k610_shape(const unsigned char *head)
{
	switch (head[0]) {
	case 0x10:
		return (struct shape){ 3, 0, 50, 0, 50 };
	case 0x11 ... 0x15:
		return (struct shape){ 5, 0, 50, 0, 1000 };
	case 0x16 ... 0x17:
		return (struct shape){ 1, 0, 50, 0, 50 };
	case 0x18:
		return (struct shape){ 2, head[1], 50, 250, 250 };
	case 0x1a ... 0x1b:
		return (struct shape){ 2, 0, 50, 0, 50 };
	case 0x1f:
		return (struct shape){ 5, (unsigned char)(head[3] - head[1]) + 1, 50, 250, 250 };
	}
	errx(1, "no price for K610 command %02x", head[0]);
}

static struct shape gu7000_shape(const unsigned char *head, size_t length)
{
	if (length < 4 || !memcmp(head, "\x1f\x24", 2))
		return (struct shape){ 6, 0, 152, 0, 152 };
	if (!memcmp(head, "\x1f\x28\x61\x10", 4))
		return (struct shape){ 9, 0, 152, 0, 14000.0 * (head[6] | head[7] << 8) };
	if (!memcmp(head, "\x1f\x28\x66\x11", 4))
		return (struct shape){ 9, (head[4] | head[5] << 8) * head[6], 152, 152, 152 };
	errx(1, "no price for GU-7000 command %02x %02x %02x %02x",
	     head[0], head[1], head[2], head[3]);
}

bool meter_byte(struct meter *meter, unsigned char byte)
{
	struct shape shape;
	double busy_us;

	if (meter->ended)
		meter->length = 0;
	if (meter->length < sizeof(meter->head))
		meter->head[meter->length] = byte;
	meter->length++;
	meter->bytes++;

	shape = meter->gu7000 ? gu7000_shape(meter->head, meter->length) : k610_shape(meter->head);
	meter->ended = meter->length == shape.header + shape.data;
	busy_us = meter->ended ? shape.last_us :
		  meter->length > shape.header ? shape.data_us : shape.byte_us;
	meter->us += busy_us > meter->wire_us ? busy_us : meter->wire_us;

	return meter->ended;
}

bool meter_is_shift(const struct meter *meter)
{
	return meter->gu7000 && meter->head[1] == 0x28 && meter->head[2] == 0x61;
}
