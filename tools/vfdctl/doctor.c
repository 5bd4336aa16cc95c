// SPDX-License-Identifier: GPL-2.0
/* The order of the checks, the dialogue, and the report. */
#include <signal.h>
#include <sys/utsname.h>

#include "doctor.h"
#include "text/parse.h"

#define MARGIN	"      "
#define COLUMNS	78

static struct cli_option options[] = {
	{ "no-questions", 'n', .help = "check only what needs no eyes" },
	{ }
};

static const char *report = "";
static unsigned int faults;
static sig_atomic_t interrupted;

/* Prints after the margin, wrapping between words. */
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
	say("note", format("%s: %s", check, text));
}

void doctor_fail(const char *check, const char *symptom, const char *cure)
{
	say("FAIL", format("%s: %s\n%s", check, symptom, cure));
	doctor_fact("failed", format("%s: %.*s", check, (int)strcspn(symptom, "\n"), symptom));
	faults++;
}

void doctor_fact(const char *name, const char *value)
{
	report = format("%s%s %s\n", report, name, value);
}

unsigned int doctor_faults(void)
{
	return faults;
}

bool doctor_may_ask(void)
{
	return !options[0].value;
}

static void on_signal(int number)
{
	interrupted = true;
}

/* Ending through exit() puts the display back as it was. */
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

/* Returns the answer's place in @answers, which ends in NULL, from 1; or 0 for none. */
unsigned int doctor_ask(const char *question, const char *const *answers)
{
	unsigned int count = 0, answer;
	char line[128];

	if (!doctor_may_ask())
		return 0;

	putchar('\n');
	say("?", question);
	for (; answers[count]; count++)
		printf(MARGIN "  %u  %s\n", count + 1, answers[count]);

	for (;;) {
		printf(MARGIN "Type 1 to %u, or 0 to skip: ", count);
		fflush(stdout);
		stop_if_interrupted();
		if (!fgets(line, sizeof(line), stdin))
			break;
		putchar('\n');
		if (!vfd_parse_range(line, 0, count, &answer))
			return answer;
	}

	putchar('\n');
	stop_if_interrupted();
	options[0].value = "";
	doctor_fail("questions", "the input ended before the last answer",
		    "Give one number a line, or use --no-questions.");

	return 0;
}

static void examine(const struct display *display)
{
	unsigned int earlier = faults;

	doctor_fact("model", format("%s, %ux%u, on %s", display->part.model, display->part.width,
				    display->part.height, display_bus_name(display->bus)));
	report_node(display->node);

	if (check_state(display)) {
		glass_borrow(display);
		show_test_card(display);
		check_link(display);
		if (display_sync(display) != EIO)
			check_patterns(display);

		/* On a bad link, more bytes would only make more noise. */
		if (faults == earlier)
			check_load(display);
		if (faults == earlier)
			probe_unknowns(display);
		end_patterns(display);
		glass_return();
	}
	report_link(display);
}

static int run(char **operands)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	const char *dir = display_chosen_dir();
	static struct display display;
	struct utsname system;

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &(struct sigaction){ .sa_handler = on_signal }, NULL);

	uname(&system);
	doctor_fact("kernel", format("%s %s", system.release, system.machine));
	doctor_fact("board", node_string(TREE, "model") ?: "unknown");

	if (dir)
		display_at(&display, dir);
	if (dir && cli_display())
		check_node(display.node);
	else
		check_system();

	if (dir)
		examine(&display);
	else if (!faults)
		doctor_fail("display", format("there is no %s", cli_display() ?: "display"),
			    "\"vfdctl list\" shows those that there are.");

	puts("\nIf this is a real module, please send the driver's maintainers this report.\n");
	printf("--- vfdctl doctor ---\n%s--- end ---\n\n", report);
	if (faults)
		printf("%u %s found. Start with the first.\n", faults,
		       faults == 1 ? "fault was" : "faults were");
	else if (doctor_may_ask())
		puts("No fault was found.");
	else
		puts("No fault was found, but only eyes can tell whether the picture is right.");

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
