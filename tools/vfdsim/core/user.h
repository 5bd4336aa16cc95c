/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel idioms that the core uses, for builds outside the kernel. */
#ifndef VFDSIM_USER_H
#define VFDSIM_USER_H

#include <linux/types.h>

/* As in the kernel: a handler takes its table's arguments, needed or not. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

#define u8		__u8
#define u16		__u16
#define u32		__u32
#define u64		__u64

#define BIT(n)		(1UL << (n))
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define div64_u64(a, b)	((a) / (b))
#define __printf(...)	__attribute((format(printf, __VA_ARGS__)))

#endif /* VFDSIM_USER_H */
