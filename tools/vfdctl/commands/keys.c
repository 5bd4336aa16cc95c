// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <unistd.h>

#include "display/display.h"

enum { COUNT, TIMEOUT };

static struct cli_option options[] = {
	[COUNT] = { "count", 'n', "N", .help = "stop when N keys have been released" },
	[TIMEOUT] = { "timeout", 't', "SECONDS", .help = "stop then; fail if --count is not met" },
	{ }
};

static const struct {
	unsigned int code;
	const char *name;
} key_names[] = {
#include "key-names.h"
};

static void print_key(int scan, const struct input_event *event)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(key_names) && key_names[i].code != event->code)
		i++;

	printf("S%d %s ", scan + 1, event->value == 2 ? "repeat" : event->value ? "down" : "up");
	if (i < ARRAY_SIZE(key_names))
		puts(key_names[i].name);
	else
		printf("%u\n", event->code);
	output_close(stdout, "-");
}

static int open_keypad(const struct display *display)
{
	const char *name = display_device(display, "input/input*/event*");
	int fd;

	feature_require(display, FEATURE_KEYPAD);
	if (!name && display_device(display, "input/input*"))
		die("the keypad of %s has no event device; run \"modprobe evdev\"", display->name);
	if (!name)
		die("%s has no keypad; that takes an A8 or A4, and the overlay's keypad parameter",
		    display->name);

	display_wait(display);
	if (!display_number(display, "verified"))
		die("no key can be read, as %s does not answer; \"vfdctl doctor\" can tell why",
		    display->name);

	fd = open(format("/dev/input/%s", name), O_RDONLY);
	if (fd < 0)
		die("cannot open /dev/input/%s: %s", name,
		    errno == EACCES ? "permission denied; join its group, or use sudo" :
				      strerror(errno));

	return fd;
}

static int run(char **operands)
{
	const char *timeout = options[TIMEOUT].value, *limit = options[COUNT].value;
	int count = limit ? parse_int("--count", limit, 1, INT_MAX) : 0;
	int64_t end = timeout ? 1e9 * parse_real("--timeout", timeout, 0, 1e6) : 0;
	struct pollfd keypad = { .events = POLLIN };
	int scan = 0, released = 0, wait_ms;
	struct input_event event;
	struct display display;

	display_open(&display);
	keypad.fd = open_keypad(&display);
	end += now_ns();

	while (!count || released < count) {
		wait_ms = (end - now_ns()) / NS_PER_MS;
		if (!poll(&keypad, 1, timeout ? max(wait_ms, 0) : -1))
			break;
		if (read(keypad.fd, &event, sizeof(event)) < 0)
			display_failed(&display, errno);

		if (event.type == EV_MSC && event.code == MSC_SCAN) {
			scan = event.value;
		} else if (event.type == EV_KEY) {
			print_key(scan, &event);
			released += count && !event.value;
		} else if (event.type == EV_SYN && event.code == SYN_DROPPED) {
			warning("some keys were lost, as the output was not read");
		}
	}
	if (released < count)
		die("time ran out after %d of %d keys", released, count);

	return EXIT_SUCCESS;
}

const struct command keys_command = {
	.name = "keys",
	.operands = "",
	.summary = "Print the keypad's presses and releases",
	.details = "Each is a line such as \"S5 down KEY_NUMERIC_4\".\n",
	.options = { options },
	.run = run,
};
