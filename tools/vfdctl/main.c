// SPDX-License-Identifier: GPL-2.0
/* Parses the command line, and prints the help from the tables of commands and options. */
#include <getopt.h>
#include <stdarg.h>

#include "cli.h"

#define MAX_OPTIONS	64

/* What getopt_long() returns for an operand, and for the first long option */
#define OPERAND		1
#define FIRST_LONG	256

static const struct command *const commands[] = {
	&list_command, &show_command, &play_command, &text_command, &scroll_command,
	&draw_command, &term_command, &popup_command, &layers_command, &window_command,
	&clear_command, &brightness_command, &keys_command, &screenshot_command, &splash_command,
	&send_command, &attach_command, &wait_command, &doctor_command,
};

enum { DISPLAY, HELP, SHOW_VERSION };

static struct cli_option common[] = {
	[DISPLAY] = { "display", 'd', "vfdN", .help = "or just N; default the first display" },
	[HELP] = { "help", 'h', .help = "show this help" },
	[SHOW_VERSION] = { "version", .help = "show the version" },
	{ }
};

static const struct command *command;

/* The options that are allowed so far, and the same options in getopt_long()'s two formats */
static struct cli_option *options[MAX_OPTIONS + 1];
static struct option long_options[MAX_OPTIONS + 1];
static const char *short_options = "-:";

const char *cli_display(void)
{
	return common[DISPLAY].value;
}

void bad_usage(const char *fmt, ...)
{
	va_list args;

	fputs("vfdctl: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fprintf(stderr, "\nTry \"vfdctl %s--help\".\n",
		command ? format("%s ", command->name) : "");
	exit(EXIT_USAGE);
}

static void add_options(struct cli_option *option)
{
	static int count;

	for (; option && option->name; option++, count++) {
		if (count == MAX_OPTIONS)
			abort();
		options[count] = option;
		long_options[count] = (struct option){
			option->name, option->argument ? required_argument : no_argument, NULL,
			FIRST_LONG + count
		};
		if (option->letter)
			short_options = format("%s%c%s", short_options, option->letter,
					       option->argument ? ":" : "");
	}
}

static void choose_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			command = commands[i];
	if (!command)
		bad_usage("\"%s\" is not a command", name);

	for (size_t i = 0; i < ARRAY_SIZE(command->options); i++)
		add_options(command->options[i]);
}

static void print_help(void)
{
	if (command) {
		printf("usage: vfdctl %s [OPTION...]%s%s\n\n%s.\n%s", command->name,
		       *command->operands ? " " : "", command->operands, command->summary,
		       command->details ?: "");
	} else {
		puts("usage: vfdctl [-d vfdN] COMMAND [OPTION...] [OPERAND...]\n");
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
			printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
		puts("\nEach command has its own --help. The manual is vfdctl(1).");
	}

	putchar('\n');
	for (struct cli_option **at = options; *at; at++)
		if ((*at)->help)
			printf("  %3s --%-22s%s\n",
			       (*at)->letter ? format("-%c,", (*at)->letter) : "",
			       format("%s %s", (*at)->name, (*at)->argument ?: ""), (*at)->help);
}

static void take_option(int found, const char *word)
{
	if (found == ':')
		bad_usage("%s needs a value", word);

	for (int i = 0; options[i]; i++) {
		if (found == FIRST_LONG + i || found == options[i]->letter) {
			options[i]->value = optarg ?: "";
			return;
		}
	}

	bad_usage("%s is not an option here; put -- before an operand that begins with -", word);
}

/* The overlays' parameters have underscores, so an option's name may have those too. */
static void spell_with_hyphens(char *word)
{
	if (strncmp(word, "--", 2))
		return;

	for (; *word && *word != '='; word++)
		if (*word == '_')
			*word = '-';
}

/*
 * Parses options, which may come anywhere. Moves the operands to the front of @argv, and
 * returns their number.
 */
static int parse_arguments(int argc, char **argv)
{
	bool options_over = false;
	int count = 0, found;
	char *word;

	while (optind < argc) {
		word = argv[optind];
		found = OPERAND;

		/* A negative number is an operand, not an option. */
		if (options_over || (word[0] == '-' && isdigit(word[1]))) {
			optind++;
		} else if (!strcmp(word, "--")) {
			options_over = true;
			optind++;
			continue;
		} else {
			spell_with_hyphens(word);
			found = getopt_long(argc, argv, short_options, long_options, NULL);
		}

		if (found != OPERAND)
			take_option(found, word);
		else if (command)
			argv[count++] = word;
		else if (!strcmp(word, "help"))
			common[HELP].value = "";
		else
			choose_command(word);
	}
	argv[count] = NULL;

	return count;
}

void cli_add_arguments(int argc, char **argv)
{
	optind = 1;
	if (parse_arguments(argc, argv))
		bad_usage("\"%s\" is not an option", argv[0]);
}

int main(int argc, char **argv)
{
	int count, status = EXIT_SUCCESS;

	add_options(common);
	count = parse_arguments(argc, argv);

	if (common[HELP].value)
		print_help();
	else if (common[SHOW_VERSION].value)
		puts("vfdctl " VERSION);
	else if (!command)
		bad_usage("a command is needed");
	else if (count < command->least)
		bad_usage("%s needs %s", command->name, command->operands);
	else if (count > command->most)
		bad_usage("\"%s\" is one operand too many", argv[command->most]);
	else
		status = command->run(argv);

	output_close(stdout, "-");

	return status;
}
