// SPDX-License-Identifier: GPL-2.0
/*
 * A module's UART on a pty or a Unix socket, in real time.
 *
 * Neither has a baud rate, so bytes are put on a wire of our own at the
 * module's rate. Neither has MB, and a client cannot tell when that wire has
 * drained, so by default the wire also waits for the module, as CTS would.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "host.h"

#define SECOND		1000000000ULL
#define FRAME_NS	(SECOND / 30)
/* The module has been on for this long at the start: more than any start-up takes. */
#define HEAD_START	(10 * SECOND)

struct live {
	const struct arguments *args;
	struct vfdsim *sim;
	char where[sizeof(((struct sockaddr_un *)0)->sun_path)];
	int listener, client;
	bool client_left;

	__u8 pending[256];
	size_t taken, len;
	__u64 wire_free;

	__u64 drawn_at, drawn_generation, drawn_violations;
	struct vfdsim_violation latest;
};

static sig_atomic_t interrupted;

static void interrupt(int number)
{
	interrupted = number;
}

static __u64 clock_ns(void)
{
	static __u64 origin;
	struct timespec time;
	__u64 now;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now = time.tv_sec * SECOND + time.tv_nsec;
	origin = origin ?: now;
	return now - origin + HEAD_START;
}

static void open_pty(struct live *live)
{
	struct termios termios;
	int slave;

	live->client = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (live->client < 0 || grantpt(live->client) || unlockpt(live->client) ||
	    ptsname_r(live->client, live->where, sizeof(live->where)))
		err(EXIT_TROUBLE, "cannot make a pty");

	/* Held open for good, so that the pty stays raw and outlives each client. */
	slave = open(live->where, O_RDWR | O_NOCTTY);
	if (slave < 0 || tcgetattr(slave, &termios))
		err(EXIT_TROUBLE, "%s", live->where);
	cfmakeraw(&termios);
	if (tcsetattr(slave, TCSANOW, &termios))
		err(EXIT_TROUBLE, "%s", live->where);
}

static void open_socket(struct live *live)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = live->args->socket;

	if (!*path || strlen(path) >= sizeof(address.sun_path))
		errx(EXIT_TROUBLE, "a socket's path must be 1 to %zu bytes long",
		     sizeof(address.sun_path) - 1);
	memcpy(address.sun_path, path, strlen(path));
	memcpy(live->where, address.sun_path, sizeof(live->where));

	live->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
	if (live->listener < 0 ||
	    bind(live->listener, (struct sockaddr *)&address, sizeof(address)) ||
	    listen(live->listener, 1))
		err(EXIT_TROUBLE, "%s", path);
}

/* As on a wire, a reply that nobody reads is lost. */
static void send_reply(void *ctx, __u64 when, __u8 byte)
{
	struct live *live = ctx;

	if (live->client >= 0 && write(live->client, &byte, 1) < 0 &&
	    errno != EAGAIN && errno != EPIPE && errno != ECONNRESET)
		warn("%s", live->where);
}

static void note_violation(void *ctx, const struct vfdsim_violation *violation)
{
	struct live *live = ctx;

	live->latest = *violation;
	if (!isatty(STDOUT_FILENO) || !isatty(STDERR_FILENO))
		warnx("%s: %s", vfdsim_kind_name(violation->kind), violation->message);
}

static void take_input(struct live *live, int timeout_ms)
{
	struct pollfd poller = { live->client >= 0 ? live->client : live->listener, POLLIN, 0 };
	ssize_t len;

	if (live->taken < live->len || live->client_left)
		poller.fd = -1;
	if (poll(&poller, 1, timeout_ms) <= 0)
		return;

	if (live->client < 0) {
		live->client = accept4(live->listener, NULL, NULL, SOCK_NONBLOCK);
		return;
	}
	len = read(live->client, live->pending, sizeof(live->pending));
	if (len > 0) {
		live->taken = 0;
		live->len = len;
		live->wire_free = clock_ns();
	} else if (!len || errno != EAGAIN) {
		live->client_left = true;
	}
}

