// SPDX-License-Identifier: GPL-2.0
/* Boots the stubs on a history's display, and gives each step a thread. */
#include "play.h"

#define WATCH_PERIOD	(100 * MS)

const struct display *display;
struct result *result;
enum verbosity verbosity;

static const struct history *history;
static ktime_t began;
static bool over;

static struct user {
	struct task_struct *task;
	unsigned int round;
} users[MAX_STEPS];

void pass(s64 ns)
{
	if (ns > 0)
		usleep_range(DIV_ROUND_UP(ns, US), DIV_ROUND_UP(ns, US));
}

static struct user *current_user(void)
{
	for (unsigned int i = 0; i < history->count; i++)
		if (users[i].task == current)
			return &users[i];

	return NULL;
}

static void tell(const struct user *user, const char *format, va_list args)
{
	printf("# %10.6f  ", (double)(ktime_get() - began) / SECOND);
	if (user)
		printf("user %ld: ", user - users + 1);
	vprintf(format, args);
	printf("\n");
}

void say(const char *format, ...)
{
	const struct user *user = verbosity ? current_user() : NULL;
	va_list args;

	if (verbosity == SILENT || (verbosity == STEPS && user && user->round))
		return;
	va_start(args, format);
	tell(user, format, args);
	va_end(args);
}

void trace(const char *format, ...)
{
	va_list args;

	if (verbosity != EVERYTHING)
		return;
	va_start(args, format);
	tell(NULL, format, args);
	va_end(args);
}

void reach(enum outcome outcome)
{
	result->outcome = max(result->outcome, outcome);
}

void program_exit(int status)
{
	result->played_ns = ktime_get() - began;
	fflush(stdout);
	_exit(status);
}

void finish(enum outcome outcome, const char *kind, const char *format, ...)
{
	va_list args;

	reach(outcome);
	strscpy(result->kind, kind, sizeof(result->kind));
	va_start(args, format);
	vsnprintf(result->detail, sizeof(result->detail), format, args);
	va_end(args);

	memset(users, 0, sizeof(users));
	say("%s: %s", kind, result->detail);
	if (verbosity)
		log_print_latest();
	program_exit(0);
}

static void *play_user(void *data)
{
	const struct step *step = data;
	struct user *user = &users[step - history->steps];
	u64 random = step->seed;

	if (step->times > 1)
		say("will %s %u times, with pauses of %.3f s", step->action->name, step->times,
		    step->period_us / 1e6);
	for (user->round = 0; user->round < step->times; user->round++) {
		if (user->round)
			pass(step->period_us * US);
		call_await_order();
		step->action->play(step, &random);
		judge_now();
	}

	return NULL;
}

static void join_users(void)
{
	for (unsigned int i = 0; i < history->count; i++) {
		if (users[i].task)
			thread_join(users[i].task);
		users[i].task = NULL;
	}
}

static void *watch(void *unused)
{
	for (; !over; pass(WATCH_PERIOD))
		judge_now();

	return NULL;
}

static void play_steps(void)
{
	for (unsigned int i = 0; i < history->count; i++) {
		const struct step *step = &history->steps[i];

		pass(step->pause_us * US);
		if (step->action->alone)
			join_users();
		users[i].task = thread_start(step->action->name, play_user, (void *)step);
		if (step->action->alone)
			join_users();
	}
	join_users();
}

static void *play(void *unused)
{
	struct task_struct *watcher;

	began = ktime_get();
	timing.unbound = true;
	boot_simulator();
	eeprom_prepare();
	lines_prepare();
	before_probe();
	boot_driver();
	after_probe();
	watcher = thread_start("the watcher", watch, NULL);

	play_steps();
	rest();
	/* A fault on a byte that never came does not count. */
	if (!memchr_inv(result->struck, 0, sizeof(result->struck))) {
		cut_power();
		rest();
	}
	if (wanted_light() != LIT) {
		light_up();
		rest();
	}

	over = true;
	thread_join(watcher);
	timing.suspending = true;
	fd_close_all();
	modules_unload();
	leaks_check();
	program_exit(0);
}

void history_play(const struct history *to_play, struct result *out, enum verbosity level)
{
	history = to_play;
	display = &history->display;
	result = out;
	verbosity = level;
	result->with_lock = display_has(display, LOCK_EEPROM);
	result->unguarded = has_eeprom(display) && !display_has(display, LOCKED) &&
			    !result->with_lock;

	if (verbosity)
		display_print(display);
	jitter_init(history->jitter, 8);
	force_irqthreads = display_has(display, THREADED_IRQS);
	of_use(display_tree(display));
	thread_start("the history", play, NULL);
	threads_run();
}
