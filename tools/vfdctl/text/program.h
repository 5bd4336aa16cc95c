/* SPDX-License-Identifier: GPL-2.0 */
/* A program on a pseudo-terminal of its own. */
#ifndef VFDCTL_PROGRAM_H
#define VFDCTL_PROGRAM_H

#include <sys/types.h>

/**
 * struct pty - a running program
 * @fd: our end of its terminal
 * @pid: its process
 * @keys: the file that its keys come from, or -1
 * @has_had_keys: some have come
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
