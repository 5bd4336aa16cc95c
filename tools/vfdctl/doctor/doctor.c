// SPDX-License-Identifier: GPL-2.0
/* vfdctl doctor: runs the checks in order, prints their results, and asks the user questions. */
#include <signal.h>
#include <sys/utsname.h>

#include "doctor/doctor.h"
#include "text/parse.h"

#define MARGIN	"      "
#define COLUMNS	78

enum { NO_QUESTIONS, OUTPUT };

static struct cli_option options[] = {
	[NO_QUESTIONS] = { "no-questions", 'n', .help = "check only what needs no eyes" },
	[OUTPUT] = { "output", 'o', "FILE", .help = "save the report there too" },
	{ }
};

static unsigned int faults;
static sig_atomic_t interrupted;
/* The display is on a tty, so advice must name options where it would name parameters. */
static bool attached;

/* Prints @verdict in the margin and @text beside it, wrapped between words. */
static void say(const char *verdict, const char *text)
{
	int room = COLUMNS - strlen(MARGIN), len;

	for (; *text; verdict = "", text += len + !!text[len]) {
		len = strcspn(text, "\n");
		if (len > room) {
			const char *space = memrchr(text, ' ', room + 1);

			len = space ? space - text : (int)strcspn(text, "\n ");
		}
		printf("%-*s%.*s\n", (int)strlen(MARGIN), verdict, len, text);
	}
	fflush(stdout);
}

void doctor_pass(const char *check, const char *text)
{
	say("ok", format("%s: %s", check, text));
}

void doctor_note(const char *check, const char *text)
{
	say("note", format("%s: %s", check, attached ? advice_for_attach(text) : text));
}

void doctor_fail(const char *check, const char *symptom, const char *advice)
{
	say("FAIL", format("%s: %s\n%s", check, symptom,
			   attached ? advice_for_attach(advice) : advice));
	doctor_fact("failed", format("%s: %.*s", check, (int)strcspn(symptom, "\n"), symptom));
	faults++;
}

unsigned int doctor_faults(void)
{
	return faults;
}

bool doctor_may_ask(void)
{
	return !options[NO_QUESTIONS].value;
}

static void on_signal(int number)
{
	interrupted = true;
}

/* Exits after a signal. exit() runs the handlers that restore the display. */
static void stop_if_interrupted(void)
{
	if (interrupted)
		die("interrupted");
}

void doctor_wait(const struct display *display)
{
	display_sync(display);
	stop_if_interrupted();
}

/* Returns the next line, trimmed, or NULL at the end of the input. */
static const char *prompt(const char *text)
{
	static char *line;
	static size_t size;
	ssize_t len;

	printf(MARGIN "%s: ", text);
	fflush(stdout);
	stop_if_interrupted();
	len = getline(&line, &size, stdin);
	putchar('\n');
	stop_if_interrupted();
	if (len < 0)
		return NULL;

	while (len && isspace(line[len - 1]))
		line[--len] = '\0';

	return skip_spaces(line);
}

static bool is_yes(const char *line)
{
	return !strcasecmp(line, "y") || !strcasecmp(line, "yes");
}

static bool is_no(const char *line)
{
	return !strcasecmp(line, "n") || !strcasecmp(line, "no");
}

/*
 * Asks @question, and returns the number of the chosen answer from 1, or 0 for none. @answers
 * ends in NULL. Its first entry must mean yes, and the others no.
 */
unsigned int doctor_ask(const char *question, const char *const *answers)
{
	unsigned int count = 0, answer;
	const char *text, *line;

	if (!doctor_may_ask())
		return 0;

	putchar('\n');
	say("?", question);
	for (; answers[count]; count++)
		printf(MARGIN "  %u  %s\n", count + 1, answers[count]);

	text = count == 2 ? "Type y or n, or 0 to skip" :
	       format("Type y, n or 1 to %u, or 0 to skip", count);
	while ((line = prompt(text))) {
		if (is_yes(line))
			return 1;
		if (is_no(line) && count == 2)
			return 2;
		if (is_no(line))
			text = format("Which is nearest? Type 2 to %u, or 0 to skip", count);
		else if (!vfd_parse_range(line, 0, count, &answer))
			return answer;
	}

	options[NO_QUESTIONS].value = "";
	doctor_fail("questions", "the input ended before the last answer",
		    "Give one answer a line, or use --no-questions.");

	return 0;
}