/* Puts on the wire what is due by @now. */
static void run_wire(struct live *live, __u64 now)
{
	struct vfdsim_status status;

	while (live->taken < live->len) {
		__u64 next;

		vfdsim_advance(live->sim, live->wire_free);
		vfdsim_status(live->sim, &status);
		if (!status.idle && !live->args->no_flow_control) {
			next = vfdsim_next_event(live->sim);
			if (next > now)
				return;
		} else {
			next = live->wire_free + (status.parity ? 11 : 10) * SECOND / status.baud;
			if (next > now)
				return;
			vfdsim_uart_byte(live->sim, next, status.baud, status.parity,
					 live->pending[live->taken++]);
		}
		live->wire_free = next;
	}
	vfdsim_advance(live->sim, now);
}

/* Nothing is left to send, to execute or to answer. */
static bool settled(const struct live *live)
{
	return live->taken == live->len && vfdsim_next_output(live->sim) == VFDSIM_NEVER;
}

static void draw(struct live *live)
{
	struct image glass = module_glass(live->sim);

	terminal_draw(&glass, live->args->columns);
	fflush(stdout);
}

static void redraw(struct live *live, __u64 now)
{
	__u64 violations = vfdsim_counters(live->sim)->violations;
	struct vfdsim_status status;

	vfdsim_status(live->sim, &status);
	if (now - live->drawn_at < FRAME_NS || (status.generation == live->drawn_generation &&
						violations == live->drawn_violations))
		return;
	live->drawn_at = now;
	live->drawn_generation = status.generation;
	live->drawn_violations = violations;

	/* Below the first line, which says where to connect. */
	fputs("\033[2H", stdout);
	draw(live);
	fputs("\033[J", stdout);
	if (violations)
		printf("%llu violations; the last is %s: %s\n", violations,
		       vfdsim_kind_name(live->latest.kind), live->latest.message);
	fflush(stdout);
}

static void serve(struct live *live, bool on_screen)
{
	while (!interrupted) {
		take_input(live, settled(live) ? 30 : 1);
		run_wire(live, clock_ns());
		if (on_screen)
			redraw(live, clock_ns());

		/* A client that has only shut down its sending side still gets its replies. */
		if (live->client_left && settled(live)) {
			if (live->args->once || live->listener < 0)
				return;
			close(live->client);
			live->client = -1;
			live->client_left = false;
		}
	}
}

int command_live(const struct arguments *args)
{
	struct vfdsim_hooks hooks = { .uart_tx = send_reply, .violation = note_violation };
	struct live live = { .args = args, .listener = -1, .client = -1 };
	bool on_screen = isatty(STDOUT_FILENO);
	struct image glass;
	bool violated;

	if (args->pty == !!args->socket)
		errx(EXIT_TROUBLE, "live needs one of --pty and --socket");
	if (args->once && args->pty)
		errx(EXIT_TROUBLE, "--once needs --socket");
	live.sim = module_create(args, VFDSIM_UART, &hooks, &live);

	signal(SIGPIPE, SIG_IGN);
	signal(SIGINT, interrupt);
	signal(SIGTERM, interrupt);
	signal(SIGHUP, interrupt);
	if (args->pty)
		open_pty(&live);
	else
		open_socket(&live);
	printf("%s%s on %s\n", on_screen ? "\033[H\033[J" : "", vfdsim_part(live.sim)->name,
	       live.where);
	fflush(stdout);

	serve(&live, on_screen);

	if (args->socket)
		unlink(args->socket);
	if (on_screen)
		redraw(&live, clock_ns() + FRAME_NS);
	else
		draw(&live);
	glass = module_glass(live.sim);
	violated = vfdsim_counters(live.sim)->violations;
	free(live.sim);
	if (args->out)
		image_write(args->out, &glass);
	return violated ? EXIT_VIOLATION : 0;
}
