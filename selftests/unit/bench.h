/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture of the unit tests. It feeds the encoder's bytes straight to the parser of a
 * simulated module, with no bus and no timing in between.
 */
#ifndef BENCH_H
#define BENCH_H

#include <vfdsim.h>

#include "base/cmdset.h"
#include "parts.h"
#include "screen/scene.h"
#include "tap.h"
#include "text/escape.h"
#include "text/text.h"
#include "typeset.h"

#define PART_COUNT	5

struct bench {
	/* This must come first, because bench_send() casts the stream to a bench. */
	struct vfd_encoder enc;
	const struct vfd_part *part;
	const struct vfd_cmdset *cmdset;
	struct vfdsim *sim;
	struct vfd_text text;
	struct vfd_escape escape;
	struct vfd_scene shown;
	/* If set, this is called after the module has taken each byte. */
	void (*watch)(struct bench *bench);
};

extern const char *const part_names[PART_COUNT];

/* Resets the only bench, and powers up a new module that has received no byte yet. */
struct bench *bench_power_up(const char *part, const char *settings);
/* Sends the commands that initialise the module. With @resync, filler goes before them. */
void bench_init(struct bench *bench, bool resync);
/* Calls bench_power_up() and then bench_init(). */
struct bench *bench_start(const char *part);

/*
 * Sends @picture and the text in @view. Either may be NULL. If both are given, the text's
 * layout decides which part of the glass shows which.
 */
void bench_show(struct bench *bench, const struct picture *picture,
		const struct vfd_text_view *view);
void bench_write(struct bench *bench, const char *text);
int bench_layout(struct bench *bench, enum vfd_font_id font, unsigned int spacing,
		 const struct vfd_rect *area);

/* Returns the dots on the glass, in a buffer that the next call overwrites. */
const struct picture *bench_glass(struct bench *bench);
/* Returns the number of the simulator's violations, prints the first, and clears them. */
unsigned int bench_violations(struct bench *bench);

#endif
