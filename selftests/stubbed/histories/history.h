/* SPDX-License-Identifier: GPL-2.0 */
/* A history, which a seed decides, and what comes of playing it. See histories.rst. */
#ifndef HISTORY_H
#define HISTORY_H

#include "vfdsim.h"

#define US		1000LL
#define MS		(1000 * US)
#define SECOND		(1000 * MS)

/* random.c. Each stream is its own state, so that leaving out a step changes no other. */

u32 below(u64 *random, u32 limit);
u32 between(u64 *random, u32 low, u32 high);
bool chance(u64 *random, unsigned int percent);
/* Each order of magnitude is about as likely as any other. */
u32 spread(u64 *random, u32 low, u32 high);

#define ONE_OF(random, ...) ({					\
	static const int __values[] = { __VA_ARGS__ };		\
	__values[below(random, ARRAY_SIZE(__values))];		\
})

/* display.c, tree.c */

#define MAX_READINGS	40

enum busy_wiring { BUSY_IRQ, BUSY_GPIO, BUSY_CTS, BUSY_NONE };
enum receive_mode { UNBUFFERED, BUFFERED, PACKET };

/* How a display differs from the rig's default */
enum trait {
	NO_RESET, NO_IRQ, NO_REPLIES, BUSY_INVERTED, REGULATOR, FALLING_EDGE, LSB_FIRST, SPI_LSB,
	EVEN_PARITY, MINI_UART, AUTO_SEND, NO_AREA_WRITE, ALLOW_BURSTS, ROTATED, KEYPAD, GPIO,
	FIXED_OUTPUTS, LOCKED, SCANS_KEYS, LOCK_EEPROM, THREADED_IRQS, USB, FTDI,
	RESET_INVERTED, TRAITS
};

struct display {
	const struct vfdsim_part *part;
	enum vfdsim_link bus;
	enum busy_wiring busy;
	enum receive_mode mode;
	u32 rate;			/* baud, or the clock in Hz */
	u32 traits;
	u8 fixed_outputs;
	u8 hogs, hog_outputs, hog_levels;
	const char *readings[MAX_READINGS];	/* of the unknowns; some are NULL */

	/* What an earlier host left in the EEPROM, and what is wired to the port */
	u8 outputs, macros, held_low;
	u32 slow_macro_ms;
};

extern const char *const bus_names[4], *const busy_names[4], *const mode_names[3];
extern const char *const trait_names[TRAITS];

void display_choose(struct display *display, u64 *random);
bool display_has(const struct display *display, enum trait trait);
bool display_reads(const struct display *display, const char *reading);
bool is_gu7000(const struct display *display);
bool is_a8(const struct display *display);
bool has_eeprom(const struct display *display);
bool has_port(const struct display *display);
bool has_windows(const struct display *display);
/* Whether the module's replies can reach the host */
bool can_verify(const struct display *display);
/* Whether the manual allows the wiring */
bool display_is_sound(const struct display *display);
void display_print(const struct display *display);
const void *display_tree(const struct display *display);

/* generate.c */

#define MAX_STEPS	56

struct step;

struct action {
	const char *name;
	void (*play)(const struct step *step, u64 *random);
	bool (*applies)(const struct display *display);	/* NULL for any */
	unsigned int weight;
	unsigned int most_times;
	bool alone;			/* it waits for earlier users, and later ones for it */
};

/* One user, who comes @pause_us after the one before and does one thing @times times */
struct step {
	const struct action *action;
	u32 pause_us, times, period_us;
	u32 choice;			/* for what stays the same each time */
	u32 seed;
};

struct history {
	u64 jitter;			/* the seed of the stub kernel's timing */
	struct display display;
	unsigned int count;
	struct step steps[MAX_STEPS];
};

const struct action *action_find(const char *name);
void history_generate(struct history *history, u64 seed);
/* Changes the jitter and some times, and now and then a step's data. Variant 0 changes nothing. */
void history_vary(struct history *history, u64 variant);

/* file.c */

void history_write(const struct history *history, FILE *file);
/* Exits with a message if the file is not a history. */
void history_read(struct history *history, const char *path);

/* play.c, launch.c */

enum verbosity { SILENT, STEPS, EVERYTHING };

enum fault {
	DROP, FLIP, INSERT, NAK, DROP_REPLY, FLIP_REPLY, STUCK_HIGH, STUCK_LOW, CUT, OUTAGE,
	NO_ANSWERS, NO_PORT_ANSWERS, WRONG_SUMS, UNPLUGGED, FAULT_KINDS
};

/* What a history is counted under is the last of these that it came to. */
enum outcome {
	HEALED_UNRESTARTED, HEALED_BY_RESTART, HEALED_BY_REFRESH,
	LIMIT_SCROLL, LIMIT_LIFELESS, LIMIT_COMMANDS, LIMIT_EFFECT, LIMIT_SHIFT, LIMIT_STALL,
	STORE_LOST, STORE_SPOILED, LOCK_LOST, NOISE_WROTE, NOISE_UNLOCKED, FAILED, OUTCOMES
};

struct result {
	enum outcome outcome;
	char kind[96];			/* of failure or noise, by which they are grouped */
	char detail[200];
	bool unguarded;			/* an EEPROM began unlocked, and the driver leaves it so */
	bool with_lock;			/* noritake,lock-eeprom */
	unsigned int struck[FAULT_KINDS];
	unsigned int calls, rests, presses, probes;
	s64 played_ns;
};

extern const char *const fault_names[FAULT_KINDS];

/* Takes over the process. */
__noreturn void history_play(const struct history *history, struct result *result,
			     enum verbosity verbosity);

/* The linker's marks around the program's variables */
extern char __data_start[], _end[];

/* Gives the history of a seed, or the numbered variant of a file's. */
typedef void history_source(struct history *history, u64 number);

/* These play in a child. @results must be from results_alloc(). */
struct result *results_alloc(unsigned int count);
pid_t launch_batch(history_source *source, u64 first, unsigned int count, struct result *results);
const struct result *launch_and_wait(const struct history *history, enum verbosity verbosity);

/* shrink.c, tally.c */

void history_shrink(struct history *history, const char *kind);
/* Returns how many of its kind there have been, or 0 if it has no kind. */
unsigned int tally_add(const struct result *result, u64 seed);
void tally_print(void);
void tally_forget_kinds(void);

#endif
