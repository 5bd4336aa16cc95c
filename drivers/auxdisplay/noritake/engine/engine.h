/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of the engine: what the module holds, and what is due when.
 *
 * The engine's files are declared lowest first, and each calls only files that
 * are declared before it. Only the worker uses all this, unless noted.
 */
#ifndef VFD_ENGINE_H
#define VFD_ENGINE_H

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/workqueue.h>

#include "engine/health.h"
#include "engine/speed.h"
#include "engine/vfd.h"
#include "link/link.h"

/* After this long with nothing to draw, a display counts as idle. */
#define VFD_QUIET_MS	200

/* An update that comes sooner than this after the last is one of a run. */
#define VFD_PAUSE_MS	20

/* The first pause before a keypad that has been given up is tried again */
#define VFD_KEY_PAUSE_MS	10000

#define VFD_MINUTE_MS	60000U

#define VFD_DIAGNOSIS_SIZE	400

/**
 * struct vfd_schedule - when turns run, and who waits for them; under the display's lock
 * @queue: runs @work and calls, one at a time. They can sleep for seconds.
 * @work: one turn
 * @timer: starts a turn later
 * @done: woken after each turn and each call
 * @paused: no turn may run
 * @stopped: nor ever will again
 * @running: a turn is under way
 * @reset: a user has asked for one
 * @wake_at: when the next turn starts
 * @edit_at: when the edits that no turn has seen are to be shown
 * @wanted_seq: counts the edits of the wanted state
 * @done_seq: how many of them have been dealt with
 * @playing: but for users' commands from @played_to on
 * @played_to: a position in their script
 * @failed: the last turn did not get them to the glass, so nobody should wait
 */
struct vfd_schedule {
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	wait_queue_head_t done;
	bool paused;
	bool stopped;
	bool running;
	bool reset;
	ktime_t wake_at;
	ktime_t edit_at;
	unsigned long wanted_seq;
	unsigned long done_seq;
	bool playing;
	unsigned long played_to;
	bool failed;
};

/**
 * struct vfd_requests - what users have asked for since the last turn
 * @reset: a reset
 * @edited: a change of the wanted state
 * @seq: the count of edits that the turn will have dealt with
 */
struct vfd_requests {
	bool reset;
	bool edited;
	unsigned long seq;
};

/**
 * struct vfd_held - what the module holds, for as long as it is up
 * @brightness: its level, or %VFD_UNKNOWN
 * @power: whether its display has its supply, or %VFD_UNKNOWN
 * @latch: the levels and pull-ups of its port, or %VFD_UNKNOWN
 * @saver: the screen saver or self-test that it runs
 * @scripted: its screen was drawn by users' commands, and is not @scene
 * @scene: what is in its display memory
 */
struct vfd_held {
	unsigned int brightness;
	unsigned int power;
	unsigned int latch;
	enum vfd_saver saver;
	bool scripted;
	struct vfd_scene scene;
};

/**
 * struct vfd_keys - the keypad
 * @report: tells the front end of a change; NULL without a keypad
 * @data: its first argument
 * @open: somebody is listening; set from any thread
 * @read_now: bit 0 is set, from any context, when the port is to be read at once
 * @signalled_at: when /IRQ last fired, in jiffies; likewise
 * @announced: that or a report told of the last press, so polling can wait for the next
 * @scanning: the module has been told to scan
 * @scan_failures: how often that may not have arrived
 * @scan_pause_ms: the latest pause before telling it again
 * @scan_at: when it is to be told, or KTIME_MAX if it has confirmed that
 * @silent_reads: how many reads of the port in a row have had no answer
 * @pause_ms: the latest pause after too many of those, or 0 once it answers
 * @retry_at: when that ends
 * @last_port: the state of the port at the last read
 * @stray_port: the first state of the port that no key explains, or 0
 * @down: a bit for each key that is pressed
 * @read_at: when the port was last read
 */
