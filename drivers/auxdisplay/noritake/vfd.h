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
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "effects.h"
#include "link.h"
#include "pane.h"
#include "pixels.h"
#include "script.h"
#include "text.h"

struct charlcd;
struct vfd_keypad;
struct vfd_session;

enum vfd_owner {
	VFD_OWNER_FRAMEBUFFER,
	VFD_OWNER_TEXT,
	VFD_OWNER_COMMANDS,
};

enum vfd_state {
	VFD_STATE_OK,
	VFD_STATE_RECOVERING,
	VFD_STATE_OFFLINE,
};

/**
 * struct vfd_settings - the wanted state that can be edited in any context
 * @owner: who drew last, and so has the screen unless it is split
 * @format: how to read the pixels
 * @brightness: 0 is dark
 * @blanked: the display's supply is off
 * @saver: what has the glass until the next edit
 */
struct vfd_settings {
	enum vfd_owner owner;
	struct vfd_format format;
	unsigned int brightness;
	bool blanked;
	enum vfd_saver saver;
};

/**
 * struct vfd_controls - the wanted state that only sysfs edits
 * @effects: the windows, the scroll and the blink
 * @panes: the text in a GU-7000's windows
 * @fade: how slowly a K610's brightness changes, from 0 to 4
 * @idle_off_ms: how long after an edit the display is switched off, or 0
 * @refresh_ms: the pause between refreshes, or 0
 */
struct vfd_controls {
	struct vfd_effects effects;
	struct vfd_pane panes[VFD_MAX_WINDOWS];
	unsigned int fade;
	unsigned int idle_off_ms;
	unsigned int refresh_ms;
};

/**
 * struct vfd_worker - when passes run, and how they ended
 * @queue: runs @work, which can sleep for seconds
 * @work: one pass
 * @timer: starts a pass later
 * @done: woken after each pass
 * @state: what users are told of the module
 * @noted: the log has said that the module does not answer
 * @retry_ms: the pause after the last failure
 * @retry_at: when it ends
 * @paused: no pass may be queued. The display's lock guards this and the rest.
 * @stopped: nor ever will be again
 * @reset: a user has asked for one
 * @wake_at: when the next pass starts
 * @edit_at: when the edits that no pass has seen are to be shown
 * @wanted_seq: counts the edits of the wanted state
 * @done_seq: how many of them have been dealt with
 * @failed: the last pass did not reach the module
 */
struct vfd_worker {
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	wait_queue_head_t done;
	enum vfd_state state;
	bool noted;
	unsigned int retry_ms;
	ktime_t retry_at;

	bool paused;
	bool stopped;
	bool reset;
	ktime_t wake_at;
	ktime_t edit_at;
	unsigned long wanted_seq;
	unsigned long done_seq;
	bool failed;
};

/**
 * struct vfd - one display
 * @dev: its device in the vfd class. Open files hold a reference, so this
 *	structure can outlive the binding; @link is valid only during it.
 * @id: the number in that device's name
 * @part: the module
 * @sized_part: what @part points to if the device tree gives the size
 * @rotated: it is mounted upside down
 * @link: the way to it
 * @worker: the only user of @link
 * @session: what the worker knows of the module
 * @keypad: its keys, if it has any
 * @pixels: the framebuffer's memory
 * @lock: guards @settings and part of @worker; the console takes it in any context
 * @settings: see &struct vfd_settings
 * @edit_lock: guards the five fields below
 * @controls: see &struct vfd_controls
 * @script: the commands that users have written
 * @text: the text layer
 * @text_time: when it was last edited
 * @charlcd: the charlcd core's view of @text, if that serves it
 * @lcd_name: the name of the node that does
 */
struct vfd {
	struct device dev;
	int id;
	const struct vfd_part *part;
	struct vfd_part sized_part;
	bool rotated;

	struct vfd_link link;
	struct vfd_worker worker;
	struct vfd_session *session;
	struct vfd_keypad *keypad;
	void *pixels;

	spinlock_t lock;	/* see above */
	struct vfd_settings settings;

	struct mutex edit_lock;	/* see above */
	struct vfd_controls controls;
	struct vfd_script script;
	struct vfd_text text;
	ktime_t text_time;
	struct charlcd *charlcd;
	char lcd_name[16];
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

/* worker.c */
int vfd_worker_probe(struct vfd *vfd);
void vfd_worker_pause(struct vfd *vfd);
void vfd_worker_resume(struct vfd *vfd);
void vfd_worker_stop(struct vfd *vfd);
void vfd_wake(struct vfd *vfd);
void vfd_update_saver(struct vfd *vfd, unsigned int delay_ms, enum vfd_saver saver);
void vfd_reset(struct vfd *vfd);
int vfd_sync(struct vfd *vfd);

/* Call after each edit of the wanted state. Safe in any context. */
static inline void vfd_update(struct vfd *vfd, unsigned int delay_ms)
{
	vfd_update_saver(vfd, delay_ms, VFD_SAVER_NONE);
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

/* The front ends */
int vfd_fb_probe(struct vfd *vfd);
int vfd_backlight_probe(struct vfd *vfd);
int vfd_lcd_probe(struct vfd *vfd);
void vfd_text_lock(struct vfd *vfd);
void vfd_text_unlock(struct vfd *vfd);
int vfd_port_probe(struct vfd *vfd);
int vfd_sysfs_probe(struct vfd *vfd);
int vfd_debugfs_probe(struct vfd *vfd);
void vfd_debugfs_init(void);
void vfd_debugfs_exit(void);

#endif
