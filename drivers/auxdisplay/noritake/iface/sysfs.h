/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SYSFS_H
#define VFD_SYSFS_H

#include <linux/sysfs.h>

#include "iface/iface.h"

/**
 * struct vfd_field - a file in sysfs that not every part has, or that many windows have
 * @attr: the file
 * @needs: the part's VFD_HAS_* flags without which it is absent
 * @window: which window it belongs to
 * @offset: of its value in &struct vfd_controls, which must be an unsigned int.
 *	This and the rest are for the files that VFD_VALUE() makes.
 * @stride: from there to the next window's
 * @names: for a choice, the name of each value, and then NULL
 * @steps: for a number, the values that it is rounded to
 * @unit: or what it is rounded to a multiple of, but never to 0
 * @max: the highest number, unless there are @steps
 * @changed: if set, called with the edit lock held. An error undoes the change.
 */
struct vfd_field {
	struct device_attribute attr;
	unsigned int needs;
	unsigned int window;

	size_t offset;
	size_t stride;
	const char *const *names;
	const struct vfd_steps *steps;
	unsigned int unit;
	unsigned int max;
	int (*changed)(struct vfd *vfd, unsigned int window);
};

#define VFD_VALUE(name, member)							\
	.attr = __ATTR(name, 0644, vfd_field_show, vfd_field_store),		\
	.offset = offsetof(struct vfd_controls, member)

static inline struct vfd_field *to_vfd_field(struct device_attribute *attr)
{
	return container_of(attr, struct vfd_field, attr);
}

/* sysfs-field.c. A table of fields ends in one without a name. */
ssize_t vfd_field_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t vfd_field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count);
const struct attribute_group *vfd_field_group(struct vfd *vfd, const char *name,
					      const struct vfd_field *fields, unsigned int window);

int vfd_match_choice(const char *const *names, const char *buf);
int vfd_emit_choice(char *buf, int at, const char *name, bool chosen);
int vfd_emit_end(char *buf, int at);
int vfd_emit_choices(char *buf, const char *const *names, unsigned int chosen);
int vfd_emit_area(char *buf, const struct vfd_rect *area);
int vfd_emit_text(char *buf, const u16 *text, unsigned int len);
int vfd_emit_fonts(char *buf, const struct vfd_part *part, unsigned int chosen);
int vfd_match_font(const struct vfd_part *part, const char *buf);

/* sysfs-window.c; the one file that both kinds of window have */
ssize_t vfd_window_area_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t vfd_window_area_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count);

extern const struct vfd_field vfd_text_fields[];
extern const struct vfd_field vfd_scroll_fields[];
extern const struct vfd_field vfd_window_fields[];
extern const struct vfd_field vfd_pane_fields[];
extern const struct vfd_field vfd_blink_fields[];
extern const struct attribute_group vfd_banner_group;
extern const struct attribute_group vfd_commands_group;
extern const struct attribute_group vfd_eeprom_group;

ssize_t vfd_run_macro_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count);

#endif
