/* SPDX-License-Identifier: GPL-2.0 */
/* The front ends. What each registers is managed by the module's device on its bus. */
#ifndef VFD_IFACE_H
#define VFD_IFACE_H

#include "engine/vfd.h"

/* The rate that programs are told, and that paces them when there is nothing to send */
#define VFD_REFRESH_HZ	60

struct fb_info;

/**
 * struct vfd_iface - a display, with what its front ends know of each other
 * @vfd: the display
 * @fb: its framebuffer while that is registered; under the display's edit lock
 * @fallback_owner: who gets the screen when the external picture goes; under the display's lock
 * @banner: the last that was written whole, or NULL; under the display's edit lock
 * @next_banner: the one that is being written, or NULL; likewise
 */
struct vfd_iface {
	struct vfd vfd;
	struct fb_info *fb;
	enum vfd_owner fallback_owner;
	struct vfd_banner *banner;
	struct vfd_banner *next_banner;
};

static inline struct vfd_iface *to_vfd_iface(struct vfd *vfd)
{
	return container_of(vfd, struct vfd_iface, vfd);
}

int vfd_fb_probe(struct vfd *vfd);
int vfd_backlight_probe(struct vfd *vfd);
int vfd_lcd_probe(struct vfd *vfd);
int vfd_gpio_probe(struct vfd *vfd);
int vfd_sysfs_probe(struct vfd *vfd);
int vfd_debugfs_probe(struct vfd *vfd);
void vfd_debugfs_init(void);
void vfd_debugfs_exit(void);

#if IS_ENABLED(CONFIG_NORITAKE_VFD_KEYPAD)
int vfd_keypad_probe(struct vfd *vfd);
#else
static inline int vfd_keypad_probe(struct vfd *vfd)
{
	dev_warn(vfd->dev.parent, "noritake,keypad: this kernel lacks INPUT_MATRIXKMAP\n");

	return 0;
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

/* text-edit.c. Every edit of the text layer lies between the lock and the unlock. */
void vfd_text_lock(struct vfd *vfd);
void vfd_text_sync_cursor(struct vfd *vfd);
void vfd_text_unlock(struct vfd *vfd);

#endif