/* The end of the input is no fault here, because a script may not expect this question. */
static void offer_to_save(void)
{
	const char *name = report_free_name(), *line;

	putchar('\n');
	say("?", format("Save the report as %s?", name));
	do {
		line = prompt("Type y or n");
	} while (line && !is_yes(line) && !is_no(line) && *line && !isdigit(*line));

	if (line && is_yes(line))
		report_save(name, false);
}

/* A lock that was set by hand cannot be read back, so such a module gets this advice too. */
static void advise_lock(const struct display *display)
{
	if (!vfd_part_has(&display->part, VFD_HAS_EEPROM))
		return;

	if (display_property(display, "noritake,lock-eeprom"))
		doctor_pass("eeprom", format("%s has the driver keep it locked",
					     display->tty ? "--lock" : "the device tree"));
	else if (display->tty)
		doctor_note("eeprom",
			    "noise can write it unless it is locked. Attach with --lock.");
	else
		doctor_note("eeprom",
			    "noise can write it unless it is locked.\n"
			    "Add the parameter lock to the display's line in config.txt, and reboot.\n"
			    "On another board, add noritake,lock-eeprom to the display's node.");
}

static void note_missing_features(const struct display *display)
{
	for (enum feature feature = 0; feature < FEATURES; feature++) {
		const char *message = feature_missing(display, feature);

		if (message)
			doctor_note("features", message);
	}
}

static void examine(const struct display *display)
{
	unsigned int earlier = faults;

	attached = display->tty;
	doctor_fact("model", format("%s, %ux%u, on %s", display->part.model, display->part.width,
				    display->part.height,
				    display->tty ?: display_bus_name(display->bus)));
	report_node(display);
	check_adapter_speed(display);
	note_missing_features(display);

	if (check_state(display)) {
		glass_take_over(display);
		show_test_card(display);
		check_link(display);
		if (display_sync(display) != EIO)
			check_patterns(display);

		/* Skip these tests after a fault: on a bad link they would only add more errors. */
		if (faults == earlier)
			check_load(display);
		if (faults == earlier)
			probe_unknowns(display);
		end_patterns(display);
		glass_restore();

		/* The diagnosis may have changed during the tests. */
		if (display_has(display, "diagnosis"))
			check_state(display);
		advise_lock(display);
	}
	report_link(display);
}

static int run(char **operands)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	const char *dir = display_chosen_dir(), *output = options[OUTPUT].value;
	bool saving = output && strcmp(output, "-");
	static struct display display;
	struct utsname system;

	if (saving)
		report_check_path(output);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &(struct sigaction){ .sa_handler = on_signal }, NULL);

	uname(&system);
	doctor_fact("kernel", format("%s %s", system.release, system.machine));
	doctor_fact("board", node_string(TREE, "model") ?: "unknown");

	if (dir)
		display_at(&display, dir);
	if (!dir || !cli_display())
		check_system();
	else if (display.tty)
		check_adapter(display.tty);
	else if (*display.node)
		check_node(display.node);

	if (dir)
		examine(&display);
	else if (!faults)
		doctor_fail("display", format("there is no %s", cli_display() ?: "display"),
			    "\"vfdctl list\" shows those that there are.");

	puts("\nIf this is a real module, please send the driver's maintainers this report.\n");
	report_print(stdout);
	putchar('\n');
	if (faults)
		printf("%u %s found. Start with the first.\n", faults,
		       faults == 1 ? "fault was" : "faults were");
	else if (doctor_may_ask())
		puts("No fault was found.");
	else
		puts("No fault was found, but only eyes can tell whether the picture is right.");

	if (saving)
		report_save(output, true);
	else if (!output && doctor_may_ask())
		offer_to_save();

	return faults ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.operands = "",
	.summary = "Find out why a display does not work, and write a report",
	.details = "Run it as root. It asks what you see, and never writes the EEPROM.\n",
	.options = { options },
	.run = run,
};
