// SPDX-License-Identifier: GPL-2.0
/* Values that users type. They are as free in spacing and case as those of sysfs. */
#include "cli.h"
#include "text/parse.h"
#include "text/unicode.h"

int parse_int(const char *what, const char *value, int least, int most)
{
	char *end;
	long long number = strtoll(value, &end, 10);

	if (end == value || *skip_spaces(end) || number < least || number > most)
		bad_usage("%s must be a whole number from %d to %d, not \"%s\"", what, least, most,
			  value);

	return number;
}

double parse_real(const char *what, const char *value, double least, double most)
{
	char *end;
	double number = strtod(value, &end);

	if (end == value || *skip_spaces(end) || !(number >= least && number <= most))
		bad_usage("%s must be a number from %g to %g, not \"%s\"", what, least, most,
			  value);

	return number;
}

/* Returns the place of @value among @choices, which spaces separate. */
int parse_choice(const char *what, const char *value, const char *choices)
{
	char *rest = format("%s", choices);

	for (int i = 0; rest; i++)
		if (vfd_parse_is(value, strsep(&rest, " ")))
			return i;

	bad_usage("%s cannot be \"%s\"; the choices are: %s", what, value, choices);
}

/* As many numbers as @form, such as "X,Y", has parts. Spaces may stand for the commas. */
void parse_list(const char *what, const char *value, const char *form, unsigned int *numbers)
{
	char *spaced = format("%s", value);
	unsigned int count = 1;

	for (const char *at = form; *at; at++)
		count += *at == ',';
	for (char *at = spaced; (at = strchr(at, ','));)
		*at = ' ';

	if (vfd_parse_numbers(spaced, numbers, count))
		bad_usage("%s must be %s, in whole numbers from 0, not \"%s\"", what, form, value);
}

struct vfd_rect parse_area(const char *what, const char *value, unsigned int width,
			   unsigned int height)
{
	unsigned int n[4];

	parse_list(what, value, "X,Y,WIDTH,HEIGHT", n);
	if (!n[2] || !n[3] || n[0] + n[2] > width || n[1] + n[3] > height)
		bad_usage("%s %s is empty or leaves the %ux%u glass", what, value, width, height);

	return (struct vfd_rect){ n[0], n[1], n[2], n[3] };
}

char *text_utf8(const u16 *chars, unsigned int len)
{
	char bytes[3 * TEXT_MAX];
	int size = 0;

	while (len--)
		size += vfd_utf8_encode(*chars++, bytes + size);

	return format("%.*s", size, bytes);
}

/* What Windows calls Unicode. The driver has no character beyond U+FFFF. */
static char *text_from_utf16(const u8 *bytes, size_t len)
{
	bool big = bytes[0] == 0xfe;
	struct text text = { };

	for (size_t i = 2; i + 1 < len; i += 2) {
		u16 ch = bytes[i + !big] << 8 | bytes[i + big];

		if (text.len == TEXT_MAX)
			die("the text has over %d characters", TEXT_MAX);
		if (ch < 0xdc00 || ch > 0xdfff)
			text.chars[text.len++] = !ch || (ch >= 0xd800 && ch < 0xdc00) ? '?' : ch;
	}

	return text_utf8(text.chars, text.len);
}

static char *text_from_stdin(void)
{
	static char bytes[VFD_UTF8_MAX * TEXT_MAX + 2];
	size_t len = fread(bytes, 1, sizeof(bytes) - 1, stdin);

	if (ferror(stdin))
		die("cannot read standard input: %m");
	if (!feof(stdin))
		die("the text has over %d characters", TEXT_MAX);

	if (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2))
		return text_from_utf16((u8 *)bytes, len);
	if (strlen(bytes) < len)
		die("standard input holds NUL bytes, so it is not text; save it as UTF-8");

	return bytes;
}

void decode_text(struct text *text, const char *string)
{
	int len = vfd_parse_text(string, strlen(string), text->chars, TEXT_MAX);

	if (len < 0)
		die("the text has over %d characters", TEXT_MAX);
	text->len = len;
}

/* The words with spaces between them, or standard input if the only one is "-" */
void parse_text(struct text *text, char **words)
{
	char *all = !strcmp(words[0], "-") && !words[1] ? text_from_stdin() : words[0];

	while (*++words)
		all = format("%s %s", all, *words);
	decode_text(text, all);
}
