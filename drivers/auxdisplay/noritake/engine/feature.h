/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The contract between the engine and a feature: the operations that the engine calls,
 * and the engine's functions that a feature may call. Unless a comment says otherwise,
 * all of them run on the worker, so only the state that a feature shares with other threads,
 * such as the values of its sysfs files, needs a lock.
 */
#ifndef VFD_FEATURE_H
#define VFD_FEATURE_H

#include <linux/minmax.h>

#include "engine/health.h"
#include "engine/vfd.h"
#include "screen/stack.h"

struct seq_buf;
struct vfd_feature;

#define VFD_MINUTE_MS	60000U

/*
 * What the engine tells all features. A feature may queue commands at the notices CLEARED,
 * REFRESH, BEFORE_DOTS, AFTER_DOTS and HALT, but not at the others.
 */
enum vfd_notice {
	VFD_NOTICE_RESET,	/* a user has asked for a reset, and may have mended the wiring */
	VFD_NOTICE_UNAVAILABLE,	/* a start or a screen saver begins, so nothing can be read */
	VFD_NOTICE_MACRO_RAN,	/* a macro has run, and may have changed any setting */
	VFD_NOTICE_UPDATE_SENT,	/* the module has executed an update */
	VFD_NOTICE_CLEARED,	/* the module has been cleared, and has lost its settings */
	VFD_NOTICE_REFRESH,	/* settings are being repeated, in case the module has lost them */
	VFD_NOTICE_BEFORE_DOTS,	/* the dots of an update are about to be queued */
	VFD_NOTICE_AFTER_DOTS,	/* the dots of an update have been queued */
	VFD_NOTICE_HALT,	/* the worker has stopped, perhaps in the middle of a call */
};

/* The state of the player's queue of commands. A position counts the bytes ever queued. */
struct vfd_player_status {
	unsigned long end;	/* the position after the last command that users have written */
	bool needs_screen;	/* a command must be played whoever owns the screen */
	bool can_redraw;	/* a replay would restore the whole drawing */
	bool must_begin;	/* the commands were forgotten, so the module must be cleared */
};

/* How far the player has got in this turn */
struct vfd_progress {
	bool unfinished;	/* more commands could be played at once */
	bool redrawing;		/* the next command is played again, to restore the glass */
	unsigned long position;	/* the position of the next command */
};

/**
 * struct vfd_player_ops - for the one feature that draws with commands in place of a scene
 * @status: describe the queue. This can run in any thread, and the edit lock is held.
 * @begin: go back to the first command; the module has just been cleared
 * @play: play a short piece. With @skip_delays, do not stop at a delay command.
 * @restore: set the modes that the next command depends on, as after a power cut
 */
struct vfd_player_ops {
	void (*status)(struct vfd_feature *feature, struct vfd_player_status *status);
	void (*begin)(struct vfd_feature *feature);
	enum vfd_fault (*play)(struct vfd_feature *feature, bool skip_delays,
			       struct vfd_progress *progress);
	void (*restore)(struct vfd_feature *feature);
};

/**
 * struct vfd_feature_ops - what the engine asks of a feature. Every member may be NULL.
 * @publish: register interfaces whose users make calls. This runs just before the worker starts.
 * @notify: hear a notice
 * @due: return when the feature next needs a turn, or %KTIME_MAX
 * @work: do a bounded piece of work. This runs before the update, in every turn in which
 *	the module is up and no screen saver runs.
 * @batch_size: return the most bytes that may be sent between two calls of @poll
 * @poll: do urgent work between two batches of commands
 * @covers_until: return when the feature's last layer goes by itself, or 0 if it has no layer. A
 *	layer cannot be laid over users' commands, so they lose the screen until then. Any thread
 *	may ask, with the edit lock held.
 * @prepare: before an update, bring the feature's state up to date. @stack holds the layers of
 *	the features before this one. The edit lock is held until the scene is complete.
 * @add_layers: after @prepare, add the feature's layers with vfd_stack_add(). For a snapshot, this
 *	runs in a user's thread and without @prepare, so it must change nothing but @stack.
 * @effect_left_ms: return the time until an effect ends; see vfd_effect_left_ms()
 * @diagnose: append advice for the user to the line in the sysfs file ``diagnosis``
 * @player: see &struct vfd_player_ops
 */
struct vfd_feature_ops {
	int (*publish)(struct vfd_feature *feature);
	void (*notify)(struct vfd_feature *feature, enum vfd_notice notice);
	ktime_t (*due)(struct vfd_feature *feature);
	enum vfd_fault (*work)(struct vfd_feature *feature);
	unsigned int (*batch_size)(struct vfd_feature *feature);
	enum vfd_fault (*poll)(struct vfd_feature *feature);
	ktime_t (*covers_until)(struct vfd_feature *feature);
	void (*prepare)(struct vfd_feature *feature, struct vfd_stack *stack);
	void (*add_layers)(struct vfd_feature *feature, struct vfd_stack *stack);
	u32 (*effect_left_ms)(struct vfd_feature *feature, enum vfd_effect effect);
	void (*diagnose)(struct vfd_feature *feature, struct seq_buf *line);
	const struct vfd_player_ops *player;
};

