// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <sys/param.h>

#include "scatter.h"
#include "tap.h"

void scatter_start(struct scatter *scatter, const char *part, double wire_us)
{
	*scatter = (struct scatter){ .sim = calloc(1, vfdsim_size()), .meter.wire_us = wire_us };
	if (!scatter->sim || vfdsim_init(scatter->sim, part, vfdsim_any_link(part), NULL, NULL))
		errx(1, "cannot simulate a %s", part);
	vfdsim_power(scatter->sim, 0, true);
	scatter->meter.gu7000 = vfdsim_part(scatter->sim)->family == VFDSIM_GU7000;
}

void scatter_skip(struct scatter *scatter, const unsigned char *bytes, size_t len)
{
	vfdsim_feed(scatter->sim, 0, bytes, len);
}

static void look(const struct scatter *scatter, struct picture *glass)
{
	const struct vfdsim_part *part = vfdsim_part(scatter->sim);
	unsigned char image[VFDSIM_IMAGE_MAX];

	vfdsim_glass(scatter->sim, image);
	picture_init(glass, part->width, part->height);
	picture_unpack(glass, image, part->width);
}

/*
 * Returns the fewest dots by which @glass differs from a picture that is @next on one side of some
 * column and @last on the other, as a share of the dots in which those two frames differ.
 */
static double off_seam(const struct picture *glass, const struct picture *last,
		       const struct picture *next)
{
	int not_last = 0, not_next = 0, changed = 0, least = 0, most = 0;

	for (unsigned int x = 0; x < glass->width; x++) {
		for (unsigned int y = 0; y < glass->height; y++) {
			not_last += glass->dot[y][x] != last->dot[y][x];
			not_next += glass->dot[y][x] != next->dot[y][x];
			changed += last->dot[y][x] != next->dot[y][x];
		}
		least = MIN(least, not_next - not_last);
		most = MAX(most, not_next - not_last);
	}

	return changed ? (double)MIN(not_last + least, not_next - most) / changed : 0;
}

bool scatter_judge(struct scatter *scatter, const unsigned char *bytes, size_t len,
		   const struct picture *wanted)
{
	static struct picture last, glass;
	double before = 0, after, began_us = scatter->meter.us;

	look(scatter, &last);
	glass = last;
	for (size_t i = 0; i < len; i++) {
		vfdsim_feed(scatter->sim, 0, bytes + i, 1);
		if (!meter_byte(&scatter->meter, bytes[i]))
			continue;

		look(scatter, &glass);
		after = off_seam(&glass, &last, wanted);
		scatter->off_seam_us += (scatter->meter.us - began_us) * (before + after) / 2;
		began_us = scatter->meter.us;
		before = after;
	}

	return !picture_diff(&glass, wanted);
}

double scatter_end(struct scatter *scatter)
{
	free(scatter->sim);

	return scatter->off_seam_us / scatter->meter.us;
}
