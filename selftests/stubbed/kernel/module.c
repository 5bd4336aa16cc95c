// SPDX-License-Identifier: GPL-2.0
/* The modules' init and exit functions. */
#include "internal.h"

#define MAX_MODULES	16

static struct {
	enum init_level level;
	int (*function)(void);
} initcalls[MAX_MODULES];

static void (*exitcalls[MAX_MODULES])(void);
static unsigned int initcall_count, exitcall_count;

void register_initcall(enum init_level level, int (*function)(void))
{
	WARN_ON(initcall_count == MAX_MODULES);
	initcalls[initcall_count].level = level;
	initcalls[initcall_count++].function = function;
}

void register_exitcall(void (*function)(void))
{
	WARN_ON(exitcall_count == MAX_MODULES);
	exitcalls[exitcall_count++] = function;
}

void modules_load(enum init_level level)
{
	for (unsigned int i = 0; i < initcall_count; i++)
		if (initcalls[i].level == level && initcalls[i].function())
			panic("a module fails to load");
}

/* The driver's Makefile lists the core before the bus modules, which depend on it. */
void modules_unload(void)
{
	tty_detach();
	while (exitcall_count)
		exitcalls[--exitcall_count]();
}
