// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <math.h>

#include "table.h"
#include "tap.h"

#define LEAST_RATIO	0.98

static const struct {
	const char *size, *link;
	double mean;
} targets[] = {
	{ "256x32", "spi", 1.9 }, { "256x32", "uart", 1.65 },
	{ "128x64", "spi", 1.65 }, { "128x64", "uart", 1.5 },
	{ "280x16", "spi", 1.4 }, { "280x16", "uart", 1.5 },
};

/* 0 if no peer was run on that link */
static double best_peer_ms(const struct table *table, const char *scene)
{
	char path[512], key[64], line[256];
	double ms = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/workloads/peers.tsv", getenv("DATA") ?: ".");
	snprintf(key, sizeof(key), "%s\t%s\t%s\t", table->size, scene, table->link);

	file = fopen(path, "r");
	if (!file)
		err(1, "%s", path);
	while (fgets(line, sizeof(line), file))
		if (!strncmp(line, key, strlen(key)))
			ms = atof(strrchr(line, '\t'));
	fclose(file);

	return ms;
}

void table_heading(void)
{
	printf("%-7s %-5s %-7s %7s %10s %8s %6s",
	       "size", "link", "scene", "bytes", "module_ms", "peer_ms", "ratio");
}

void table_row(struct table *table, const char *scene, size_t bytes, double module_ms)
{
	double peer_ms = best_peer_ms(table, scene);
	double ratio = peer_ms / module_ms;

	printf("%-7s %-5s %-7s %7zu %10.1f ", table->size, table->link, scene, bytes, module_ms);
	if (!peer_ms) {
		printf("%8s %6s", "-", "-");
		return;
	}
	printf("%8.0f %6.2f", peer_ms, ratio);

	table->log_sum += log(ratio);
	if (!table->rows++ || ratio < table->worst)
		table->worst = ratio;
}

bool table_verdict(const struct table *table)
{
	double mean = table->rows ? exp(table->log_sum / table->rows) : 0;

	for (size_t i = 0; i < ARRAY_SIZE(targets); i++) {
		bool met = mean >= targets[i].mean && table->worst >= LEAST_RATIO;

		if (strcmp(targets[i].size, table->size) || strcmp(targets[i].link, table->link))
			continue;

		printf("%-7s %-5s %-7s %34.3f  target %.2f, worst scene %.3f: %s\n",
		       table->size, table->link, "mean", mean, targets[i].mean, table->worst,
		       met ? "met" : "MISSED");
		return met;
	}

	return true;
}
