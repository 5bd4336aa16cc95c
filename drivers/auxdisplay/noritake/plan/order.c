// SPDX-License-Identifier: GPL-2.0
/*
 * Makes a moving picture replace the old one from left to right, with all bands together.
 *
 * A module has no second page, so a viewer sees every update being drawn. Moving text stays
 * readable if the glass shows the new picture left of some column and the old picture right of it.
 * The text looks shredded if one band is drawn far ahead of the next band.
 *
 * So the planner divides the columns into "sections", which have equal shares of the wrong dots,
 * and sends the sections in order. A stroke belongs to the section that holds its middle. A long
 * image would still run far ahead of the other bands, so such an image is cut into parts.
 *
 * An update without motion is one section, and keeps its images whole.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

/*
 * The goal for the mean share of the wrong dots that are on the wrong side of the seam between the
 * new picture and the old, in thousandths. The goal leaves room for the order within a section.
 */
#define VFD_SCATTER_GOAL	36

/* Each correct column that a cut leaves out lets a part differ by 1/8 from its planned size. */
#define VFD_GAP_WORTH		8

/* Only this many images of a draft are considered for cutting. */
#define VFD_MAX_LONG_IMAGES	48

/* An image that may be cut. @scatter is what it causes while it is whole, in millionths. */
struct vfd_long_image {
	u32 scatter;
	u16 index;
	u16 parts;
};

/* Fills in @planner->wrong_before, which the rest of this file needs. */
void vfd_plan_count_wrong(struct vfd_planner *planner)
{
	unsigned int x;

	planner->wrong_before[planner->left] = 0;
	for (x = planner->left; x < planner->right; x++)
		planner->wrong_before[x + 1] = planner->wrong_before[x] +
					       hweight64(planner->wrong[x]);
}

static unsigned int vfd_wrong_between(const struct vfd_planner *planner, unsigned int x,
				      unsigned int end)
{
	return planner->wrong_before[end] - planner->wrong_before[x];
}

unsigned int vfd_stroke_section(const struct vfd_planner *planner, const struct vfd_stroke *stroke)
{
	const u16 *before = planner->wrong_before;

	if (!planner->moving)
		return 0;

	return (before[stroke->x] + before[vfd_stroke_end(stroke)]) * (VFD_SECTIONS / 2) /
	       (before[planner->right] + 1);
}

/*
 * Returns how much an image scatters the update, in millionths. While the seam passes through the
 * image's columns, a quarter of the image's dots is on the wrong side of the seam on average.
 */
static unsigned int vfd_image_scatter(const struct vfd_planner *planner,
				      const struct vfd_stroke *image)
{
	unsigned int x, end = vfd_stroke_end(image), own = 0;
	unsigned int span = vfd_wrong_between(planner, image->x, end);
	unsigned int all = planner->wrong_before[planner->right];

	for (x = image->x; x < end; x++)
		own += hweight64(planner->wrong[x] & vfd_stroke_rows(image));

	/* An image is drawn column by column, so one that covers all rows keeps to the seam. */
	if (own == span)
		return 0;

	return 1000 * own / all * (1000 * span / all) / 4;
}

static bool vfd_column_needs(const struct vfd_planner *planner, const struct vfd_stroke *image,
			     unsigned int x)
{
	return planner->wrong[x] & vfd_stroke_rows(image);
}

/*
 * Takes about one in @parts of @image's span off its left end, and returns that part. If a gap of
 * correct columns is near, the cut goes there and the gap is left out, which pays for a part of
 * the extra header. The part is empty if the image cannot be cut.
 */
static struct vfd_stroke vfd_image_split(const struct vfd_planner *planner,
					 struct vfd_stroke *image, unsigned int parts)
{
	unsigned int x, gap_from = image->x + 1, end = vfd_stroke_end(image);
	int share = vfd_wrong_between(planner, image->x, end) / parts, least = INT_MAX;
	struct vfd_stroke part = *image;
	unsigned int rest = image->x;

	part.width = 0;
	for (x = gap_from; x < end; x++) {
		int error, penalty;

		if (!vfd_column_needs(planner, image, x))
			continue;

		error = vfd_wrong_between(planner, image->x, gap_from) - share;
		penalty = abs(error) - (int)(x - gap_from) * share / VFD_GAP_WORTH;
		if (penalty < least) {
			least = penalty;
			part.width = gap_from - image->x;
			rest = x;
		}
		gap_from = x + 1;
		if (error > share / 2)
			break;
	}

	image->x = rest;
	image->width = end - rest;

	return part;
}

static void vfd_image_cut(const struct vfd_planner *planner, struct vfd_draft *draft,
			  struct vfd_stroke *image, unsigned int parts)
{
	for (; parts > 1 && draft->count < VFD_MAX_STROKES; parts--) {
		struct vfd_stroke part = vfd_image_split(planner, image, parts);

		if (part.width)
			draft->stroke[draft->count++] = part;
	}
}

/* Returns how much less scatter one more part would give. */
static unsigned int vfd_cut_gain(const struct vfd_long_image *image)
{
	return image->scatter / image->parts - image->scatter / (image->parts + 1);
}

/* Cuts the images of @draft until the scatter is low enough. Each cut goes where it gains most. */
void vfd_draft_cut(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int i, count = 0, scatter = 0, all = planner->wrong_before[planner->right];
	struct vfd_long_image images[VFD_MAX_LONG_IMAGES], *best;

	for (i = 0; i < draft->count && count < VFD_MAX_LONG_IMAGES; i++) {
		const struct vfd_stroke *stroke = &draft->stroke[i];
		unsigned int span = vfd_wrong_between(planner, stroke->x, vfd_stroke_end(stroke));

		if (stroke->tool != VFD_IMAGE || span <= all / VFD_SECTIONS)
			continue;
		images[count] = (struct vfd_long_image){ vfd_image_scatter(planner, stroke), i, 1 };
		scatter += images[count++].scatter;
	}

	while (scatter > VFD_SCATTER_GOAL * 1000) {
		for (best = images, i = 1; i < count; i++)
			if (vfd_cut_gain(&images[i]) > vfd_cut_gain(best))
				best = &images[i];
		scatter -= vfd_cut_gain(best);
		best->parts++;
	}

	for (i = 0; i < count; i++)
		vfd_image_cut(planner, draft, &draft->stroke[images[i].index], images[i].parts);
}
