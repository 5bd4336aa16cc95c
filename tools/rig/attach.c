// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: rig-attach TTY <DESCRIPTION
 *
 * Does for a guest that has only busybox what "vfdctl attach" does. When the display is
 * attached, this returns, and a child keeps the tty open until the adapter is unplugged.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../drivers/auxdisplay/noritake/bus/tty-abi.h"

int main(int argc, char **argv)
{
	struct vfd_tty_description description = { };
	struct serial_struct serial = { .flags = ASYNC_LOW_LATENCY };
	int fd, ldisc = VFD_TTY_LDISC;

	if (argc != 2 || !fread(description.text, 1, sizeof(description.text) - 1, stdin))
		errx(2, "usage: rig-attach TTY <DESCRIPTION");

	fd = open(argv[1], O_RDWR | O_NOCTTY);
	if (fd < 0 || ioctl(fd, TIOCSSERIAL, &serial) || ioctl(fd, TIOCSETD, &ldisc) ||
	    ioctl(fd, VFD_TTY_ATTACH, &description) || daemon(0, 0))
		err(1, "%s", argv[1]);

	return poll(&(struct pollfd){ .fd = fd }, 1, -1) < 0;
}
