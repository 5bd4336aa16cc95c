// SPDX-License-Identifier: GPL-2.0
/* Reads the file of the adapters that udev attaches. packaging/udev-helper reads it too. */
#include "attach/attach.h"

#define BLANKS	" \t\r"

/* Returns the file's entries, ending in NULL. A missing file has none. */
char ***adapters_read(void)
{
	char *rest = read_file(ADAPTERS_FILE, NULL), *line;
	char ***entries = keep(calloc(rest ? strlen(rest) + 2 : 1, sizeof(*entries)));
	size_t count = 0;

	while ((line = strsep(&rest, "\n"))) {
		char **words = keep(calloc(strlen(line) + 1, sizeof(*words))), *word;
		size_t len = 0;

		while ((word = strsep(&line, BLANKS)) && *word != '#')
			if (*word)
				words[len++] = word;
		if (len)
			entries[count++] = words;
	}

	return entries;
}
