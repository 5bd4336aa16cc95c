/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's table: module times beside the peers', and whether they meet the targets. */
#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* The scenes of one size on one link. Zero the rest before the first row. */
struct table {
	const char *size;
	const char *link;
	unsigned int rows;
	double log_sum;
	double worst;
};

/* None of these ends its line, so that the caller can add columns. */
void table_heading(void);
/* The peers' times are read from $DATA. */
void table_row(struct table *table, const char *scene, size_t bytes, double module_ms);

/* Prints the geometric mean on a line of its own. False if a target is missed. */
bool table_verdict(const struct table *table);

#endif /* TABLE_H */
