/* SPDX-License-Identifier: GPL-2.0 */
/* Helpers for error messages, memory, small files and time. */
#ifndef VFDCTL_UTIL_H
#define VFDCTL_UTIL_H

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdnoreturn.h>

#define EXIT_USAGE	2
#define NS_PER_MS	INT64_C(1000000)

/* The kernel's way to have the compiler check a format */
#define __printf(string, first)	__attribute((__format__(__printf__, string, first)))

__printf(1, 2) void warning(const char *fmt, ...);
__printf(1, 2) noreturn void die(const char *fmt, ...);
void *allocated(void *memory);
void *keep(void *memory);
void keep_all(void);
void keep_release(void);

/* These functions return strings that stay valid until exit, or until keep_release(). */
__printf(1, 2) char *format(const char *fmt, ...);
char *read_file(const char *path, size_t *len);
char *read_line(const char *path);
char *resolve(const char *path);
char **matches(const char *pattern);

bool exists(const char *path);
int write_file(const char *path, const void *bytes, size_t len);
const char *access_hint(int error);

FILE *output_open(const char *path);
void output_close(FILE *file, const char *path);

int64_t now_ns(void);
void sleep_until(int64_t ns);
void sleep_ms(unsigned int ms);

#endif
