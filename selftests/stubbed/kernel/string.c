// SPDX-License-Identifier: GPL-2.0
/* Formatting, with the kernel's printf extensions that the driver uses, and parsing. */
#include "internal.h"

static void put_pointer(FILE *out, const char **format, int width, const u8 *pointer)
{
	if (**format == 'e') {
		*format += strlen("e");
		fprintf(out, "-%s", strerrorname_np(-PTR_ERR(pointer)) ?: "E?");
	} else if (!strncmp(*format, "hN", 2)) {
		*format += strlen("hN");
		while (width--)
			fprintf(out, "%02x", *pointer++);
	} else if (isalnum(**format)) {
		panic("%%p%c has no stub", **format);
	} else {
		fputs("(pointer)", out);
	}
}

/* Formats one conversion. The C library does the work, except for the %p conversions. */
static void put_conversion(FILE *out, const char **format, va_list *args)
{
	size_t len = 1 + strspn(*format + 1, "-+ #0123456789.*hlz");
	char conversion = (*format)[len], spec[32] = "";
	int width = atoi(*format + 1);

	for (size_t i = 0; i <= len; i++) {
		if ((*format)[i] == '*') {
			width = va_arg(*args, int);
			sprintf(spec + strlen(spec), "%d", width);
		} else {
			strncat(spec, *format + i, 1);
		}
	}
	*format += len + 1;

	if (conversion == '%')
		fputc('%', out);
	else if (conversion == 'p')
		put_pointer(out, format, width, va_arg(*args, void *));
	else if (conversion == 's')
		fprintf(out, spec, va_arg(*args, char *));
	else if (strpbrk(spec, "lz"))
		fprintf(out, spec, va_arg(*args, long long));
	else
		fprintf(out, spec, va_arg(*args, int));
}

static bool has_pointer(const char *format)
{
	while ((format = strchr(format, '%'))) {
		format += 1 + strspn(format + 1, "0123456789*");
		if (*format == 'p')
			return true;
	}

	return false;
}

int vscnprintf(char *buf, size_t size, const char *format, va_list args)
{
	va_list rest;
	size_t len;
	char *text;
	FILE *out;

	if (!size)
		return 0;
	if (!has_pointer(format))
		return min_t(size_t, vsnprintf(buf, size, format, args), size - 1);

	out = open_memstream(&text, &len);
	va_copy(rest, args);
	while (*format)
		if (*format == '%')
			put_conversion(out, &format, &rest);
		else
			fputc(*format++, out);
	va_end(rest);
	fclose(out);
	strscpy(buf, text, size);
	free(text);

	return min(len, size - 1);
}

int scnprintf(char *buf, size_t size, const char *format, ...)
{
	va_list args;
	int len;

	va_start(args, format);
	len = vscnprintf(buf, size, format, args);
	va_end(args);

	return len;
}

ssize_t strscpy(char *to, const char *from, size_t size)
{
	size_t len = strnlen(from, size - 1);

	memcpy(to, from, len);
	to[len] = '\0';

	return from[len] ? -E2BIG : (ssize_t)len;
}

int match_string(const char *const *array, size_t count, const char *string)
{
	for (size_t i = 0; i < count && array[i]; i++)
		if (!strcmp(array[i], string))
			return i;

	return -EINVAL;
}

int kstrtou32(const char *text, unsigned int base, u32 *value)
{
	char *end;
	unsigned long long number = strtoull(text, &end, base);

	if (!isdigit(*text) || *end || number > U32_MAX)
		return -EINVAL;
	*value = number;

	return 0;
}
