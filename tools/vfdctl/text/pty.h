/* SPDX-License-Identifier: GPL-2.0 */
/* Runs a program on a pseudo-terminal of its own. */
#ifndef VFDCTL_PTY_H
#define VFDCTL_PTY_H

#include <sys/types.h>

/**
 * struct pty - a running program
 * @fd: the master side of the program's terminal
 * @pid: the program's process
 * @keys: the file descriptor that the program's keys come from, or -1
 * @has_had_keys: at least one key has been read from @keys
 */
struct pty {
	int fd;
	pid_t pid;
	int keys;
	bool has_had_keys;
};

void pty_start(struct pty *pty, char **command, int columns, int rows);
void pty_pass_keys(struct pty *pty);
int pty_finish(struct pty *pty);

#endif
