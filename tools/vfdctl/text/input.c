// SPDX-License-Identifier: GPL-2.0
#include "text/cells.h"
#include "text/control.h"
#include "text/input.h"
#include "text/parse.h"
#include "text/unicode.h"

#define BYTE_ORDER_MARK	0xfeff

static bool is_surrogate(u32 unit, u32 first)
{
	return unit >= first && unit < first + 0x400;
}

static size_t decode_utf16(const u8 *bytes, size_t len, bool big, u32 *ch)
{
	u32 low;

	if (len < 2)
		return 0;
	*ch = bytes[!big] << 8 | bytes[big];
	if (!is_surrogate(*ch, 0xd800)) {
		*ch = is_surrogate(*ch, 0xdc00) ? '?' : *ch;
		return 2;
	}

	if (len < 4)
		return 0;
	low = bytes[2 + !big] << 8 | bytes[2 + big];
	*ch = is_surrogate(low, 0xdc00) ? 0x10000 + ((*ch - 0xd800) << 10) + low - 0xdc00 : '?';

	return *ch == '?' ? 2 : 4;
}

static bool is_unfinished_utf8(const char *bytes, size_t len)
{
	struct vfd_utf8 utf8 = { };
	u32 ch;

	while (len--)
		if (!vfd_utf8_accepts(&utf8, *bytes) || vfd_utf8_add(&utf8, *bytes++, &ch))
			return false;

	return true;
}

/*
 * Decodes one character: as UTF-16 after a byte order mark, else as UTF-8, or failing that as
 * Windows-1252. Returns its length, or 0 if it is incomplete and @more says that bytes will
 * follow.
 */
size_t decode_char(struct decoder *decoder, const char *bytes, size_t len, bool more, u32 *ch)
{
	size_t used;

	if (!decoder->encoding) {
		if (len < 2 && more && (u8)bytes[0] >= 0xfe)
			return 0;
		decoder->encoding = len < 2 ? ENCODING_UTF8 :
				    !memcmp(bytes, "\xff\xfe", 2) ? ENCODING_UTF16_LE :
				    !memcmp(bytes, "\xfe\xff", 2) ? ENCODING_UTF16_BE :
				    ENCODING_UTF8;
	}
	if (decoder->encoding == ENCODING_UTF8)
		return more && is_unfinished_utf8(bytes, len) ? 0 : vfd_parse_char(bytes, len, ch);

	*ch = '?';
	used = decode_utf16((const u8 *)bytes, len, decoder->encoding == ENCODING_UTF16_BE, ch);
	if (used || more)
		return used;
	*ch = '?';

	return len;
}

/* A text that is too long is an error, unless @may_cut. */
static void decode_bytes(struct text *text, const char *bytes, size_t len, bool may_cut)
{
	struct vfd_control control = { };
	struct decoder decoder = { };
	u32 ch = 0, last;

	text->len = 0;
	for (size_t at = 0; at < len;) {
		last = ch;
		at += decode_char(&decoder, bytes + at, len - at, false, &ch);
		if (!ch)
			die("standard input holds NUL bytes, so it is not text; save it as UTF-8");
		if (vfd_control_add(&control, min(ch, 0xff)) != VFD_TEXT_BYTE ||
		    ch == BYTE_ORDER_MARK || (ch == '\n' && last == '\r'))
			continue;

		if (text->len == TEXT_MAX && may_cut)
			break;
		if (text->len == TEXT_MAX)
			die("the text has over %d characters", TEXT_MAX);
		text->chars[text->len++] = ch == '\r' || ch == '\n' ? '\n' : ch == '\t' ? ' ' :
					   ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
	}

	while (text->len && text->chars[text->len - 1] == '\n')
		text->len--;
}

void decode_text(struct text *text, const char *string)
{
	decode_bytes(text, string, strlen(string), false);
}

static void read_text(struct text *text, bool may_cut)
{
	/* The buffer has room for a colour escape sequence before each character. */
	static char bytes[32 * TEXT_MAX];
	size_t len = fread(bytes, 1, sizeof(bytes), stdin);

	if (ferror(stdin))
		die("cannot read standard input: %m");
	if (!feof(stdin) && !may_cut)
		die("the text has over %d characters", TEXT_MAX);

	decode_bytes(text, bytes, len, may_cut);
}

static void join_text(struct text *text, char **words, bool may_cut)
{
	FILE *memory;
	size_t len;
	char *all;

	if (!strcmp(words[0], "-") && !words[1]) {
		read_text(text, may_cut);
		return;
	}

	memory = allocated(open_memstream(&all, &len));
	fputs(*words, memory);
	while (*++words)
		fprintf(memory, " %s", *words);
	fclose(memory);
	decode_bytes(text, keep(all), len, may_cut);
}

/* Joins @words with spaces into @text. The single word "-" reads standard input instead. */
void parse_text(struct text *text, char **words)
{
	join_text(text, words, false);
}

/* Like parse_text(), but takes only the beginning of a text that is too long. */
void parse_text_start(struct text *text, char **words)
{
	join_text(text, words, true);
	/* Leave room for characters that take several cells each. */
	text->len = min(text->len, TEXT_MAX / VFD_MAX_CELLS);
}

/* Removes the blanks at the end of each line, and the empty lines at the end of the text. */
void trim_lines(struct text *text)
{
	unsigned int len = 0;

	for (unsigned int i = 0; i < text->len; i++) {
		while (text->chars[i] == '\n' && len && text->chars[len - 1] == ' ')
			len--;
		text->chars[len++] = text->chars[i];
	}
	while (len && text->chars[len - 1] <= ' ')
		len--;
	text->len = len;
}

/* Encodes @ch as UTF-8, and returns the length. */
unsigned int utf8_encode(u32 ch, char *bytes)
{
	if (ch <= 0xffff)
		return vfd_utf8_encode(ch, bytes);

	for (int i = VFD_UTF8_MAX - 1; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = 0xf0 | ch;

	return VFD_UTF8_MAX;
}

char *text_utf8(const u32 *chars, unsigned int len)
{
	char bytes[VFD_UTF8_MAX * TEXT_MAX];
	int size = 0;

	while (len--)
		size += utf8_encode(*chars++, bytes + size);

	return format("%.*s", size, bytes);
}

/*
 * Returns the text as UTF-8 with one character for each cell that the driver will use; sets
 * @count.
 */
char *text_as_cells(const u32 *chars, unsigned int len, unsigned int *count)
{
	const char *given = text_utf8(chars, len);
	u32 wide[TEXT_MAX];
	u16 cells[TEXT_MAX];
	int got = vfd_parse_text(given, strlen(given), cells, TEXT_MAX);

	if (got < 0)
		die("the text has over %d characters", TEXT_MAX);
	for (int i = 0; i < got; i++)
		wide[i] = cells[i];
	*count = got;

	return text_utf8(wide, got);
}
