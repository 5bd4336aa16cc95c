// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>

#include <kselftest.h>

#include "tap.h"

#define MESSAGES_PER_TEST	10

static struct {
	const char *name;
	void (*run)(void);
	bool safe;
} tests[256];

static unsigned int test_count, checks, failures;
static unsigned long long random_state;
static char subject[200], skip_reason[200];
static void (*before_each)(bool safe), (*after_each)(void);

void tap_register(const char *name, void (*run)(void), bool safe)
{
	if (test_count == ARRAY_SIZE(tests))
		abort();
	tests[test_count].name = name;
	tests[test_count].safe = safe;
	tests[test_count++].run = run;
}

void tap_case(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(subject, sizeof(subject), fmt, args);
	va_end(args);
}

void tap_skip(const char *reason_fmt, ...)
{
	va_list args;

	va_start(args, reason_fmt);
	vsnprintf(skip_reason, sizeof(skip_reason), reason_fmt, args);
	va_end(args);
}

bool tap_check(bool good, const char *file, int line, const char *what)
{
	checks++;
	if (!good && ++failures <= MESSAGES_PER_TEST)
		ksft_print_msg("%s:%d: %s%s%s\n", basename(file), line, subject,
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

void tap_fixture(void (*before)(bool safe), void (*after)(void))
{
	before_each = before;
	after_each = after;
}

static void report(const char *name)
{
	if (failures || !*skip_reason) {
		ksft_test_result(!failures, "%s\n", name);
		return;
	}

	/* ksft_test_result_skip() would put the test's name after "# SKIP", into the reason. */
	ksft_inc_xskip_cnt();
	printf("ok %u %s # SKIP %s\n", ksft_test_num(), name, skip_reason);
}

static void run_test(unsigned int index, unsigned long seed)
{
	failures = 0;
	random_state = seed;
	*subject = '\0';
	*skip_reason = '\0';
	if (before_each)
		before_each(tests[index].safe);
	if (*skip_reason)
		return;

	checks = 0;
	tests[index].run();
	CHECK(checks || *skip_reason);

	*subject = '\0';
	if (after_each)
		after_each();
}

/* An argument picks the tests whose names contain it. */
int main(int argc, char **argv)
{
	unsigned long seed = strtoul(getenv("SEED") ?: "1", NULL, 0);
	const char *only = argc > 1 ? argv[1] : "";
	unsigned int i, planned = 0;

	for (i = 0; i < test_count; i++)
		planned += !!strstr(tests[i].name, only);

	ksft_print_header();
	if (!planned)
		ksft_exit_fail_msg("no test's name contains '%s'\n", only);
	ksft_set_plan(planned);
	ksft_print_msg("seed %lu\n", seed);

	for (i = 0; i < test_count; i++) {
		if (!strstr(tests[i].name, only))
			continue;
		run_test(i, seed);
		report(tests[i].name);
	}

	if (ksft_get_xskip_cnt() == (int)planned) {
		ksft_print_cnts();
		return KSFT_SKIP;
	}
	ksft_finished();
}
