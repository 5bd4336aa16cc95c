/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of a history that is being played need of each other. Times are the kernel's. */
#ifndef PLAY_H
#define PLAY_H

#include <fcntl.h>

#include "../kernel/internal.h"
#include "../kernel/syscalls.h"
#include "board.h"
#include "history.h"
#include "state.h"

#define SYSFS		"/sys/class/vfd/vfd0/"
#define ESC		0x1b

/* play.c */

extern const struct display *display;
extern struct result *result;
extern enum verbosity verbosity;

void pass(s64 ns);
/* Tells what is being done. Of a user who repeats, only the first time is told. */
__printf(1, 2) void say(const char *format, ...);
__printf(1, 2) void trace(const char *format, ...);
void reach(enum outcome outcome);
__noreturn __printf(3, 4) void finish(enum outcome outcome, const char *kind,
				      const char *format, ...);
#define fail(...)	finish(FAILED, __VA_ARGS__)

/* calls.c: the users' system calls, each watched for how long it takes */

/* More than jitter can add to a call that does not block */
#define ORDER_NS	(300 * US)

enum wait {
	NO_WAIT,
	ONE_TURN,			/* for one piece of work, and the calls ahead */
	EARLIER_EDITS,
	ROOM_IN_QUEUE,
};

struct call {
	struct list_head link;
	const char *name;
	enum wait wait;
	ktime_t began, edits_due;
	s64 own_ns, ahead_ns;
};

/* Keeps calls far enough apart for their order to be known, unless one blocks. */
void call_await_order(void);
void call_begin(struct call *call, const char *name, enum wait wait, s64 own_ns);
/* Takes what a system call has returned, and gives 0 or its errno. */
int call_end(struct call *call, long ret);
void calls_watch(void);
/* The time that the calls under way need for their own work */
s64 calls_own_ns(void);
int put_bytes(const char *path, const void *bytes, size_t len, enum wait wait, s64 own_ns);
/* A file of the display's that must take the value at once */
__printf(2, 3) void set(const char *name, const char *format, ...);
/* Its text lasts until the next call. NULL if there is no such file. */
const char *get(const char *path);
bool reads(const char *path, const char *text);
void must_succeed(const char *name, int error);

/* bounds.c: how long the manual lets things take */

/* The longest that an A8 or A4 takes to start */
#define MACRO_CHECK_NS	(4700 * MS)

/* The longest that a USB adapter holds a reply back */
#define ADAPTER_LAG_NS	(18 * MS)

extern struct schedule {
	ktime_t last_edit, starts_due, recovery_due;
	ktime_t commands_due, delays_due, effects_due;
	ktime_t replay_due;		/* after the latest restart, whatever its cause */
	/* When the calls end that the latest edit and the latest change of the light wait for */
	ktime_t edit_begins, light_begins;
	s64 replay_ns, longest_command_ns, effect_ns;
	s64 delays_ns;			/* the part of replay_ns that a replay leaves out */
	s64 dark_checks_ns;		/* what waiting commands take longer in the dark */
	s64 dark_replay_ns;		/* the same for a replay, until it is added to replay_ns */
	unsigned int edits, resetting;
	bool has_delays;		/* since the last rest */
	bool delays_left;		/* when commands last lost the screen */
	bool suspending;		/* or unloading the driver */
	bool unbound;			/* or on the way there or back */
} timing;

s64 byte_ns(void);
s64 frame_ns(void);
s64 start_ns(void);
s64 turn_ns(void);
s64 halt_ns(void);
/* The longest pause before the driver sends a write again that faults have spoiled */
s64 retry_ns(void);
void note_edit(void);
void note_start(void);
/* The module has been reset, and will have been set up again by @done. */
void note_restart(ktime_t done);
/* By when all that has been asked for is on the glass, if no fault strikes */
ktime_t edits_due(void);
bool is_halting(void);
/* Whether no fault, start or suspend can be keeping the driver from its users */
bool is_calm(void);

/* screen.c: the model of the glass. It shares nothing with the driver. */

#define MAX_WIDTH	280
#define WIDEST_BOX	16		/* of those that users' commands draw */
#define TEXT_ROWS	2
#define TEXT_COLUMNS	6

struct area {
	unsigned int x, y, width, height;
};

/* A column each, with the top row in bit 0 */
struct dots {
	u64 column[MAX_WIDTH];
};

#define LAYERS		4
#define WIDEST_LAYER	64

/* A layer that stands still. It does not exist if its area is empty. */
struct layer {
	struct area area;
	unsigned int order;
	unsigned int write;		/* the number of the write that set it */
	unsigned int since;		/* the number of the write that gave it its order */
	u16 columns[WIDEST_LAYER];
};

/* COVERED stands for users' commands while a layer keeps them off the screen. */
enum owner { FRAMEBUFFER, TEXT, COMMANDS, COVERED, OWNERS };
enum paint { INVERT, CLEAR, FILL };