/**
 * struct vfd_feature - a feature embeds this in its state, and vfd_feature_add() fills it in
 * @ops: the feature's operations
 * @node: the place in the engine's list of features
 * @vfd: the display
 * @engine: the argument for the functions below
 * @enc: where the feature queues its commands
 * @protocol: how the module answers, or NULL if the part lacks %VFD_HAS_REPLIES. Whether
 *	answers really arrive is a question for vfd_health_answers().
 * @channel: the argument for the operations of @protocol
 */
struct vfd_feature {
	const struct vfd_feature_ops *ops;
	struct list_head node;
	struct vfd *vfd;
	struct vfd_engine *engine;
	struct vfd_encoder *enc;
	const struct vfd_protocol *protocol;
	struct vfd_channel *channel;
};

static inline bool vfd_is_due(ktime_t when)
{
	return !ktime_before(ktime_get(), when);
}

/* Doubles the delay in @ms within the limits, and returns the time that far from now. */
static inline ktime_t vfd_back_off(unsigned int *ms, unsigned int min_ms, unsigned int max_ms)
{
	*ms = clamp(2 * *ms, min_ms, max_ms);

	return ktime_add_ms(ktime_get(), *ms);
}

/*
 * Paces the tries of a write that a fault can spoil. Each such fault causes a recovery, so tries
 * without a pause could keep the picture off the glass for good, and would wear the EEPROM.
 */
struct vfd_retry {
	unsigned int failures;
	unsigned int pause_ms;	/* the latest pause, or 0 if the tries still follow at once */
	ktime_t at;		/* when the next try is due */
};

#define VFD_QUICK_TRIES		3
#define VFD_TRY_PAUSE_MS	10000
#define VFD_TRY_PAUSE_MAX_MS	(24 * 60 * VFD_MINUTE_MS)

/* Counts a try that has failed, unless a suspend or an unbind has cut the try short. */
static inline void vfd_retry_failed(const struct vfd_engine *engine, struct vfd_retry *retry)
{
	if (!vfd_health_is_paused(engine) && ++retry->failures >= VFD_QUICK_TRIES)
		retry->at = vfd_back_off(&retry->pause_ms, VFD_TRY_PAUSE_MS, VFD_TRY_PAUSE_MAX_MS);
}

/* Returns the length of the longest command that the display's bus can carry. */
static inline unsigned int vfd_longest_command(const struct vfd *vfd)
{
	unsigned int limit = vfd->part->series->i2c_max_command;

	return vfd->bus->ops->type == VFD_BUS_I2C && limit ? limit : UINT_MAX;
}

/* feature.c. The first two functions are for probe. */
void vfd_feature_add(struct vfd *vfd, struct vfd_feature *feature,
		     const struct vfd_feature_ops *ops);
int vfd_features_publish(struct vfd *vfd);
void vfd_features_notify(struct vfd_engine *engine, enum vfd_notice notice);
u32 vfd_effect_left_ms(struct vfd_engine *engine, enum vfd_effect effect);
ktime_t vfd_player_covered_until(struct vfd_engine *engine);

/* schedule.c. This function is safe in any context. */
void vfd_schedule_now(struct vfd *vfd);

/* held.c */
bool vfd_held_is_lit(const struct vfd_engine *engine);
void vfd_redraw_by(struct vfd_engine *engine, ktime_t when);

/* check.c */
enum vfd_fault vfd_check(struct vfd_engine *engine);
void vfd_check_record(struct vfd_engine *engine, enum vfd_fault fault);

/* batch.c */
enum vfd_fault vfd_batch_drain(struct vfd_engine *engine);
enum vfd_fault vfd_batch_finish(struct vfd_engine *engine);
enum vfd_fault vfd_batch_confirm(struct vfd_engine *engine);
u64 vfd_batch_bytes_sent(const struct vfd_engine *engine);

/* eeprom.c */
enum vfd_lock {
	VFD_LOCK_UNKNOWN,
	VFD_LOCK_OPEN,
	VFD_LOCK_SHUT,
};

enum vfd_lock vfd_eeprom_lock_state(const struct vfd_engine *engine);
int vfd_eeprom_set_lock(struct vfd_engine *engine, bool lock);
int vfd_eeprom_prepare(struct vfd_engine *engine, bool counts);
ktime_t vfd_eeprom_allowed_at(const struct vfd_engine *engine);
bool vfd_eeprom_takes_writes(const struct vfd_engine *engine);
bool vfd_eeprom_believe_or_warn(const struct vfd_engine *engine);
enum vfd_fault vfd_eeprom_commit(struct vfd_engine *engine);

/* call.c. vfd_call() is for any thread but the worker. */
enum vfd_call_mode {
	VFD_CALL_AT_ONCE,
	VFD_CALL_CHECKED,	/* compare the checksum before and after, if the module has one */
};

typedef int vfd_call_function(struct vfd_feature *feature, const void *data);

int vfd_call(struct vfd_feature *feature, enum vfd_call_mode mode, vfd_call_function *function,
	     const void *data, size_t size);

#endif