struct vfd_keys {
	void (*report)(void *data, u16 before, u16 now);
	void *data;
	bool open;
	unsigned long read_now;
	unsigned long signalled_at;

	bool announced;
	bool scanning;
	unsigned int scan_failures;
	unsigned int scan_pause_ms;
	ktime_t scan_at;
	unsigned int silent_reads;
	unsigned int pause_ms;
	ktime_t retry_at;
	u8 last_port;
	u8 stray_port;
	u16 down;
	ktime_t read_at;
};

/**
 * struct vfd_port - the eight lines, a bit for each
 * @fixed: the device tree says which are inputs
 * @stored: the module has been told @inputs. Until then, they are only how it looks.
 * @doubtful: it may not have understood the last time
 * @stored_in: how it was then
 * @driven: the driver has set the latch, and so must keep it right
 * @stale: @resting is to be read again
 * @requested: those that anybody has given a direction since probe
 * @found_inputs: those of the others that have been found to be inputs
 * @resting: the levels and pull-ups that leave the others as they are
 * @inputs: those that are not outputs
 * @levels: of the outputs. This is wanted state, under the display's lock.
 * @pull_ups: of the inputs, likewise
 */
struct vfd_port {
	bool fixed;
	bool stored;
	bool doubtful;
	enum vfd_health_state stored_in;
	bool driven;
	bool stale;
	u8 requested;
	u8 found_inputs;
	u8 resting;
	u8 inputs;
	u8 levels;
	u8 pull_ups;
};

/**
 * struct vfd_eeprom - what has been written to it since probe
 * @macro_bytes: how many bytes of macros it holds at least
 * @locked: the driver has locked it
 * @rested_at: when the writes so far will have been made up for, at one a minute
 */
struct vfd_eeprom {
	unsigned int macro_bytes;
	bool locked;
	ktime_t rested_at;
};

/**
 * struct vfd_macro_sum - what a macro was last seen to do to the checksum
 * @excess: how much it added
 * @replayed: it has added the same when played again
 */
struct vfd_macro_sum {
	u8 excess;
	bool replayed;
};

/**
 * struct vfd_replay - the playing of users' commands
 * @lost: the module has been started while they had the screen
 * @borrowing: they have the screen in this turn only for a macro that must run
 * @unfinished: this turn has left some that could be played now
 * @catching_up: and those have been on the glass before
 * @position: in the script, of the first of those
 * @write_mode: the one that the next command was checked against
 * @paused_until: the end of a delay among them
 * @awaits: the effects whose end they wait for, a bit for each
 * @macro_sums: one for each macro
 * @entry: the one in hand
 */
struct vfd_replay {
	bool lost;
	bool borrowing;
	bool unfinished;
	bool catching_up;
	unsigned long position;
	unsigned int write_mode;
	ktime_t paused_until;
	unsigned int awaits;
	struct vfd_macro_sum macro_sums[VFD_MACROS];
	struct vfd_script_entry entry;
};

/**
 * struct vfd_refresh - the sending of everything again
 * @ended_at: when the last one ended
 * @step: how far the next has got
 * @doubt_at: when the first 00H went unchecked that no refresh has begun for, or KTIME_MAX
 * @urgent: this refresh is for such a one
 * @raises_edges: the busy line interrupted for the same settings in the last start
 * @edges: the count of its interrupts before this refresh sent its settings
 */
struct vfd_refresh {
	ktime_t ended_at;
	unsigned int step;
	ktime_t doubt_at;
	bool urgent;
	bool raises_edges;
	int edges;
};

/**
 * struct vfd_filler - the long filler that follows drawing on a module that has fallen silent
 * @piece: the next to be sent, or 0 between runs
 * @began_at: when the last run began
 * @ended_at: when the last run ended
 */
struct vfd_filler {
	unsigned int piece;
	ktime_t began_at;
	ktime_t ended_at;
};

