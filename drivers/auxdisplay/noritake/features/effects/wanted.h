/* SPDX-License-Identifier: GPL-2.0 */
/* What the sysfs files of the effects share. */
#ifndef VFD_EFFECTS_WANTED_H
#define VFD_EFFECTS_WANTED_H

#include "features/effects/effects.h"
#include "iface/sysfs.h"
#include "screen/stack.h"

/* A PBM file that a user has written to sysfs */
struct vfd_banner {
	struct vfd_bitmap bitmap;	/* its rows are the end of @bytes */
	size_t size;			/* of the whole file */
	size_t filled;			/* how many bytes have been written so far */
	u8 bytes[];
};

/* What users have asked for; guarded by the display's edit lock */
struct vfd_wanted_effects {
	struct vfd_effects effects;
	struct vfd_pane panes[VFD_MAX_PANES];
	struct vfd_banner *banner;	/* the last banner that was written completely, or NULL */
	struct vfd_banner *next_banner;	/* the banner that is being written, or NULL */
	const struct file *banner_writer;	/* began the last banner; is only compared */
	struct vfd_motion motion;	/* of the scroll, if the driver draws it */
};

/* A row of a table of fields, for a file that holds one member of &struct vfd_effects */
#define VFD_EFFECT_VALUE(name, member) \
	VFD_VALUE(name, struct vfd_wanted_effects, effects.member)

/* Returns the wanted effects of the display that a sysfs file of this feature belongs to. */
static inline struct vfd_effects *vfd_effects_of(const struct vfd_field *field)
{
	struct vfd_wanted_effects *wanted = field->values;

	return &wanted->effects;
}

extern const struct vfd_field vfd_scroll_fields[];
extern const struct vfd_field vfd_scroll_step_fields[];
extern const struct vfd_field vfd_window_fields[];
extern const struct vfd_field vfd_pane_fields[];
extern const struct vfd_field vfd_blink_fields[];
extern const struct bin_attribute vfd_banner_files[];

#endif
