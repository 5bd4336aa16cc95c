// SPDX-License-Identifier: GPL-2.0
/*
 * Loads the line discipline. The kernel lets a new discipline replace another of the same number,
 * so the number is checked first.
 */
#include <unistd.h>

#include "attach/attach.h"

#define LDISCS		"/proc/tty/ldiscs"
#define MODPROBE	"PATH=$PATH:/usr/sbin:/sbin modprobe"

/* Finds a discipline by its @name, or if that is NULL, by its @number. Fills in the other. */
static bool find(const char **name, int *number)
{
	char *rest = read_file(LDISCS, NULL), *line, found[64];
	int its_number;

	if (!rest)
		die("cannot read " LDISCS ": %m");

	while ((line = strsep(&rest, "\n"))) {
		if (sscanf(line, "%63s %d", found, &its_number) != 2 ||
		    (*name ? strcmp(found, *name) : its_number != *number))
			continue;
		*name = format("%s", found);
		*number = its_number;
		return true;
	}

	return false;
}

/* Returns the name of the discipline that has @number, or NULL. */
const char *ldisc_name(int number)
{
	const char *name = NULL;

	return find(&name, &number) ? name : NULL;
}

/* Returns the number that /etc/modprobe.d or the kernel's command line gives, or else the usual. */
static int configured_number(void)
{
	FILE *plan = popen(MODPROBE " -D " TTY_MODULE " 2>/dev/null", "r");
	int number = VFD_TTY_LDISC;
	char word[PATH_MAX];

	while (plan && fscanf(plan, "%4095s", word) == 1)
		if (!strncmp(word, "ldisc=", strlen("ldisc=")))
			number = strtol(word + strlen("ldisc="), NULL, 0);
	if (plan)
		pclose(plan);

	return number;
}

/* Returns the discipline's number. @wanted is 0 unless the user has chosen one. */
int ldisc_load(int wanted)
{
	const char *ours = VFD_TTY_NAME, *other;
	int number;

	if (!find(&ours, &number)) {
		number = wanted ?: configured_number();
		other = ldisc_name(number);
		if (other)
			die("line discipline %d is taken by %s. Choose a number that %s lacks, %s",
			    number, other, LDISCS, "with --ldisc");

		if (system(format(MODPROBE " " TTY_MODULE " ldisc=%d", number)) ||
		    !find(&ours, &number))
			die("cannot load " TTY_MODULE "; \"vfdctl doctor\" can tell why");
	}
	if (wanted && number != wanted)
		die(TTY_MODULE " is already loaded, with line discipline %d", number);

	return number;
}