/**
 * struct vfd_engine - makes one module match the wanted state
 * @vfd: the display
 * @cmdset: its commands
 * @protocol: how it answers, or NULL if it cannot
 * @channel: what has been proved of its answers
 * @may_answer: the part, the bus and the device tree all allow for answers
 * @link: the wires to it
 * @health: how it is
 * @reset_works: the busy line showed the module starting after the last reset pulse
 * @reset_has_worked: the busy line has shown that after any pulse since probe
 * @speed: how fast its link may be
 * @diagnosis: the health and the speed in words; written under the display's lock
 * @schedule: when the worker runs
 * @settings: the wanted ones, as they were when this turn began
 * @held: what it holds
 * @effects: those that it runs
 * @keys: its keypad
 * @port: its lines
 * @eeprom: its EEPROM
 * @replay: users' commands
 * @refresh: the next refresh
 * @filler: for a module that may have come back in the middle of a command
 * @edited_at: when the wanted state last changed
 * @drawn_at: when the last update that sent anything ended
 * @changes: counts such updates
 * @redraw_at: when time alone calls for the next update
 * @checked_at: when the module was last checked
 * @darkened_at: when a module that cannot be checked was last switched off
 * @zero_checks: how many more commands with a 00H may get a check of their own
 * @zero_sent: the command that is being sent has held one
 * @unchecked_batches: the checksum is not known just now, so nothing may come between batches
 * @sending_ns: the time that this update has spent sending
 * @scene: the one that is being sent
 * @change: the planner's working space
 * @enc: makes the commands, and hands them to vfd_batch_send()
 */
struct vfd_engine {
	struct vfd *vfd;
	const struct vfd_cmdset *cmdset;
	const struct vfd_protocol *protocol;
	struct vfd_channel *channel;
	bool may_answer;
	struct vfd_link link;
	struct vfd_health health;
	bool reset_works;
	bool reset_has_worked;
	struct vfd_speed_limit speed;
	char diagnosis[VFD_DIAGNOSIS_SIZE];
	struct vfd_schedule schedule;

	struct vfd_settings settings;
	struct vfd_held held;
	struct vfd_effect_state effects;
	struct vfd_keys keys;
	struct vfd_port port;
	struct vfd_eeprom eeprom;
	struct vfd_replay replay;
	struct vfd_refresh refresh;
	struct vfd_filler filler;

	ktime_t edited_at;
	ktime_t drawn_at;
	unsigned int changes;
	ktime_t redraw_at;
	ktime_t checked_at;
	ktime_t darkened_at;

	unsigned int zero_checks;
	bool zero_sent;
	bool unchecked_batches;
	u64 sending_ns;
	struct vfd_scene scene;
	struct vfd_change change;
	struct vfd_encoder enc;
};

static inline bool vfd_is_due(ktime_t when)
{
	return !ktime_before(ktime_get(), when);
}

static inline ktime_t vfd_quiet_at(const struct vfd_engine *engine)
{
	return ktime_add_ms(engine->drawn_at, VFD_QUIET_MS);
}

static inline ktime_t vfd_drawing_pauses_at(const struct vfd_engine *engine)
{
	return ktime_add_ms(engine->drawn_at, VFD_PAUSE_MS);
}

/* Doubles a pause within its limits, and returns when it will end. */
static inline ktime_t vfd_after_pause(unsigned int *ms, unsigned int min_ms, unsigned int max_ms)
{
	*ms = clamp(2 * *ms, min_ms, max_ms);

	return ktime_add_ms(ktime_get(), *ms);
}

/* diagnosis.c, and then health.c with its own header */
void vfd_diagnose(struct vfd_engine *engine, bool back_online);

/* schedule.c. Only the last two are the worker's. */
int vfd_schedule_probe(struct vfd *vfd, work_func_t turn);
void vfd_schedule_now(struct vfd *vfd);
void vfd_schedule_pause(struct vfd *vfd, bool for_good);
void vfd_schedule_resume(struct vfd *vfd);
bool vfd_schedule_begin_turn(struct vfd *vfd, struct vfd_requests *requests);
void vfd_schedule_end_turn(struct vfd *vfd, const struct vfd_requests *requests, bool failed,
			   ktime_t next);

