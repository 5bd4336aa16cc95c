// SPDX-License-Identifier: GPL-2.0
/* Reads XBM, which is C source code. As in a PBM, 1 is lit. */
#include "pictures/image.h"

#define WORD_MAX	255

static bool is_in_word(int ch)
{
	return ch != EOF && !isspace(ch) && !strchr(",;{}[]=/", ch);
}

/* Skips a C comment whose first slash has been read. */
static void skip_comment(struct image *image)
{
	u8 kind = image_byte(image), last = 0, ch = 0;

	while (kind == '*' ? last != '*' || ch != '/' : kind == '/' && ch != '\n') {
		last = ch;
		ch = image_byte(image);
	}
}

/* Reads the next token: a name, a number or one brace. */
static void read_word(struct image *image, char word[WORD_MAX + 1])
{
	size_t len = 0;
	int ch;

	while (!is_in_word(ch = image_byte(image)) && ch != '{' && ch != '}')
		if (ch == '/')
			skip_comment(image);

	word[len++] = ch;
	if (is_in_word(ch)) {
		while (is_in_word(ch = image_byte(image)) && len < WORD_MAX)
			word[len++] = ch;
		ungetc(ch, image->file);
	}
	word[len] = '\0';
}

static unsigned int to_number(const struct image *image, const char *word)
{
	char *end;
	unsigned long number = strtoul(word, &end, 0);

	if (!isdigit(*word) || *end)
		image_damaged(image, "a number is missing");

	return min(number, UINT32_MAX);
}

static bool ends_in(const char *word, const char *end)
{
	return strlen(word) >= strlen(end) && !strcmp(word + strlen(word) - strlen(end), end);
}

/* Reads up to the brace, and returns how many bits each number has: 16 in an old file, or 8. */
static unsigned int read_header(struct image *image)
{
	unsigned int width = 0, height = 0, bits = 8;
	char word[WORD_MAX + 1];

	read_word(image, word);
	if (strcmp(word, "#define"))
		image_unknown(image);

	for (; *word != '{'; read_word(image, word)) {
		unsigned int *side = ends_in(word, "width") ? &width :
				     ends_in(word, "height") ? &height : NULL;

		if (!strcmp(word, "short"))
			bits = 16;
		if (side && !*side) {
			read_word(image, word);
			*side = to_number(image, word);
		}
	}
	image_set_size(image, width, height);

	return bits;
}

bool decode_xbm(struct image *image)
{
	unsigned int bits, number = 0;
	char word[WORD_MAX + 1];

	if (image->frames)
		return false;

	bits = read_header(image);
	for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
		if (i % image->width % bits == 0) {
			read_word(image, word);
			number = to_number(image, word);
		}
		image->grey[i] = number >> i % image->width % bits & 1 ? 255 : 0;
	}

	return true;
}
