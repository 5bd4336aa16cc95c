/* SPDX-License-Identifier: GPL-2.0 */
/* The front ends of every build. Whatever they register is removed when the display is unbound. */
#ifndef VFD_IFACE_H
#define VFD_IFACE_H

#include "engine/vfd.h"

/* The frame rate that programs are told. It also paces a program whose frames change nothing. */
#define VFD_REFRESH_HZ	60

#define VFD_MAX_GROUPS	16

struct fb_info;

/**
 * struct vfd_iface - a display, with the state that its front ends share
 * @vfd: the display
 * @fb: its framebuffer while that is registered; under the display's edit lock
 * @fallback_owner: who gets the screen when the external picture goes; under the display's lock
 * @groups: the display's groups of sysfs files, followed by NULL
 * @group_count: how many @groups there are
 */
struct vfd_iface {
	struct vfd vfd;
	struct fb_info *fb;
	enum vfd_owner fallback_owner;
	const struct attribute_group *groups[VFD_MAX_GROUPS + 1];
	unsigned int group_count;
};

static inline struct vfd_iface *to_vfd_iface(struct vfd *vfd)
{
	return container_of(vfd, struct vfd_iface, vfd);
}

int vfd_fb_probe(struct vfd *vfd);
int vfd_backlight_probe(struct vfd *vfd);
int vfd_lcd_probe(struct vfd *vfd);
int vfd_sysfs_probe(struct vfd *vfd);
int vfd_debugfs_probe(struct vfd *vfd);
void vfd_debugfs_init(void);
void vfd_debugfs_exit(void);

/* The two ways to serve /dev/lcd. Each returns -EBUSY if another driver has the node. */
int vfd_lcd_node_probe(struct vfd *vfd, const char *name, int minor);
#if IS_ENABLED(CONFIG_NORITAKE_VFD_CHARLCD)
int vfd_lcd_charlcd_probe(struct vfd *vfd);
#else
static inline int vfd_lcd_charlcd_probe(struct vfd *vfd)
{
	return -EOPNOTSUPP;
}
#endif

/* owner.c */
void vfd_fb_flush_mmap(struct vfd *vfd);
void vfd_claim(struct vfd *vfd, enum vfd_owner owner);
void vfd_show_external(struct vfd *vfd, const struct vfd_external_picture *picture);
void vfd_hide_external(struct vfd *vfd);
void vfd_blank(struct vfd *vfd, enum vfd_owner owner, bool blank);

/* vsync.c */
void vfd_wait_for_tick(void);
int vfd_vsync(struct vfd *vfd);

/* text-edit.c. Every edit of the text goes between vfd_text_lock() and vfd_text_unlock(). */
void vfd_text_lock(struct vfd *vfd);
void vfd_text_sync_cursor(struct vfd *vfd);
void vfd_text_unlock(struct vfd *vfd);

#endif
