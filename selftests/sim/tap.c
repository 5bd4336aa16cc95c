// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>

#include "tap.h"

#define MESSAGES_PER_TEST	10

static struct {
	const char *name;
	void (*run)(void);
} tests[256];

static unsigned int test_count, checks, failures;
static unsigned long long random_state;
static char subject[200];

void tap_register(const char *name, void (*run)(void))
{
	if (test_count == ARRAY_SIZE(tests))
		abort();
	tests[test_count].name = name;
	tests[test_count++].run = run;
}

void tap_case(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(subject, sizeof(subject), fmt, args);
	va_end(args);
}

bool tap_check(bool good, const char *file, int line, const char *what)
{
	checks++;
	if (!good && ++failures <= MESSAGES_PER_TEST)
		printf("# %s:%d: %s%s%s\n", basename(file), line, subject,
		       subject[0] ? ": " : "", what);
	return good;
}

bool tap_equal(long long got, long long wanted, const char *file, int line, const char *what)
{
	char message[300] = "";

	if (got != wanted)
		snprintf(message, sizeof(message), "%s is %lld, not %lld", what, got, wanted);
	return tap_check(got == wanted, file, line, message);
}

unsigned int tap_random(unsigned int bound)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (random_state >> 33) % bound;
}

int main(int argc, char **argv)
{
	unsigned long seed = strtoul(getenv("SEED") ?: "1", NULL, 0);
	unsigned int i, ran = 0, failed = 0;

	setlinebuf(stdout);
	printf("TAP version 13\n# seed %lu\n", seed);
	for (i = 0; i < test_count; i++) {
		if (argc > 1 && !strstr(tests[i].name, argv[1]))
			continue;
		checks = 0;
		failures = 0;
		random_state = seed;
		*subject = '\0';
		tests[i].run();
		CHECK(checks);
		failed += !!failures;
		printf("%s %u %s\n", failures ? "not ok" : "ok", ++ran, tests[i].name);
	}
	printf("1..%u\n", ran);
	return failed || !ran;
}
