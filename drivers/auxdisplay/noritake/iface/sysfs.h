/* SPDX-License-Identifier: GPL-2.0 */
/* Tables of sysfs files, which the core and the features add to a display's directory. */
#ifndef VFD_SYSFS_H
#define VFD_SYSFS_H

#include <linux/sysfs.h>

#include "iface/iface.h"

/**
 * struct vfd_field - one text file in sysfs. A table of fields ends with an empty row.
 * @attr: the file's name, mode and callbacks, which the macros below fill in
 * @needs: the VFD_HAS_* flags that a part must have for the file to exist
 * @vfd: the display; set by vfd_sysfs_add()
 * @values: the state that the file belongs to; set by vfd_sysfs_add()
 * @window: the window that the file belongs to; copied from its &struct vfd_directory
 * @show: prints the file under the edit lock. If NULL, the number at @offset is printed.
 * @store: parses and stores a write under the edit lock. If it returns 0, the glass is
 *	updated. If NULL, the number at @offset is stored.
 * @act: for vfd_action_store(); acts on the number that was written, with no lock held
 * @names: for a choice, the name of each number, followed by NULL
 * @min: without @names, the lowest number that is accepted
 * @max: without @names, the highest number that is accepted
 * @round: optional; returns the nearest number that the module can do
 * @offset: where in @values the file's number is, which must be an unsigned int
 * @stride: the distance from that number to the same number of the next window
 * @changed: optional; called under the edit lock after the number at @offset has been
 *	stored. If it returns an error, the old number is put back.
 */
struct vfd_field {
	struct device_attribute attr;
	unsigned int needs;
	struct vfd *vfd;
	void *values;
	unsigned int window;

	int (*show)(const struct vfd_field *field, char *buf);
	int (*store)(const struct vfd_field *field, const char *buf, size_t count);
	int (*act)(const struct vfd_field *field, unsigned int number);

	const char *const *names;
	unsigned int min, max;
	unsigned int (*round)(unsigned int value);

	size_t offset;
	size_t stride;
	int (*changed)(const struct vfd_field *field);
};

/* Begins the row of a file that only shows and stores @member of the struct @type. */
#define VFD_VALUE(name, type, member)						\
	.attr = __ATTR(name, 0644, vfd_field_show, vfd_field_store),		\
	.offset = offsetof(type, member)

/* Begins the row of a file with a format of its own, served by name_show() and name_store(). */
#define VFD_FILE(name)								\
	.attr = __ATTR(name, 0644, vfd_field_show, vfd_field_store),		\
	.show = name##_show, .store = name##_store

/* Begins the row of a write-only file, which passes the number that is written to @function. */
#define VFD_ACTION(name, function) \
	.attr = __ATTR(name, 0200, NULL, vfd_action_store), .act = function

/**
 * struct vfd_directory - a group of files. A table of directories ends with an empty row.
 * @name: the name of the subdirectory, or NULL for the display's own directory
 * @fields: the text files
 * @needs: the VFD_HAS_* flags that a part must have for the group to exist
 * @window: the window that the files belong to, counted from 0
 * @binary_files: optional; a table that ends with an empty row. The callbacks of
 *	these files find the state that they belong to in ``attr->private``.
 */
struct vfd_directory {
	const char *name;
	const struct vfd_field *fields;
	unsigned int needs;
	unsigned int window;
	const struct bin_attribute *binary_files;
};

static inline struct vfd_field *to_vfd_field(struct device_attribute *attr)
{
	return container_of(attr, struct vfd_field, attr);
}

/* sysfs-field.c */
int vfd_sysfs_add(struct vfd *vfd, const struct vfd_directory *directories, void *values);
ssize_t vfd_field_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t vfd_field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count);
ssize_t vfd_action_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);

/* sysfs-format.c */
int vfd_match_choice(const char *const *names, const char *buf);
int vfd_emit_choice(char *buf, int at, const char *name, bool chosen);
int vfd_emit_end(char *buf, int at);
int vfd_emit_choices(char *buf, const char *const *names, unsigned int chosen);
int vfd_emit_area(char *buf, const struct vfd_rect *area);
int vfd_emit_text(char *buf, const u16 *text, unsigned int len);
int vfd_emit_fonts(char *buf, const struct vfd_part *part, unsigned int chosen);
int vfd_match_font(const struct vfd_part *part, const char *buf);

/* sysfs-text.c */
extern const struct vfd_field vfd_text_fields[];

#endif
