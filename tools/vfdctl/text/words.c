// SPDX-License-Identifier: GPL-2.0
/* Splits a line into words. Quotes and backslashes work as in a shell, but nothing is expanded. */
#include "cli.h"
#include "text/words.h"

/* Copies the word at @from to @to without its quotes, and returns what follows the word. */
static const char *copy_word(const char *from, char *to)
{
	char quote = 0;

	for (; *from && (quote || !isspace(*from)); from++) {
		bool escapes = *from == '\\' && from[1] && quote != '\'' &&
			       (!quote || strchr("\"\\$`", from[1]));

		if (escapes)
			*to++ = *++from;
		else if (*from == quote)
			quote = 0;
		else if (!quote && (*from == '\'' || *from == '"'))
			quote = *from;
		else
			*to++ = *from;
	}
	*to = '\0';
	if (quote)
		bad_usage("a %c has no partner; write \\%c for the character itself", quote, quote);

	return from;
}

/* Returns the words of @line, followed by NULL. They are valid as long as format()'s strings. */
char **split_words(const char *line)
{
	size_t size = strlen(line) + 1, count = 0;
	char **words = keep(calloc(size / 2 + 1, sizeof(*words)));
	char *room = keep(malloc(size));

	while (*(line = skip_spaces(line))) {
		words[count++] = room;
		line = copy_word(line, room);
		room += strlen(room) + 1;
	}

	return words;
}
