/* SPDX-License-Identifier: GPL-2.0 */
/* What the benchmarks share for taking and sorting times. */
#ifndef TIMING_H
#define TIMING_H

#include "display.h"

/* Shows @picture, and returns the microseconds from write() to the return of fsync(). */
static inline long long timed_write(const struct picture *picture)
{
	const __u32 *pixels = to_pixels(picture);
	ssize_t size = vfd.width * vfd.height * sizeof(*pixels);
	long long began = now_us();

	EQUAL(pwrite(vfd.fb, pixels, size, 0), size);
	EQUAL(fsync(vfd.fb), 0);

	return now_us() - began;
}

/* Compares two long long values for qsort(). */
static inline int by_value(const void *a, const void *b)
{
	return (*(long long *)a > *(long long *)b) - (*(long long *)a < *(long long *)b);
}

#endif
