// SPDX-License-Identifier: GPL-2.0
/* Adds up the results, and prints the table of outcomes. */
#include "history.h"

#define MAX_KINDS	256
#define SEEDS_KEPT	4

static const char *const outcome_names[OUTCOMES] = {
	[HEALED_UNRESTARTED] = "healed without a restart, or did no harm",
	[HEALED_BY_RESTART] = "healed by a restart",
	[HEALED_BY_REFRESH] = "unnoticed, and right after a refresh",
	[LIMIT_SCROLL] = "needed reset: a scroll overwrote a macro that may not run again",
	[LIMIT_LIFELESS] = "needed reset: write-only, and the busy line missed a start",
	[LIMIT_COMMANDS] = "needed reset: unnoticed while commands owned the screen",
	[LIMIT_EFFECT] = "needed reset: an effect that noise began",
	[LIMIT_SHIFT] = "needed reset: a GU-7000's shift",
	[LIMIT_STALL] = "needed reset: a GU-7000's wait or scroll action",
	[STORE_LOST] = "ended early: an unnoticed fault took a store of directions",
	[STORE_SPOILED] = "ended early: a fault spoiled a macro as it was stored",
	[LOCK_LOST] = "ended early: a fault took the driver's lock command unnoticed",
	[NOISE_WROTE] = "ended early: noise wrote an unlocked EEPROM",
	[NOISE_UNLOCKED] = "ended early: noise unlocked the EEPROM",
	[FAILED] = "FAILED",
};

static struct kind {
	struct result first;
	unsigned int count;
	u64 seeds[SEEDS_KEPT];
} kinds[MAX_KINDS];

/* These two are counted without noritake,lock-eeprom and with it. */
static unsigned int histories[2], outcomes[OUTCOMES][2];
static unsigned int kind_count, unguarded;
static u64 struck[FAULT_KINDS], calls, rests, presses, probes;
static double played_seconds;

static struct kind *find_kind(const struct result *result)
{
	for (unsigned int i = 0; i < kind_count; i++)
		if (kinds[i].first.outcome == result->outcome &&
		    !strcmp(kinds[i].first.kind, result->kind))
			return &kinds[i];
	WARN_ON(kind_count == MAX_KINDS);
	kinds[kind_count].first = *result;

	return &kinds[kind_count++];
}

unsigned int tally_add(const struct result *result, u64 seed)
{
	struct kind *kind;

	histories[result->with_lock]++;
	outcomes[result->outcome][result->with_lock]++;
	unguarded += result->unguarded;
	for (int i = 0; i < FAULT_KINDS; i++)
		struck[i] += !!result->struck[i];
	calls += result->calls;
	rests += result->rests;
	presses += result->presses;
	probes += result->probes;
	played_seconds += result->played_ns / 1e9;
	if (!result->kind[0])
		return 0;

	kind = find_kind(result);
	if (kind->count < SEEDS_KEPT)
		kind->seeds[kind->count] = seed;

	return ++kind->count;
}

void tally_forget_kinds(void)
{
	memset(kinds, 0, sizeof(kinds));
	kind_count = 0;
}

static int by_count(const void *a, const void *b)
{
	return ((const struct kind *)b)->count - ((const struct kind *)a)->count;
}

static void print_kinds(enum outcome outcome)
{
	for (const struct kind *kind = kinds; kind < kinds + kind_count; kind++) {
		if (kind->first.outcome != outcome)
			continue;
		printf("# %20u  %s; seeds", kind->count, kind->first.kind);
		for (unsigned int i = 0; i < kind->count && i < SEEDS_KEPT; i++)
			printf(" %llu", kind->seeds[i]);
		if (outcome != FAILED)
			printf("; in the first, %s", kind->first.detail);
		printf("\n");
	}
}

void tally_print(void)
{
	printf("# %u histories: %u with lock, and %u others that began with an unlocked EEPROM\n",
	       histories[false] + histories[true], histories[true], unguarded);
	printf("# %llu probes, %llu calls, %llu rests and %llu judged key presses in %.1f hours\n",
	       probes, calls, rests, presses, played_seconds / 3600);
	printf("# Histories by the faults that struck:\n");
	for (int i = 0; i < FAULT_KINDS; i++)
		printf("# %7llu  %s\n", struck[i], fault_names[i]);

	printf("# Histories by outcome, without lock and with it:\n");
	qsort(kinds, kind_count, sizeof(*kinds), by_count);
	for (int i = 0; i < OUTCOMES; i++) {
		printf("# %7u %7u  %s\n", outcomes[i][false], outcomes[i][true], outcome_names[i]);
		print_kinds(i);
	}
}
