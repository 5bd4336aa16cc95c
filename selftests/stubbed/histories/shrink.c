// SPDX-License-Identifier: GPL-2.0
/* Makes a history shorter and its display plainer, for as long as it ends in the same way. */
#include "history.h"

/* Takes the @trial for the @history if it differs, and still ends so. */
static bool try(struct history *history, const struct history *trial, const char *kind)
{
	if (!memcmp(history, trial, sizeof(*trial)) || !display_is_sound(&trial->display) ||
	    strcmp(launch_and_wait(trial, SILENT)->kind, kind))
		return false;
	memcpy(history, trial, sizeof(*trial));

	return true;
}

#define TRY(change) ({					\
	struct history trial;				\
							\
	memcpy(&trial, history, sizeof(trial));		\
	change;						\
	try(history, &trial, kind);			\
})

/* With @keep_time, the steps after them come when they did. */
static void remove_steps(struct history *history, unsigned int at, unsigned int count,
			 bool keep_time)
{
	struct step *steps = history->steps;

	for (unsigned int i = at; keep_time && i < at + count && at + count < history->count; i++)
		steps[at + count].pause_us += steps[i].pause_us;
	history->count -= count;
	memmove(steps + at, steps + at + count, (history->count - at) * sizeof(*steps));
}

static bool drop_steps(struct history *history, const char *kind)
{
	unsigned int before = history->count;

	for (unsigned int count = 8; count; count /= 2)
		for (int at = history->count - count; at >= 0; at -= count)
			if (!TRY(remove_steps(&trial, at, count, false)))
				TRY(remove_steps(&trial, at, count, true));

	return history->count < before;
}

static bool shorten_steps(struct history *history, const char *kind)
{
	bool shorter = false;

	for (unsigned int i = 0; i < history->count; i++) {
		shorter |= TRY(trial.steps[i].times = 1);
		while (TRY(trial.steps[i].times -= trial.steps[i].times / 2) ||
		       TRY(trial.steps[i].times -= trial.steps[i].times > 1))
			shorter = true;
		shorter |= TRY(trial.steps[i].pause_us = 0);
	}

	return shorter;
}

static void remove_hog(struct display *display, unsigned int line)
{
	display->hogs &= ~BIT(line);
	display->hog_outputs &= display->hogs;
	display->hog_levels &= display->hogs;
}

static bool simplify_display(struct history *history, const char *kind)
{
	/* The others are what steps or further traits depend on. */
	static const enum trait optional[] = {
		NO_RESET, NO_IRQ, BUSY_INVERTED, REGULATOR, FALLING_EDGE, LSB_FIRST, SPI_LSB,
		EVEN_PARITY, MINI_UART, AUTO_SEND, NO_AREA_WRITE, ALLOW_BURSTS, ROTATED, LOCKED,
		FIXED_OUTPUTS, NO_REPLIES, LOCK_EEPROM, THREADED_IRQS, FTDI, RESET_INVERTED,
	};
	bool simpler = TRY(memset(trial.display.readings, 0, sizeof(trial.display.readings)));

	for (int i = 0; i < MAX_READINGS; i++)
		simpler |= TRY(trial.display.readings[i] = NULL);
	for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
		simpler |= TRY(trial.display.traits &= ~BIT(optional[i]));
	simpler |=
		TRY(trial.display.busy = display_has(&trial.display, USB) ? BUSY_NONE : BUSY_IRQ);
	for (int line = 0; line < 8; line++)
		simpler |= TRY(remove_hog(&trial.display, line));
	simpler |= TRY(trial.display.macros = 0);
	simpler |= TRY(trial.display.outputs = 0);
	simpler |= TRY(trial.display.held_low = 0);

	return simpler;
}

void history_shrink(struct history *history, const char *kind)
{
	bool smaller;

	do {
		smaller = drop_steps(history, kind);
		smaller |= shorten_steps(history, kind);
		smaller |= simplify_display(history, kind);
	} while (smaller);
}