extern struct wanted {
	unsigned int owners;		/* one bit, unless two calls ended together */
	ktime_t claimed;
	struct dots pixels;
	bool inverted;
	char text[TEXT_ROWS][TEXT_COLUMNS];
	struct area text_area;
	struct {
		struct area area;
		enum paint mode;
		bool visible, animated;
		char text[4];		/* on a GU-7000 */
	} windows[2];
	struct layer layers[LAYERS];
	unsigned int moving_layers;

	/* What users' commands have lit, what of it is not played again, and all they touched */
	struct dots drawn, drawn_once, touched;
	s64 queued_bytes, queued_macros_ns;
	bool may_forget, replayed;
	bool scrolled_over;		/* a scroll has ended since the last reset */
	unsigned int moving;		/* effects that run until their users end them */
	unsigned int takeovers;		/* those of them that any byte would end */

	bool blanked, fades;
	unsigned int brightness;
	unsigned int switching;		/* calls under way that change these */
	ktime_t switched;
	s64 idle_ns, refresh_ns;
	ktime_t written, maybe_written;
} wanted;

enum light { DARK, LIT, CHANGING };

void paint(struct dots *dots, struct area area, enum paint how);
void note_handover(enum owner owner);
void claim(enum owner owner, bool blocked);
/* A call has counted, or may have counted, as a write that ends idleness. */
void note_write(bool surely);
enum light wanted_light(void);
void wanted_dots(enum owner owner, struct dots *lit, struct dots *unsure);

/* layers.c */

bool layers_exist(void);
bool layers_touch(struct area cell);
void layers_compose(struct dots *covered, struct dots *lit);

/* observe.c: the simulated module */

/* Brings the module up to now. */
const struct vfdsim *module(void);
/* For changing it. Every call of the first needs one of the second. */
struct vfdsim *module_lock(void);
void module_unlock(void);
struct board *module_board(void);
ktime_t module_time(u64 when);
u64 busy_interrupts(void);
bool is_command(const struct vfdsim *sim, u8 second);

/* faults.c, damage.c */

enum healing { BY_NOTICING, BY_ZERO_REFRESH, BY_REFRESH };

extern struct trouble {
	bool open;			/* a fault has struck since the last rest */
	bool restarted;			/* and the module has been restarted since */
	bool out_of_step;		/* the module may be taking data for commands */
	bool unchecked;			/* and has not given its checksum since */
	bool in_start;			/* one struck while the replies were being tested */
	bool start_unseen;		/* the busy line was low in the last start */
	bool waited;			/* noise has told a GU-7000 to wait */
	ktime_t swallowed_until;	/* an open command may have taken the last refresh */
	bool stray_effect;		/* one ran at a rest, after the users' own had ended */
	bool repeated;			/* often enough for the driver to give something up */
	enum healing healing;
	enum fault latest;
	ktime_t first, last, checked;
	ktime_t very_first;		/* in the whole history */
	unsigned int strikes;
	unsigned int lasting;		/* a bit for each kind that is going on */
	ktime_t lasting_since;
	ktime_t reset_at;		/* when a user last asked for a reset */
	long long refreshes;		/* the driver's count, soon after the latest */
	char bytes[40];			/* what the latest did */
	int escape;			/* the byte after 1BH that it struck, or -1 */
} trouble;

void note_strike(enum fault fault);
void note_rest(void);
void damage_to_byte(const struct vfdsim *sim, enum fault fault, u8 value);
void damage_by_cut(const struct vfdsim *sim);
void damage_by_loss(const struct vfdsim *sim);
void damage_by_unseen_start(void);
void damage_sees_unknown_macro(void);
bool host_sent_directions(u8 inputs);
void damage_sees_byte(const struct vfdsim *sim, u8 byte);
void damage_sees_reset(const struct vfdsim *sim);
void damage_sees_command(const struct vfdsim *sim);
/* Before a command runs. False if a fault takes it away. */
bool faults_allow_command(struct vfdsim *sim);
void faults_see_byte(struct vfdsim *sim, u8 byte);
void faults_see_reset(void);
void faults_cancel(void);
void cut_power(void);
/* False if another fault is going on */
bool lasting_begin(enum fault fault);
void lasting_end(enum fault fault);

/* The wear limit of the EEPROM */
#define STORES_AT_ONCE	32
#define STORE_PERIOD	(60 * SECOND)

/* eeprom.c, macros.c */

enum store { STORE_MACRO, STORE_ERASE, STORE_LOCK, STORE_DIRECTIONS, STORE_KEY_SCAN, STORES };

void eeprom_prepare(void);
void eeprom_expect(enum store store);
void eeprom_sees_probe(void);
/* A fault, or else a suspend or an unbind */
void eeprom_sees_interruption(bool fault);
void eeprom_sees_unlock(void);
void eeprom_sees_command(const struct vfdsim *sim, bool written, bool was_locked);
bool eeprom_awaits(enum store store);
bool eeprom_awaits_any(void);
/* Whether the allowance for writes may have run out, with noritake,lock-eeprom */
bool eeprom_may_be_spent(void);
bool eeprom_misses_key_scan(void);
s64 eeprom_delay_ns(void);
void eeprom_rest(void);
size_t macro_bytes(unsigned int number, u8 *bytes);
void macros_see_run(const struct vfdsim *sim, unsigned int number);
bool macros_are_owed(void);
void macros_end_if_any_is_spoiled(const struct vfdsim *sim);
void macros_see_fault(void);
void macros_see_probe(void);
void macros_doubt_all(void);
bool macro_is_unknown(u8 byte);

