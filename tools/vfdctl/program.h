/* SPDX-License-Identifier: GPL-2.0 */
/* A program on a pseudo-terminal of its own. */
#ifndef VFDCTL_PROGRAM_H
#define VFDCTL_PROGRAM_H

#include <sys/types.h>

struct pty {
	int fd;
	pid_t pid;
};

void pty_start(struct pty *pty, char **command, int columns, int rows);
int pty_finish(struct pty *pty);

#endif
