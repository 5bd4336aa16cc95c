// SPDX-License-Identifier: GPL-2.0
/* Finds out who uses a tty, without opening it: opening a tty asserts RTS. */
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "attach/attach.h"

/* The major numbers of the ptys' slaves, which sysfs does not list */
#define PTY_FIRST_MAJOR	136
#define PTY_LAST_MAJOR	143

/* Returns the kernel's name for the tty at @path, such as ttyUSB0, or NULL if that is no tty. */
const char *tty_name_of(const char *path)
{
	const char *device;
	struct stat status;

	if (stat(path, &status) || !S_ISCHR(status.st_mode))
		return NULL;
	if (major(status.st_rdev) >= PTY_FIRST_MAJOR && major(status.st_rdev) <= PTY_LAST_MAJOR)
		return format("pts%s", basename(resolve(path)));

	device = resolve(format("/sys/dev/char/%u:%u", major(status.st_rdev),
				minor(status.st_rdev)));

	return strstr(device, "/tty/") && !strstr(device, "/virtual/") ? basename(device) : NULL;
}

/* Returns the sysfs directory of the display that is attached to @tty, or NULL. */
const char *tty_display_dir(const char *tty)
{
	for (char **dir = matches(DISPLAYS); *dir; dir++)
		if (!strcmp(read_line(format("%s/device/tty", *dir)) ?: "", tty))
			return *dir;

	return NULL;
}

/* Returns the name of a program other than vfdctl that has @tty open, or NULL. */
const char *tty_other_user(const char *tty)
{
	const char *node = format("/dev/%s", tty), *name;
	char target[64];

	for (char **link = matches("/proc/[0-9]*/fd/*"); *link; link++) {
		ssize_t len = readlink(*link, target, sizeof(target));

		if (len != (ssize_t)strlen(node) || memcmp(target, node, len))
			continue;
		name = read_line(format("/proc/%d/comm", atoi(*link + strlen("/proc/"))));
		if (name && strcmp(name, "vfdctl"))
			return name;
	}

	return NULL;
}
