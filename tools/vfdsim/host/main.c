// SPDX-License-Identifier: GPL-2.0
/* The command line of vfdsim. */
#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

static const char usage[] =
	"Simulates a Noritake K610 or GU-7000 graphic VFD module.\n"
	"\n"
	"  vfdsim render --model PART [--set KEY=VALUE]... STREAM OUT\n"
	"      Plays the bytes in STREAM from power-on, and writes the glass to OUT:\n"
	"      a PBM, or a picture if OUT ends in .png. Timing is not judged.\n"
	"  vfdsim live --model PART [--set KEY=VALUE]... --pty | --socket PATH\n"
	"      Acts as the module's UART, and draws the glass until interrupted.\n"
	"        --no-flow-control  send at full wire speed, without waiting for MB\n"
	"        --once             end when the socket's first client has left\n"
	"        --out OUT          write the glass to OUT at the end\n"
	"        --columns N        fit N columns instead of the terminal's width\n"
	"  vfdsim show [--columns N] IN.pbm\n"
	"      Draws a P4 image in the terminal.\n"
	"  vfdsim png IN.pbm OUT.png\n"
	"      Enlarges a P4 image into a picture of lit dots on dark glass.\n"
	"  vfdsim parts | options\n"
	"      Lists the values of PART, or the keys of --set.\n"
	"\n"
	"A file named - is standard input or output.\n"
	"Exit status: 0 if all is well, 1 after a violation, 2 on any other failure.\n";

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		errx(EXIT_TROUBLE, "out of memory");
	return memory;
}

FILE *open_input(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		err(EXIT_TROUBLE, "%s", path);
	return file;
}

static int command_show(const struct arguments *args)
{
	struct image image = pbm_read(args->files[0]);

	terminal_draw(&image, args->columns);
	free(image.bits);
	return 0;
}

static int command_png(const struct arguments *args)
{
	struct image image = pbm_read(args->files[0]);

	picture_write(args->files[1], &image);
	free(image.bits);
	return 0;
}

static int command_parts(const struct arguments *args)
{
	const struct vfdsim_part *part;
	unsigned int i;

	for (i = 0; (part = vfdsim_part_at(i)); i++)
		printf("%-18s %ux%u\n", part->name, part->width, part->height);
	return 0;
}

static int command_options(const struct arguments *args)
{
	const struct vfdsim_option *option;
	unsigned int i;

	for (i = 0; (option = vfdsim_option_at(i)); i++)
		printf("%s=%-*s %s\n", option->key, 31 - (int)strlen(option->key),
		       option->values, option->help);
	return 0;
}

static const struct command {
	const char *name;
	const char *options;	/* the letters that stand for them below */
	int files;
	int (*run)(const struct arguments *args);
} commands[] = {
	{ "render", "ms", 2, command_render },
	{ "live", "mspSnOoc", 0, command_live },
	{ "show", "c", 1, command_show },
	{ "png", "", 2, command_png },
	{ "parts", "", 0, command_parts },
	{ "options", "", 0, command_options },
	{ }
};

static const struct option options[] = {
	{ "help", no_argument, NULL, 'h' },
	{ "model", required_argument, NULL, 'm' },
	{ "set", required_argument, NULL, 's' },
	{ "pty", no_argument, NULL, 'p' },
	{ "socket", required_argument, NULL, 'S' },
	{ "no-flow-control", no_argument, NULL, 'n' },
	{ "once", no_argument, NULL, 'O' },
	{ "out", required_argument, NULL, 'o' },
	{ "columns", required_argument, NULL, 'c' },
	{ }
};

static void add_setting(struct arguments *args, const char *setting)
{
	char *old = args->settings;

	if (asprintf(&args->settings, "%s %s", old ?: "", setting) < 0)
		errx(EXIT_TROUBLE, "out of memory");
	free(old);
}

static unsigned int parse_columns(const char *text)
{
	char *end;
	long columns = strtol(text, &end, 10);

	if (*end || columns < 10 || columns > 10000)
		errx(EXIT_TROUBLE, "--columns takes a number from 10 to 10000, not '%s'", text);
	return columns;
}

static void take_option(struct arguments *args, int letter)
{
	switch (letter) {
	case 'm':
		args->model = optarg;
		break;
	case 's':
		add_setting(args, optarg);
		break;
	case 'p':
		args->pty = true;
		break;
	case 'S':
		args->socket = optarg;
		break;
	case 'n':
		args->no_flow_control = true;
		break;
	case 'O':
		args->once = true;
		break;
	case 'o':
		args->out = optarg;
		break;
	case 'c':
		args->columns = parse_columns(optarg);
		break;
	}
}

int main(int argc, char **argv)
{
	const struct command *command = commands;
	static struct arguments args;
	int letter, index, status;

	while (argc > 1 && command->name && strcmp(command->name, argv[1]))
		command++;

	while ((letter = getopt_long(argc, argv, "h", options, &index)) != -1) {
		if (letter == 'h') {
			fputs(usage, stdout);
			return 0;
		}
		if (letter == '?')
			errx(EXIT_TROUBLE, "see vfdsim --help");
		if (command->name && !strchr(command->options, letter))
			errx(EXIT_TROUBLE, "%s takes no --%s", command->name, options[index].name);
		take_option(&args, letter);
	}
	if (argc < 2 || !command->name)
		errx(EXIT_TROUBLE, "the first argument must be a command; see vfdsim --help");
	if (argc - optind - 1 != command->files)
		errx(EXIT_TROUBLE, "%s takes %d file names; see vfdsim --help",
		     command->name, command->files);

	args.files = argv + optind + 1;
	status = command->run(&args);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_TROUBLE, "standard output");
	return status;
}
