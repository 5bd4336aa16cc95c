/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One display, and all that the front ends may ask of its engine.
 *
 * The front ends (framebuffer, DRM, /dev/lcd, backlight, sysfs) only edit the wanted
 * state, and never wait for the bus. The engine makes the module match it.
 */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "base/bus.h"
#include "base/config.h"
#include "base/counters.h"
#include "base/protocol.h"
#include "screen/script.h"
#include "screen/wanted.h"

#define VFD_PAGES	2

struct charlcd;
struct vfd_engine;

/**
 * struct vfd - one display
 * @dev: its device in the vfd class. Open files hold a reference, so this
 *	structure and @engine can outlive the binding.
 * @id: the number in that device's name
 * @config: the checked description of the display, which never changes after probe
 * @part: the module; points into @config
 * @rotated: it is mounted upside down
 * @bus: what it is wired to; valid only during the binding
 * @engine: speaks to it
 * @pixels: the framebuffer's memory, with room for %VFD_PAGES
 * @lock: guards @settings and the engine's schedule; the console takes it in any context
 * @settings: see &struct vfd_settings
 * @edit_lock: guards the fields from here to @charlcd. The worker reads pixels under it.
 * @first_row: the row of the framebuffer that is at the top of the glass
 * @external: the picture that a feature shows in place of the framebuffer's, or NULL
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
	struct vfd_config config;
	const struct vfd_part *part;
	bool rotated;
	struct vfd_bus *bus;
	struct vfd_engine *engine;
	void *pixels;

	spinlock_t lock;	/* see above */
	struct vfd_settings settings;

	struct mutex edit_lock;	/* see above */
	unsigned int first_row;
	const struct vfd_external_picture *external;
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

/* Of one screenful of pixels, in the deepest mode */
static inline size_t vfd_page_size(const struct vfd *vfd)
{
	return vfd->part->width * vfd->part->height * sizeof(u32);
}

/**
 * struct vfd_facts - what the engine has found out, for debugfs
 * @counters: where the time has gone
 * @channel: what has been proved of replies
 * @interrupts: of the busy line
 * @state_bytes: the memory that the display takes, without its pixels
 * @health: the state of the health machine
 * @busy_line: how that line is read: "irq", "gpio", "cts" or "none"
 * @busy_now: it is up
 * @busy_seen: it has moved since the module was started
 * @busy_means_working: it is up for as long as the module has work left
 */
struct vfd_facts {
	struct vfd_counters counters;
	struct vfd_channel channel;
	unsigned int interrupts;
	size_t state_bytes;
	const char *health;
	const char *busy_line;
	bool busy_now;
	bool busy_seen;
	bool busy_means_working;
};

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

/* frame.c */
unsigned int vfd_glass_changes(const struct vfd *vfd);

/* diagnosis.c */
ssize_t vfd_emit_diagnosis(struct vfd *vfd, char *buf);

/* health.c */
const char *vfd_status(const struct vfd *vfd);
bool vfd_is_verified(const struct vfd *vfd);

/* keys.c. A report has a bit for each key that is down, and comes from the worker. */
void vfd_keys_attach(struct vfd *vfd, void (*report)(void *data, u16 before, u16 now), void *data);
void vfd_keys_interrupt(struct vfd *vfd);
void vfd_keys_listen(struct vfd *vfd, bool open);

/* port.c. A u8 has a bit for each line. All but the first two wait for the module. */
void vfd_port_fix_directions(struct vfd *vfd, u8 outputs);
u8 vfd_port_inputs(const struct vfd *vfd);
int vfd_port_make_input(struct vfd *vfd, unsigned int line);
int vfd_port_make_output(struct vfd *vfd, unsigned int line, bool high);
int vfd_port_set_levels(struct vfd *vfd, u8 lines, u8 levels);
int vfd_port_set_pull_ups(struct vfd *vfd, u8 lines, bool on);
int vfd_port_read(struct vfd *vfd, u8 lines);

/* eeprom.c. All but the first wait for the module. */
struct vfd_comms vfd_eeprom_comms(const struct vfd *vfd);
int vfd_eeprom_store_comms(struct vfd *vfd);
int vfd_eeprom_store_macro(struct vfd *vfd, u8 number, const u8 *bytes, size_t len);
int vfd_eeprom_erase(struct vfd *vfd);
int vfd_eeprom_lock(struct vfd *vfd, bool lock);

#endif
