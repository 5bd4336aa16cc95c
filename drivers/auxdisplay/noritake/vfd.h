/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One display.
 *
 * The front ends (framebuffer, /dev/lcd, backlight, sysfs) only edit the wanted
 * state, and never wait for the bus. One worker makes the module match it.
 */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "link.h"
#include "pixels.h"
#include "text.h"

struct charlcd;
struct vfd_worker;

enum vfd_owner {
	VFD_OWNER_FRAMEBUFFER,
	VFD_OWNER_TEXT,
};

enum vfd_state {
	VFD_STATE_OK,
	VFD_STATE_RECOVERING,
	VFD_STATE_OFFLINE,
};

/**
 * struct vfd_settings - the wanted state, apart from the pixels and the text
 * @owner: who drew last, and so has the screen unless it is split
 * @format: how to read the pixels
 * @brightness: 0 is dark
 * @blanked: the display's supply is off
 */
struct vfd_settings {
	enum vfd_owner owner;
	struct vfd_format format;
	unsigned int brightness;
	bool blanked;
};

/**
 * struct vfd - one display
 * @dev: its device in the vfd class. Open files hold a reference, so this
 *	structure can outlive the binding; @link is valid only during it.
 * @id: the number in that device's name
 * @part: the module
 * @rotated: it is mounted upside down
 * @link: the way to it
 * @worker: the only user of @link
 * @pixels: the framebuffer's memory
 * @lock: guards @settings; the console takes it in any context
 * @settings: see &struct vfd_settings
 * @text_lock: guards the three fields below
 * @text: the text layer
 * @text_time: when it was last edited, in jiffies
 * @charlcd: the charlcd core's view of @text, if that serves it
 * @lcd_name: the name of the node that does
 */
struct vfd {
	struct device dev;
	int id;
	const struct vfd_part *part;
	bool rotated;

	struct vfd_link link;
	struct vfd_worker *worker;
	void *pixels;

	spinlock_t lock;	/* see above */
	struct vfd_settings settings;

	struct mutex text_lock;	/* see above */
	struct vfd_text text;
	unsigned long text_time;
	struct charlcd *charlcd;
	char lcd_name[16];
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

/* Changes one of the settings, and has the glass follow. */
#define vfd_set(display, field, value) do {			\
	struct vfd *__vfd = (display);				\
	unsigned long __flags;					\
								\
	spin_lock_irqsave(&__vfd->lock, __flags);		\
	__vfd->settings.field = (value);			\
	spin_unlock_irqrestore(&__vfd->lock, __flags);		\
	vfd_update(__vfd, 0);					\
} while (0)

/* worker.c */
int vfd_worker_probe(struct vfd *vfd);
void vfd_worker_stop(struct vfd *vfd);
void vfd_update(struct vfd *vfd, unsigned long delay);
int vfd_sync(struct vfd *vfd);
enum vfd_state vfd_state(struct vfd *vfd);

/* The front ends */
int vfd_fb_probe(struct vfd *vfd);
int vfd_backlight_probe(struct vfd *vfd);
int vfd_lcd_probe(struct vfd *vfd);
void vfd_text_lock(struct vfd *vfd);
void vfd_text_unlock(struct vfd *vfd);
extern const struct attribute_group *vfd_groups[];

#endif