/* lock.c */

enum belief { UNBELIEVED, MAYBE_BELIEVED, BELIEVED };

/* How things stood when a call began that may write the EEPROM */
struct eeprom_write {
	bool lifeless, known_open;
	unsigned int changes;
};

void write_begin(struct eeprom_write *write);
/* Whether the driver may take it that the write has arrived, if the call has succeeded */
enum belief write_end(const struct eeprom_write *write);
/* Whether the display is offline because its busy line shows no sign of life */
bool is_lifeless(void);
/* What the unlock and the lock add to a write */
s64 lock_delay_ns(void);
s64 lock_retry_ns(void);
bool lock_may_ignore_writes(void);
/* With EROFS */
bool lock_may_refuse_writes(void);
bool lock_takes_command(const struct vfdsim *sim);
bool lock_is_wanted(bool shut);
bool lock_is_users(void);
bool lock_excuses_noise(void);
void lock_sees_probe(void);
void lock_sees_interruption(bool fault);
void lock_sees_store(void);
void lock_sees_picture(const struct vfdsim *sim);
/* Ends the history if the EEPROM is open for a reason that the driver cannot know. */
void lock_check_limits(void);
void lock_rest(void);

/* binding.c, idle.c */

void before_probe(void);
void after_probe(void);
void idle_sees_probe(void);
void idle_sees_drawing(void);
/* How much later than in a busy display a fault at @when may be noticed */
s64 idle_delay_ns(ktime_t when);

/* commands.c, effects.c */

bool effects_may_wait(void);
void commands_see_light(void);
void commands_see_overwrite(void);
void commands_see_return(void);
/* Writes to commands or run_macro. False if the queue was full. */
bool queue_commands(const char *path, const void *bytes, size_t len, s64 work_ns, s64 macro_ns);

/* lines.c, keys.c */

void lines_prepare(void);
void lines_see_probe(void);
void lines_see_interruption(void);
void lines_see_unlock(void);
void lines_doubt_store(void);
bool lines_allow_directions(u8 inputs);
s64 lines_delay_ns(void);
bool lines_miss_a_store(void);
void lines_rest(void);
void lines_see_read(void);
void lines_before_command(const struct vfdsim *sim);
void lines_see_command(const struct vfdsim *sim);
void lines_watch(const struct vfdsim *sim);
bool lines_are_wrong(const struct vfdsim *sim, char *detail);
void keys_open(void);
/* The driver reads no key until then. */
void keys_pause(ktime_t until);
void keys_rest(void);

/* judge.c, rest.c, limits.c */

/* Each gives the kind of what is wrong, or NULL. */
const char *judge_light(char *detail);
const char *judge_glass(char *detail);
const char *judge_health(char *detail);
const char *judge_lock(char *detail);
void judge_now(void);
/* Returns when no thread is in judge_now(). */
void judge_await_idle(void);
void judge_sees_cut(void);
void judge_sees_command(const struct vfdsim *sim);
void judge_sees_loss(void);
void print_glass(void);
long long driver_refreshes(void);
void rest(void);
bool is_stalled(const struct vfdsim *sim);
void limits_watch(void);
/* FAILED unless the simulator shows one of the causes under "What needs reset" */
enum outcome known_limit(void);
bool scroll_has_overwritten_macro(void);

/* The users. generate.c says how often each comes. */

extern int framebuffer;

void drawing_open(void);
int wait_for_glass(void);
void set_blank(bool blank);
void set_brightness(unsigned int brightness);
void set_idle(unsigned int ms);
void set_refresh(unsigned int ms);
void light_up(void);
void reset_display(void);

#define USER(name)	void name(const struct step *step, u64 *random)

USER(user_draws);
USER(user_writes_text);
USER(user_syncs);
USER(user_inverts);
USER(user_places_text);
USER(user_runs_clock);
USER(user_blanks);
USER(user_dims);
USER(user_sets_idle);
USER(user_sets_refresh);
USER(user_resets);
USER(user_suspends);
USER(user_sets_window);
USER(user_animates_window);
USER(user_writes_window);
USER(user_scrolls);
USER(user_sets_layer);
USER(user_pops_up);
USER(user_moves_layer);
USER(user_blinks);
USER(user_takes_over);
USER(user_sets_fade);
USER(user_writes_commands);
USER(user_forgets_commands);
USER(user_stores_macro);
USER(user_runs_macro);
USER(user_erases);
USER(user_locks);
USER(user_unlocks);
USER(user_rebinds);
USER(user_replugs);
USER(user_idles);
USER(user_requests_line);
USER(user_turns_line);
USER(user_uses_line);
USER(user_presses_key);
USER(user_reopens_keypad);
USER(user_rests);
USER(fault_on_byte);
USER(fault_on_line);
USER(fault_for_long);

#endif
