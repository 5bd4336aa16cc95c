// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
#include <utmp.h>

#include "text/pty.h"
#include "util.h"

static struct termios saved;

static void restore_keyboard(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &saved);
}

static void on_signal(int number)
{
	restore_keyboard();
	signal(number, SIG_DFL);
	raise(number);
}

/* Puts vfdctl's own terminal in raw mode, so that every key, even Ctrl-C, goes to the program. */
static void take_keyboard(void)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &saved))
		return;

	atexit(restore_keyboard);
	signal(SIGTERM, on_signal);
	signal(SIGINT, on_signal);
	signal(SIGHUP, on_signal);
	raw = saved;
	cfmakeraw(&raw);
	raw.c_oflag = saved.c_oflag;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

/* Runs in the child. If the program cannot be started, writes errno to the pipe @failure. */
static noreturn void exec_program(char **command, int terminal, int failure)
{
	int error;

	setenv("TERM", "xterm", true);
	unsetenv("COLUMNS");
	unsetenv("LINES");
	if (!login_tty(terminal))
		execvp(command[0], command);
	error = errno;
	_exit(write(failure, &error, sizeof(error)) < 0);
}

void pty_start(struct pty *pty, char **command, int columns, int rows)
{
	const struct winsize size = { .ws_row = rows, .ws_col = columns };
	int terminal = -1, failure[2], error;

	*pty = (struct pty){ .keys = -1 };
	pty->fd = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
	if (pty->fd >= 0 && !unlockpt(pty->fd) && !ioctl(pty->fd, TIOCSWINSZ, &size))
		terminal = open(ptsname(pty->fd), O_RDWR | O_NOCTTY);
	if (terminal < 0 || pipe2(failure, O_CLOEXEC))
		die("cannot make a terminal: %m");

	pty->pid = fork();
	if (pty->pid < 0)
		die("cannot start %s: %m", command[0]);
	if (!pty->pid)
		exec_program(command, terminal, failure[1]);

	close(terminal);
	close(failure[1]);
	if (read(failure[0], &error, sizeof(error)) > 0)
		die("cannot run %s: %s", command[0], strerror(error));
	close(failure[0]);

	/* A background process would be stopped if it read from or configured its terminal. */
	if (isatty(STDIN_FILENO) && tcgetpgrp(STDIN_FILENO) != getpgrp())
		return;
	pty->keys = STDIN_FILENO;
	take_keyboard();
}

/* Passes keys to the program, dropping any that it has no room for. Sends Ctrl-D after the last. */
void pty_pass_keys(struct pty *pty)
{
	char keys[256] = { CTRL('D') };
	ssize_t got = read(pty->keys, keys, sizeof(keys));

	pty->has_had_keys |= got > 0;
	if ((write(pty->fd, keys, got > 0 ? got : pty->has_had_keys) < 0 && errno != EAGAIN) ||
	    got <= 0)
		pty->keys = -1;
}

/* Returns the program's exit status, as a shell gives it. */
int pty_finish(struct pty *pty)
{
	int status;

	if (waitpid(pty->pid, &status, 0) < 0)
		die("cannot wait for the program: %m");
	close(pty->fd);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
