/* SPDX-License-Identifier: GPL-2.0 */
/* Commands, their options, and the values that users type. */
#ifndef VFDCTL_CLI_H
#define VFDCTL_CLI_H

#include <limits.h>

#include "base/dots.h"
#include "util.h"

#define ANY_NUMBER	INT_MAX

/* The nine alignments, as choices for parse_choice(). The index is 3 * row + column. */
#define PLACES	"top-left top top-right left center right bottom-left bottom bottom-right"

/**
 * struct cli_option - one command-line option; an empty entry ends a table of options
 * @name: its long form
 * @letter: its short form, or 0
 * @argument: what the help calls its argument, or NULL if it has none
 * @help: the option's line in --help, or NULL if another option's line covers this one
 * @file: the sysfs file that settings_apply() writes the value to, or NULL
 * @value: its argument, "" if it takes none, or NULL if it was not given
 */
struct cli_option {
	const char *name;
	char letter;
	const char *argument;
	const char *help;
	const char *file;
	const char *value;
};

/**
 * struct command - a subcommand, such as "vfdctl show"
 * @name: the subcommand's name
 * @operands: the synopsis of its operands
 * @summary: its line in "vfdctl --help"
 * @details: more lines for its own help, or NULL
 * @least: the fewest operands
 * @most: the most operands
 * @options: its tables of options
 * @run: takes the operands, which end in NULL, and returns the exit status
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *details;
	int least, most;
	struct cli_option *options[4];
	int (*run)(char **operands);
};

extern const struct command list_command, show_command, play_command, text_command,
	scroll_command, brightness_command, window_command, draw_command, keys_command,
	screenshot_command, splash_command, doctor_command, term_command, clear_command,
	wait_command, attach_command, send_command, popup_command, layers_command;

/* Returns the argument of -d, or NULL. */
const char *cli_display(void);
/* Takes further options for the command, as if they followed on its command line. */
void cli_add_arguments(int argc, char **argv);
__printf(1, 2) noreturn void bad_usage(const char *fmt, ...);

/* Each of these parsers exits through bad_usage() if @value is invalid. The message names @what. */
int parse_int(const char *what, const char *value, int least, int most);
double parse_real(const char *what, const char *value, double least, double most);
double parse_percent(const char *what, const char *value);
bool parse_switch(const char *what, const char *value);
int parse_choice(const char *what, const char *value, const char *choices);
void parse_list(const char *what, const char *value, const char *form, unsigned int *numbers);
struct vfd_rect parse_area(const char *what, const char *value, unsigned int width,
			   unsigned int height);

#endif
