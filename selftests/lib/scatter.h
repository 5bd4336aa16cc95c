/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Scatter says how shredded a moving picture looks, as defined in
 * Documentation/development/speed.rst. It is worked out by playing the bytes from the wire to a
 * simulated module of the judge's own.
 */
#ifndef SCATTER_H
#define SCATTER_H

#include <vfdsim.h>

#include "meter.h"
#include "picture.h"

struct scatter {
	struct vfdsim *sim;
	struct meter meter;
	/*
	 * The sum, over the commands, of their time multiplied by their share of dots off the
	 * seam
	 */
	double off_seam_us;
};

/* Powers up the judge's module. One byte takes @wire_us on the bus. */
void scatter_start(struct scatter *scatter, const char *part, double wire_us);
/* Plays bytes that are not judged, such as those that set the module up. */
void scatter_skip(struct scatter *scatter, const unsigned char *bytes, size_t len);
/* Plays and judges the bytes of one update. Returns false if they do not lead to @wanted. */
bool scatter_judge(struct scatter *scatter, const unsigned char *bytes, size_t len,
		   const struct picture *wanted);
/* Frees the module, and returns the scatter of all the updates that were judged. */
double scatter_end(struct scatter *scatter);

#endif
