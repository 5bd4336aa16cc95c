/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Module time: the sum, over the bytes sent, of the greater of wire time and
 * busy time. It is worked out from the bytes alone, and shares no constant with
 * the driver.
 */
#ifndef METER_H
#define METER_H

#include <stdbool.h>
#include <stddef.h>

/* Set the first two and zero the rest. */
struct meter {
	bool gu7000;
	double wire_us;

	double us;
	size_t bytes;
	/* The command in hand, or the one that has just ended */
	size_t length;
	unsigned char head[9];
	bool ended;
};

/* Counts a byte, and says whether it ends a command. Exits if that is not one for drawing. */
bool meter_byte(struct meter *meter, unsigned char byte);
/* Whether the latest command is a GU-7000's scroll action */
bool meter_is_shift(const struct meter *meter);

#endif /* METER_H */
