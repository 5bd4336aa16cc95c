// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: kernel-histories FIRST COUNT JOBS MODE REPLAY
 *
 * Plays the histories of COUNT seeds from FIRST on, and prints TAP. The script "run" here
 * is the way to call it, and REPLAY is how that was called. MODE has these letters:
 * k keeps going after a failure, q only counts failures, s shows each history, t traces it,
 * and w leaves it whole.
 */
#include <err.h>
#include <sys/wait.h>

#include "history.h"

#define MAX_JOBS	64
#define BATCH_SIZE	100

struct batch {
	u64 first;
	unsigned int count;
	struct result *results;
	pid_t child;
};

static const char *mode, *replay;
static unsigned int failed;

static void show(u64 seed, const struct result *result)
{
	struct history history = { };

	history_generate(&history, seed);
	printf("# Seed %llu: %s\n", seed, result->kind[0] ? result->kind : "passes");
	if (result->kind[0] && !strchr(mode, 'w')) {
		history_shrink(&history, result->kind);
		printf("# Its shortest history, with times in seconds:\n");
	}
	launch_and_wait(&history, strchr(mode, 't') ? EVERYTHING : STEPS);
	printf("# To replay: %s --seed %llu\n#\n", replay, seed);
}

static bool goes_on(void)
{
	return !failed || strchr(mode, 'k');
}

static void take_results(const struct batch *batch)
{
	for (unsigned int i = 0; i < batch->count && goes_on(); i++) {
		const struct result *result = &batch->results[i];
		bool new_kind = tally_add(result, batch->first + i) == 1;

		failed += result->outcome == FAILED;
		if (strchr(mode, 's') ||
		    (new_kind && result->outcome == FAILED && !strchr(mode, 'q')))
			show(batch->first + i, result);
	}
}

static struct batch *await_batch(struct batch *batches)
{
	int status;
	pid_t child = wait(&status);

	if (child < 0 || status)
		errx(2, "a batch of histories has not been played");
	while (batches->child != child)
		batches++;
	batches->child = 0;

	return batches;
}

static void play_all(u64 next, u64 count, unsigned int jobs)
{
	struct result *results = results_alloc(jobs * BATCH_SIZE);
	struct batch batches[MAX_JOBS] = { };
	unsigned int running = 0;

	do {
		for (unsigned int i = 0; i < jobs && count && goes_on(); i++) {
			struct batch *batch = &batches[i];

			if (batch->child)
				continue;
			batch->first = next;
			batch->count = min(count, BATCH_SIZE);
			batch->results = results + i * BATCH_SIZE;
			batch->child = launch_batch(batch->first, batch->count, batch->results);
			next += batch->count;
			count -= batch->count;
			running++;
		}
		take_results(await_batch(batches));
	} while (--running || (count && goes_on()));
}

int main(int argc, char **argv)
{
	if (argc != 6 || atoi(argv[3]) < 1)
		errx(2, "call this through selftests/stubbed/histories/run");
	mode = argv[4];
	replay = argv[5];

	setlinebuf(stdout);
	printf("TAP version 13\n1..1\n");
	play_all(strtoull(argv[1], NULL, 0), strtoull(argv[2], NULL, 0),
		 min(atoi(argv[3]), MAX_JOBS));
	if (!strchr(mode, 's'))
		tally_print();
	printf("%s 1 - histories from seed %s\n", failed ? "not ok" : "ok", argv[1]);

	return !!failed;
}
