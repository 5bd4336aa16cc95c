/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One display, and what the front ends may ask of its engine.
 *
 * The front ends (framebuffer, text nodes, backlight, sysfs) only edit the wanted state,
 * and never touch the bus. The engine's worker then makes the module match that state.
 */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "base/bus.h"
#include "base/config.h"
#include "base/counters.h"
#include "base/protocol.h"
#include "screen/wanted.h"
#include "text/text.h"

#define VFD_PAGES	2

struct charlcd;
struct vfd_engine;

/**
 * struct vfd - one display
 * @dev: the display's device in the vfd class. Open files hold a reference to it, so
 *	this structure can outlive the binding to the bus.
 * @id: the number in the name of @dev
 * @config: the checked description of the display, which never changes after probe
 * @part: the module; points into @config
 * @rotated: the module is mounted upside down
 * @bus: the bus that the module is wired to; valid only during the binding
 * @engine: the worker and its state
 * @allocations: the memory from vfd_zalloc()
 * @pixels: the framebuffer's memory, with room for %VFD_PAGES
 * @lock: guards @settings, the schedule and the health machine. The kernel's console
 *	takes this lock in any context.
 * @settings: see &struct vfd_settings
 * @edit_lock: guards the fields from here to @charlcd, and the features' wanted state.
 *	The worker reads pixels under this lock.
 * @first_row: the row of the framebuffer that is at the top of the glass
 * @external: the picture that a feature shows in place of the framebuffer's, or NULL
 * @controls: see &struct vfd_controls
 * @text: the text that users have written to the text nodes
 * @text_time: when @text was last edited
 * @charlcd: the charlcd core's view of @text, or NULL if that core does not serve it
 * @lcd_name: the name of the display's text node in /dev
 */
struct vfd {
	struct device dev;
	int id;
	struct vfd_config config;
	const struct vfd_part *part;
	bool rotated;
	struct vfd_bus *bus;
	struct vfd_engine *engine;
	struct list_head allocations;
	void *pixels;

	spinlock_t lock;	/* guards @settings, the schedule and the health machine */
	struct vfd_settings settings;

	struct mutex edit_lock;	/* guards the fields from here to @charlcd */
	unsigned int first_row;
	const struct vfd_external_picture *external;
	struct vfd_controls controls;
	struct vfd_text text;
	ktime_t text_time;
	struct charlcd *charlcd;
	char lcd_name[16];
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

/* Returns the size of one screenful of pixels in the framebuffer's deepest mode. */
static inline size_t vfd_page_size(const struct vfd *vfd)
{
	return vfd->part->width * vfd->part->height * sizeof(u32);
}

/**
 * struct vfd_facts - what the engine has found out, for debugfs
 * @counters: where the time has gone
 * @channel: what has been proved about the module's replies
 * @answers: the module gave right answers in the last proof
 * @heard: the module sent something in that proof, right or wrong
 * @interrupts: how many interrupts the busy line has raised
 * @state_bytes: the memory that the display takes, without its pixels
 * @health: the name of the health machine's state
 * @busy_line: how the busy line is read: "irq", "gpio", "cts" or "none"
 * @busy_now: the busy line is high
 * @busy_seen: the busy line has been high since the module was started
 * @busy_means_working: the busy line stays high for as long as the module has work left
 */
struct vfd_facts {
	struct vfd_counters counters;
	struct vfd_channel channel;
	bool answers;
	bool heard;
	unsigned int interrupts;
	size_t state_bytes;
	const char *health;
	const char *busy_line;
	bool busy_now;
	bool busy_seen;
	bool busy_means_working;
};

/* memory.c */
void *vfd_zalloc(struct vfd *vfd, size_t size);
size_t vfd_allocated_bytes(struct vfd *vfd);
void vfd_free_all(struct vfd *vfd);

/* engine.c */
int vfd_engine_probe(struct vfd *vfd);
void vfd_engine_resume(struct vfd *vfd, bool power_lost);
void vfd_engine_suspend(struct vfd *vfd);
void vfd_engine_stop(struct vfd *vfd, bool darken);
void vfd_engine_facts(struct vfd *vfd, struct vfd_facts *facts);

/* schedule.c */
void vfd_update_saver(struct vfd *vfd, unsigned int delay_ms, enum vfd_saver saver);
void vfd_reset(struct vfd *vfd);
int vfd_sync(struct vfd *vfd);

/* Call this after each edit of the wanted state. It is safe in any context. */
static inline void vfd_update(struct vfd *vfd, unsigned int delay_ms)
{
	vfd_update_saver(vfd, delay_ms, VFD_SAVER_NONE);
}

/* Changes one field of the display's settings, and asks for an update of the glass. */
#define vfd_set(display, field, value) do {			\
	struct vfd *__vfd = (display);				\
	unsigned long __flags;					\
								\
	spin_lock_irqsave(&__vfd->lock, __flags);		\
	__vfd->settings.field = (value);			\
	spin_unlock_irqrestore(&__vfd->lock, __flags);		\
	vfd_update(__vfd, 0);					\
} while (0)

/* held.c */
unsigned int vfd_glass_changes(const struct vfd *vfd);

/* snapshot.c */
ssize_t vfd_emit_glass(struct vfd *vfd, char *buf);
ssize_t vfd_emit_owner(struct vfd *vfd, char *buf);

/* diagnosis.c */
ssize_t vfd_emit_diagnosis(struct vfd *vfd, char *buf);

/* health.c */
const char *vfd_status(const struct vfd *vfd);
bool vfd_is_verified(const struct vfd *vfd);

#endif
