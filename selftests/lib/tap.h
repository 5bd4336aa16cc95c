/* SPDX-License-Identifier: GPL-2.0 */
/* A small runner on top of kselftest.h. A failed check fails its test, which runs on. */
#ifndef TAP_H
#define TAP_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif

void tap_register(const char *name, void (*run)(void));
/* What to run around every test */
void tap_fixture(void (*before)(void), void (*after)(void));
bool tap_check(bool good, const char *file, int line, const char *what);
bool tap_equal(long long got, long long wanted, const char *file, int line, const char *what);
/* Names the case in hand, for the messages of checks in a loop. */
void tap_case(const char *fmt, ...);
/* Below @bound, from a sequence that starts afresh for each test. */
unsigned int tap_random(unsigned int bound);

#define TEST(name)							\
	static void test_##name(void);					\
	__attribute__((constructor)) static void register_##name(void)	\
	{								\
		tap_register(#name, test_##name);			\
	}								\
	static void test_##name(void)

#define CHECK(condition)	tap_check(condition, __FILE__, __LINE__, #condition)
#define EQUAL(got, wanted)	tap_equal(got, wanted, __FILE__, __LINE__, #got)

#endif /* TAP_H */
