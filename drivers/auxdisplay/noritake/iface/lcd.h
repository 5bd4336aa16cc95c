/* SPDX-License-Identifier: GPL-2.0 */
/* The two ways to serve /dev/lcd. Each returns -EBUSY if another driver has the node. */
#ifndef VFD_LCD_H
#define VFD_LCD_H

#include "iface/iface.h"

int vfd_lcd_node_probe(struct vfd *vfd, const char *name, int minor);

#if IS_ENABLED(CONFIG_NORITAKE_VFD_CHARLCD)
int vfd_lcd_charlcd_probe(struct vfd *vfd);
#else
static inline int vfd_lcd_charlcd_probe(struct vfd *vfd)
{
	return -EOPNOTSUPP;
}
#endif

#endif
