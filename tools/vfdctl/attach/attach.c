// SPDX-License-Identifier: GPL-2.0
/* vfdctl attach: sets the driver's line discipline on a tty, and holds the tty open. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/serial.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attach.h"
#include "display/framebuffer.h"

/* How long the last picture, or the command that darkens the glass, may take to arrive */
#define LEAVE_SECONDS	10

/* How long the tty of an unplugged adapter may outlast its hang-up */
#define UNPLUG_MS	500

static void take_options_from_file(const char *path, const char *tty)
{
	int count = 0;

	for (char ***entry = adapters_read(); *entry; entry++) {
		if (strcmp(tty_name_of(**entry) ?: "", tty))
			continue;
		while ((*entry)[count])
			count++;
		return cli_add_arguments(count, *entry);
	}

	bad_usage("attach needs --model, or a line for %s in %s", path, ADAPTERS_FILE);
}

static void check_tty_is_free(const char *path, const char *tty)
{
	const char *dir = tty_display_dir(tty), *user = tty_other_user(tty);

	if (dir)
		die("%s is already attached, as %s", path, basename(dir));
	if (user)
		die("%s has %s open; \"vfdctl doctor\" tells how to stop that", user, path);
}

/* An FTDI adapter then holds replies for 1 ms and not 16. Other adapters ignore or refuse this. */
static void ask_for_low_latency(int fd)
{
	struct serial_struct serial;

	if (ioctl(fd, TIOCGSERIAL, &serial))
		return;
	serial.flags |= ASYNC_LOW_LATENCY;
	ioctl(fd, TIOCSSERIAL, &serial);
}

/* Prints the warnings and errors that the driver has logged. Returns whether there were any. */
static bool relay_log(int log)
{
	char record[1024], *text;
	bool any = false;
	ssize_t len;

	while ((len = read(log, record, sizeof(record) - 1)) > 0) {
		record[len] = '\0';
		text = strstr(record, ";" TTY_MODULE " ");
		/* A record begins with its priority, in which 4 is a warning. */
		if (!text || atoi(record) % 8 > 4 || strstr(text, "probe of") ||
		    strstr(text, "probe with"))
			continue;

		text = strstr(text, ": ") + strlen(": ");
		if (!strncmp(text, "error ", strlen("error ")) && strstr(text, ": "))
			text = strstr(text, ": ") + strlen(": ");
		warning("%s", attach_in_options(format("%.*s", (int)strcspn(text, "\n"), text)));
		any = true;
	}

	return any;
}

static void bind_display(int fd, const char *path, int ldisc,
			 const struct vfd_tty_description *description)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), error;

	lseek(log, 0, SEEK_END);
	if (ioctl(fd, TIOCSETD, &ldisc))
		die("cannot set the line discipline of %s: %m", path);

	ask_for_low_latency(fd);
	error = ioctl(fd, VFD_TTY_ATTACH, description) ? errno : 0;
	if (relay_log(log) && error)
		exit(EXIT_FAILURE);
	if (error)
		die("cannot attach %s: %s; \"sudo dmesg\" may say more", path, strerror(error));
	close(log);
}

static void on_alarm(int number)
{
	_exit(EXIT_SUCCESS);
}

/* A picture that nobody updates would burn in, so by default the glass goes dark. */
static void leave(const char *tty)
{
	const char *dir = tty_display_dir(tty);
	static struct framebuffer fb;
	struct display display;

	if (!dir)
		return;

	signal(SIGALRM, on_alarm);
	alarm(LEAVE_SECONDS);
	display_at(&display, dir);
	fb_open(&fb, &display, true);
	if (!attach_keeps_picture())
		ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	display_sync(&display);
}

/* Returns a descriptor that becomes readable when a signal asks the program to end. */
static int catch_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	return signalfd(-1, &signals, 0);
}

static int run(char **operands)
{
	const char *path = operands[0], *tty = tty_name_of(path), *dir;
	struct vfd_tty_description description = { };
	struct pollfd events[2] = { };
	struct stat before, after;
	int ldisc;

	if (attach_has_options())
		attach_describe(&description);
	if (!tty && !exists(path))
		die("there is no %s; is the adapter plugged in?", path);
	if (!tty)
		die("%s is not a serial port", path);
	if (!attach_has_options()) {
		take_options_from_file(path, tty);
		attach_describe(&description);
	}
	ldisc = attach_ldisc_option();
	if (geteuid())
		die("attach needs root; use sudo");

	check_tty_is_free(path, tty);
	ldisc = ldisc_load(ldisc);
	events[1] = (struct pollfd){ .fd = catch_signals(), .events = POLLIN };
	events[0].fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (events[0].fd < 0)
		die("cannot open %s: %m", path);
	ioctl(events[0].fd, TIOCEXCL);
	bind_display(events[0].fd, path, ldisc, &description);

	dir = tty_display_dir(tty);
	printf("%s is attached as %s. The display stays until this command ends.\n", path,
	       basename(dir ?: "?"));
	fflush(stdout);

	while (poll(events, ARRAY_SIZE(events), -1) < 0 && errno == EINTR)
		;
	if (events[1].revents) {
		leave(tty);
		ioctl(events[0].fd, TIOCSETD, &(int){ N_TTY });
		return EXIT_SUCCESS;
	}

	/* While the tty is open, an adapter that is plugged in again would get another name. */
	fstat(events[0].fd, &before);
	close(events[0].fd);
	sleep_ms(UNPLUG_MS);
	if (!stat(path, &after) && after.st_ino == before.st_ino)
		die("%s was hung up, perhaps by a getty", path);
	printf("%s was unplugged.\n", path);

	return EXIT_SUCCESS;
}

const struct command attach_command = {
	.name = "attach",
	.operands = "TTY",
	.summary = "Drive a display on a USB-serial adapter, or on another serial port",
	.details = "This needs root, and runs for as long as the display is attached. Without\n"
		   "options, it takes those of the port's line in " ADAPTERS_FILE ".\n",
	.least = 1,
	.most = 1,
	.options = { attach_options },
	.run = run,
};
