// SPDX-License-Identifier: GPL-2.0
/* Collects the facts of the doctor's report, and saves the report in a file. */
#include <fcntl.h>
#include <unistd.h>

#include "doctor/doctor.h"

#define REPORT_STEM	"vfd-report"

static const char *facts = "";

void doctor_fact(const char *name, const char *value)
{
	facts = format("%s%s %s\n", facts, name, value);
}

void report_print(FILE *file)
{
	fprintf(file, "--- vfdctl doctor ---\n%s--- end ---\n", facts);
}

/* Fails on a bad @path before any question is asked, without leaving an empty file behind. */
void report_check_path(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);

	if (fd >= 0)
		unlink(path);
	else if (errno == EEXIST)
		fd = open(path, O_WRONLY);
	if (fd < 0)
		die("cannot create %s: %m", path);
	close(fd);
}

/* Returns a file name in the current directory that no earlier report has. */
const char *report_free_name(void)
{
	const char *name = REPORT_STEM ".txt";

	for (unsigned int number = 2; exists(name); number++)
		name = format(REPORT_STEM "-%u.txt", number);

	return name;
}

void report_save(const char *path, bool replace)
{
	FILE *file = fopen(path, replace ? "w" : "wx");

	if (!file)
		die("cannot create %s: %m", path);
	report_print(file);
	output_close(file, path);
	printf("The report is in %s.\n", *resolve(path) ? resolve(path) : path);
}
