// SPDX-License-Identifier: GPL-2.0
/* Parses values from the command line. As in sysfs, extra spaces and capitals are accepted. */
#include "cli.h"
#include "text/parse.h"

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

/* Parses a number from 0 to 100, which may be followed by a percent sign. */
double parse_percent(const char *what, const char *value)
{
	const char *sign = strchr(value, '%');

	if (sign && !*skip_spaces(sign + 1))
		value = format("%.*s", (int)(sign - value), value);

	return parse_real(what, value, 0, 100);
}

bool parse_switch(const char *what, const char *value)
{
	return parse_choice(what, value, "off on no yes 0 1") % 2;
}

/* Returns the index of @value in @choices, which is a list of words separated by spaces. */
int parse_choice(const char *what, const char *value, const char *choices)
{
	char *rest = format("%s", choices);

	for (int i = 0; rest; i++)
		if (vfd_parse_is(value, strsep(&rest, " ")))
			return i;

	bad_usage("%s cannot be \"%s\"; the choices are: %s", what, value, choices);
}

/* Parses one number for each part of @form, such as "X,Y". Spaces may replace the commas. */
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
