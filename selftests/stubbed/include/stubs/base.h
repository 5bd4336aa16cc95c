/* SPDX-License-Identifier: GPL-2.0 */
/* Types, compiler idioms, arithmetic, error pointers and strings. */
#ifndef STUBS_BASE_H
#define STUBS_BASE_H

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>
#include <sys/types.h>

#include "kernel-shim.h"

#define s8			__s8
#define s16			__s16
#define s32			__s32
#define s64			__s64
#define umode_t			unsigned short

#define __user
#define __init
#define __exit
#define __force
#define __acquires(...)
#define __releases(...)
/* Newer headers for user space define this too. */
#undef __counted_by
#define __counted_by(...)
#define __must_check		__attribute((warn_unused_result))
#define __maybe_unused		__attribute((unused))
#define __always_unused		__maybe_unused
#define __noreturn		__attribute((noreturn))
#define __packed		__attribute((packed))
#define __constructor		__attribute((constructor))
#define __printf(...)		__attribute((format(printf, __VA_ARGS__)))
#define noinline		__attribute((__noinline__))
#define fallthrough		__attribute((__fallthrough__))
#define likely(condition)	(!!(condition))
#define unlikely(condition)	(!!(condition))
#define __stringify(...)	__STRING(__VA_ARGS__)
#define BUILD_BUG_ON(condition)	static_assert(!(condition), #condition)

/* Threads switch only inside calls to the stubs, so plain accesses are safe. */
#define READ_ONCE(place)	((void)0, (place))
#define WRITE_ONCE(place, value) ((void)((place) = (value)))
#define smp_mb__before_atomic	no_barrier
#define smp_mb__after_atomic	no_barrier
/* Barriers can do nothing here, because threads switch only inside calls to the stubs. */
#define smp_store_release(pointer, value)	WRITE_ONCE(*(pointer), value)
#define no_barrier()		((void)0)
#define synchronize_rcu()	might_sleep()

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define sizeof_field(type, member) sizeof(((type *)0)->member)
#define array_size(count, size)	((size_t)(count) * (size))
#define struct_size(pointer, member, count) \
	(sizeof(*(pointer)) + array_size(count, sizeof(*(pointer)->member)))

#define U32_MAX			UINT32_MAX
#define U64_MAX			ULLONG_MAX
#define S32_MAX			INT32_MAX
#define S64_MAX			LLONG_MAX
#define SZ_4K			0x1000
#define SZ_8K			0x2000
#define SZ_64K			0x10000

/*
 * The macros of kernel-shim.h evaluate their arguments twice, so min(ktime_get(), deadline)
 * would read the clock twice.
 */
#undef min
#undef max
#undef min3
#undef min_t
#undef max_t
#define min(a, b)		({ __auto_type __x = (a); __auto_type __y = (b); MIN(__x, __y); })
#define max(a, b)		({ __auto_type __x = (a); __auto_type __y = (b); MAX(__x, __y); })
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_not_zero(a, b)	({ __auto_type __a = (a); __auto_type __b = (b);		\
				   !__a ? __b : !__b ? __a : MIN(__a, __b); })
#define clamp(value, low, high)	min(max(value, low), high)
#define abs(value)		({ __auto_type __x = (value); __x < 0 ? -__x : __x; })
#define swap(a, b)		({ __auto_type __x = (a); (a) = (b); (b) = __x; })
#define DIV_ROUND_CLOSEST(n, by) (((n) + (by) / 2) / (by))
#define ALIGN(n, step)		round_up(n, step)
#define DIV_ROUND_UP_ULL(n, by)	div_u64((u64)(n) + (by) - 1, by)
#define div_s64(n, by)		((s64)(n) / (s32)(by))

#define ERESTARTSYS		512
#define EPROBE_DEFER		517
#define ENOTSUPP		524

#define ERR_PTR(error)		((void *)(long)(error))
#define PTR_ERR(pointer)	((long)(pointer))
#define ERR_CAST(pointer)	((void *)(pointer))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)

static inline bool IS_ERR_OR_NULL(const void *pointer)
{
	return !pointer || IS_ERR(pointer);
}

static inline int PTR_ERR_OR_ZERO(const void *pointer)
{
	return IS_ERR(pointer) ? PTR_ERR(pointer) : 0;
}

/* vscnprintf() and scnprintf() support the kernel's %pe and %*phN. */
int vscnprintf(char *buf, size_t size, const char *format, va_list args);
__printf(3, 4) int scnprintf(char *buf, size_t size, const char *format, ...);
int match_string(const char *const *array, size_t count, const char *string);
ssize_t strscpy(char *to, const char *from, size_t size);

struct seq_buf {
	char *buffer;
	size_t size, len;
};

#define seq_buf_init(seq, text, bytes)	(*(seq) = (struct seq_buf){ (text), (bytes) })
#define seq_buf_used(seq)		((seq)->len)
#define seq_buf_printf(seq, ...) \
	((seq)->len += scnprintf((seq)->buffer + (seq)->len, (seq)->size - (seq)->len, __VA_ARGS__))

/* Prints the message, and ends the run with a failure. */
__noreturn __printf(1, 2) void panic(const char *format, ...);

#define WARN_ON(condition) \
	({ if (condition) panic("%s:%d: WARN_ON(%s)", __FILE__, __LINE__, #condition); false; })
#define WARN_ON_ONCE		WARN_ON

#endif
