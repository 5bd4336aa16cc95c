/* SPDX-License-Identifier: GPL-2.0 */
/* A small runner on top of kselftest.h. After a failed check, the test goes on and fails. */
#ifndef TAP_H
#define TAP_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif

/* The runner only passes @safe on to the fixture, which decides what it means. */
void tap_register(const char *name, void (*run)(void), bool safe);
/* Sets the functions that run around every test. If @before skips the test, @after does not run. */
void tap_fixture(void (*before)(bool safe), void (*after)(void));
/* Reports the current test as skipped, unless a check fails. The caller must then return. */
void tap_skip(const char *reason_fmt, ...);
bool tap_check(bool good, const char *file, int line, const char *what);
bool tap_equal(long long got, long long wanted, const char *file, int line, const char *what);
/* Names the current case of a loop. The message of a failed check includes that name. */
void tap_case(const char *fmt, ...);
/* Returns a random number below @bound. The sequence starts afresh for each test. */
unsigned int tap_random(unsigned int bound);

#define TAP_TEST(name, safe)						\
	static void test_##name(void);					\
	__attribute__((constructor)) static void register_##name(void)	\
	{								\
		tap_register(#name, test_##name, safe);			\
	}								\
	static void test_##name(void)

#define TEST(name)		TAP_TEST(name, false)
#define CHECK(condition)	tap_check(condition, __FILE__, __LINE__, #condition)
#define EQUAL(got, wanted)	tap_equal(got, wanted, __FILE__, __LINE__, #got)

#endif /* TAP_H */
