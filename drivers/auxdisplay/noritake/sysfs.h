/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SYSFS_H
#define VFD_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group vfd_text_group;

int vfd_emit_choice(char *buf, int at, const char *name, bool chosen);
int vfd_emit_end(char *buf, int at);

#endif