/* check.c */
int vfd_check(struct vfd_engine *engine);
int vfd_check_restart(struct vfd_engine *engine);
int vfd_check_macro(struct vfd_engine *engine, struct vfd_macro_sum *last);

/* keys.c. These do nothing on a display without a keypad. */
unsigned int vfd_keys_batch_size(const struct vfd_engine *engine);
ktime_t vfd_keys_due(const struct vfd_engine *engine);
int vfd_keys_serve(struct vfd_engine *engine);
void vfd_keys_release(struct vfd_engine *engine);
void vfd_keys_forget(struct vfd_keys *keys);

/* batch.c */
void vfd_batch_limit(struct vfd_engine *engine);
int vfd_batch_send(struct vfd_stream *stream);
int vfd_batch_finish(struct vfd_engine *engine);
int vfd_batch_confirm(struct vfd_engine *engine);

/* proof.c */
int vfd_prove_replies(struct vfd_engine *engine, bool patient);
int vfd_prove_late_replies(struct vfd_engine *engine);
int vfd_prove_speed(struct vfd_engine *engine);

/* settings.c */
bool vfd_settings_may_wear(const struct vfd_engine *engine);
bool vfd_settings_wear(struct vfd_engine *engine);
u8 vfd_settings_latch(const struct vfd_engine *engine);
void vfd_settings_clear(struct vfd_engine *engine);
void vfd_settings_light(struct vfd_engine *engine, bool power);
void vfd_settings_port(struct vfd_engine *engine);
int vfd_settings_key_scan(struct vfd_engine *engine);

/* directions.c */
int vfd_port_sample(struct vfd_engine *engine);
int vfd_port_direct(struct vfd_engine *engine, u8 line, u8 inputs);
int vfd_port_drive(struct vfd_engine *engine);
int vfd_port_catch_up(struct vfd_engine *engine);

/* saver.c */
int vfd_saver_start(struct vfd_engine *engine);
int vfd_saver_end(struct vfd_engine *engine);

/* replay.c */
void vfd_replay_begin(struct vfd_engine *engine);
void vfd_replay_borrow(struct vfd_engine *engine);
void vfd_replay_restore(struct vfd_engine *engine);
int vfd_replay_play(struct vfd_engine *engine);

/* dark.c */
int vfd_dark_repeat(struct vfd_engine *engine);
int vfd_dark_guard(struct vfd_engine *engine);
bool vfd_dark_holds_back(const struct vfd_engine *engine);
int vfd_dark_keep(struct vfd_engine *engine);

/* frame.c */
int vfd_frame_draw(struct vfd_engine *engine, bool power);

/* refresh.c */
int vfd_refresh_begin(struct vfd_engine *engine);
ktime_t vfd_refresh_due(const struct vfd_engine *engine);
int vfd_refresh_step(struct vfd_engine *engine);

/* watch.c */
ktime_t vfd_watch_due(const struct vfd_engine *engine);
int vfd_watch(struct vfd_engine *engine);

/* start.c */
int vfd_start_to_command(struct vfd_engine *engine);
int vfd_start(struct vfd_engine *engine);

/* halt.c */
void vfd_halt_darken(struct vfd_engine *engine);

/* turn.c */
void vfd_turn(struct vfd_engine *engine);

/* call.c, for port.c and eeprom.c. From any thread but the worker. */
enum vfd_call_mode {
	VFD_AT_ONCE,
	VFD_CHECKED,	/* with the checksum right before and after, where there is one */
};

typedef int vfd_call_function(struct vfd_engine *engine, const void *data);

int vfd_call(struct vfd *vfd, enum vfd_call_mode mode, vfd_call_function *function,
	     const void *data, size_t size);

#endif
