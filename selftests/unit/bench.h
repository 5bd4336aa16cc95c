/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's plain C half, wired straight to a simulated module's parser. */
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
	/* First, so that the stream leads back here */
	struct vfd_encoder enc;
	const struct vfd_part *part;
	const struct vfd_cmdset *cmdset;
	struct vfdsim *sim;
	struct vfd_text text;
	struct vfd_escape escape;
	struct vfd_scene shown;
	/* If set, called after each byte */
	void (*watch)(struct bench *bench);
};

extern const char *const part_names[PART_COUNT];

/* There is one bench. This gives it a fresh module, which the driver has not yet spoken to. */
struct bench *bench_power_up(const char *part, const char *settings);
void bench_init(struct bench *bench, bool resync);
/* Both of those */
struct bench *bench_start(const char *part);

/* Either may be missing. With both, the text's layout says who has what. */
void bench_show(struct bench *bench, const struct picture *picture,
		const struct vfd_text_view *view);
void bench_write(struct bench *bench, const char *text);
int bench_layout(struct bench *bench, enum vfd_font_id font, unsigned int spacing,
		 const struct vfd_rect *area);

/* Overwritten by the next call */
const struct picture *bench_glass(struct bench *bench);
/* How many there are; the first goes to the log. */
unsigned int bench_violations(struct bench *bench);

#endif
