// SPDX-License-Identifier: GPL-2.0
/* vfdctl send: shows a stream of the module's own commands. send/send.h explains how. */
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "display/hidden.h"
#include "send/host.h"
#include "send/send.h"

/* How often an offline display is tried again while the stream is silent */
#define RETRY_MS	1000

static int run(char **operands)
{
	const char *path = operands[0] && strcmp(operands[0], "-") ? operands[0] : NULL;
	struct pollfd input = { .events = POLLIN };
	static struct display display;
	static struct send send;
	u8 bytes[4096];
	ssize_t len;

	input.fd = path ? open(path, O_RDONLY | O_NOCTTY) : STDIN_FILENO;
	if (input.fd < 0)
		die("cannot open %s: %m", path);
	/* A directory opens, and fails only when it is read. */
	if (read(input.fd, bytes, 0) < 0)
		die("cannot read %s: %m", path ?: "standard input");

	display_open(&display);
	warn_of_any_layer(&display);
	host_open(&display);
	display_sync(&display);
	send.part = &display.part;
	send.rotated = display.rotated;
	send.in_packets =
		!strcmp(display_property(&display, "noritake,receive-mode") ?: "", "packet");
	send.write_only = !display_number(&display, "verified");
	send_begin(&send);

	for (;;) {
		/*
		 * While the display is offline the stream is still followed, and shows
		 * afterwards.
		 */
		if (!send_flush(&send) && !poll(&input, 1, RETRY_MS))
			continue;

		len = read(input.fd, bytes, sizeof(bytes));
		if (len <= 0)
			break;
		send_bytes(&send, bytes, len);
	}
	if (len < 0)
		die("cannot read %s: %m", path ?: "standard input");

	if (!send_flush(&send))
		display_failed(&display, EIO);
	display_wait(&display);

	return EXIT_SUCCESS;
}

const struct command send_command = {
	.name = "send",
	.operands = "[FILE]",
	.summary = "Show a stream of the module's own commands",
	.details = "The stream is what a program would send to the module's serial port, from\n"
		   "power-on. Without FILE it comes from standard input. This needs root.\n",
	.most = 1,
	.run = run,
};
