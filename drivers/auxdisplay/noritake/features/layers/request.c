// SPDX-License-Identifier: GPL-2.0
/* Parses a request, which is one line of words. A raw PBM file follows the line of a layer. */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "features/layers/request.h"
#include "text/parse.h"

/* No valid word is longer than this. */
#define VFD_WORD_MAX	47

/* The settings that are one number. Those from %VFD_KEY_SPEED on make the layer move. */
enum vfd_key {
	VFD_KEY_ORDER,
	VFD_KEY_FOR,
	VFD_KEY_UNTIL_CLOSE,
	VFD_KEY_KEEP,
	VFD_KEY_SPEED,
	VFD_KEY_REPEAT,
	VFD_KEY_PAD,
	VFD_KEY_PAUSE,
	VFD_KEY_BOUNCE,
	VFD_KEYS
};

static const struct {
	const char *name;
	unsigned int max;
} vfd_keys[VFD_KEYS] = {
	[VFD_KEY_ORDER] = { "order", VFD_LAYER_MAX_ORDER },
	[VFD_KEY_FOR] = { "for_ms", VFD_LAYER_MAX_MS },
	[VFD_KEY_UNTIL_CLOSE] = { "until_close", 1 },
	[VFD_KEY_KEEP] = { "keep", 1 },
	[VFD_KEY_SPEED] = { "speed", VFD_SLIDE_MAX_SPEED },
	[VFD_KEY_REPEAT] = { "repeat", VFD_SLIDE_MAX_REPEAT },
	[VFD_KEY_PAD] = { "pad", 1 },
	[VFD_KEY_PAUSE] = { "pause_ms", VFD_SLIDE_MAX_PAUSE_MS },
	[VFD_KEY_BOUNCE] = { "bounce", 1 },
};

/* The part of a line that has not been parsed yet, and the word that was taken from it last */
struct vfd_words {
	const char *at, *end;
	char word[VFD_WORD_MAX + 1];
};

/* Takes the next word. Returns its length, which is 0 at the end of the line, or -EINVAL. */
static int vfd_next_word(struct vfd_words *words)
{
	int len = 0;

	while (words->at < words->end && isspace(*words->at))
		words->at++;
	for (; words->at < words->end && !isspace(*words->at); words->at++) {
		if (len == VFD_WORD_MAX || !*words->at)
			return -EINVAL;
		words->word[len++] = *words->at;
	}
	words->word[len] = '\0';

	return len;
}

/* A name consists of ASCII letters, digits, '-', '_' and '.'. */
bool vfd_layer_name_is_valid(const char *name)
{
	size_t len = strlen(name), i;

	for (i = 0; i < len; i++)
		if ((!isascii(name[i]) || !isalnum(name[i])) && !strchr("-_.", name[i]))
			return false;

	return len && len <= VFD_LAYER_NAME_MAX;
}

static int vfd_parse_name(struct vfd_request *request, struct vfd_words *words)
{
	int len = vfd_next_word(words);

	if (len < 0 || !vfd_layer_name_is_valid(words->word))
		return -EINVAL;
	memcpy(request->name, words->word, len);

	return 0;
}

static int vfd_parse_area(struct vfd_request *request, const struct vfd_part *part, char *value)
{
	unsigned int n[4];
	char *comma;
	int ret;

	while ((comma = strchr(value, ',')))
		*comma = ' ';
	ret = vfd_parse_numbers(value, n, ARRAY_SIZE(n));
	if (ret)
		return ret;
	if (!n[2] || !n[3] || n[0] + n[2] > part->width || n[1] + n[3] > part->height)
		return -ERANGE;

	request->area = (struct vfd_rect){ n[0], n[1], n[2], n[3] };

	return 0;
}

static int vfd_parse_direction(struct vfd_request *request, const char *value)
{
	unsigned int i;

	for (i = 0; vfd_directions[i]; i++) {
		if (vfd_parse_is(value, vfd_directions[i])) {
			request->slide.direction = i;
			request->moves = true;
			return 0;
		}
	}

	return -EINVAL;
}

/* Parses a word such as "order=3". A number goes into @numbers, and the rest into @request. */
static int vfd_parse_setting(struct vfd_request *request, const struct vfd_part *part, char *word,
			     unsigned int numbers[VFD_KEYS])
{
	char *value = strchr(word, '=');
	enum vfd_key key;

	if (!value)
		return -EINVAL;
	*value++ = '\0';

	if (vfd_parse_is(word, "area"))
		return vfd_parse_area(request, part, value);
	if (vfd_parse_is(word, "move"))
		return vfd_parse_direction(request, value);

	for (key = 0; key < VFD_KEYS; key++) {
		if (vfd_parse_is(word, vfd_keys[key].name)) {
			request->moves |= key >= VFD_KEY_SPEED;
			return vfd_parse_range(value, 0, vfd_keys[key].max, &numbers[key]);
		}
	}

	return -EINVAL;
}

static int vfd_parse_settings(struct vfd_request *request, const struct vfd_part *part,
			      struct vfd_words *words)
{
	unsigned int n[VFD_KEYS] = { [VFD_KEY_SPEED] = VFD_SLIDE_USUAL_SPEED, [VFD_KEY_PAD] = 1 };
	int ret;

	request->slide.direction = VFD_LEFT;
	while ((ret = vfd_next_word(words)) > 0) {
		ret = vfd_parse_setting(request, part, words->word, n);
		if (ret)
			return ret;
	}

	request->order = n[VFD_KEY_ORDER];
	request->for_ms = n[VFD_KEY_FOR];
	request->until_close = n[VFD_KEY_UNTIL_CLOSE];
	request->keep = n[VFD_KEY_KEEP];
	request->speed = n[VFD_KEY_SPEED];
	request->pause_ms = n[VFD_KEY_PAUSE];
	request->slide.repeat = n[VFD_KEY_REPEAT];
	request->slide.pad = n[VFD_KEY_PAD];
	vfd_slide_set_ends(&request->slide, n[VFD_KEY_BOUNCE], request->pause_ms, request->speed);

	return ret;
}

static int vfd_parse_line(struct vfd_request *request, const struct vfd_part *part,
			  struct vfd_words *words)
{
	int ret;

	if (vfd_next_word(words) < 0)
		return -EINVAL;

	if (vfd_parse_is(words->word, "layer"))
		request->kind = VFD_REQUEST_LAYER;
	else if (vfd_parse_is(words->word, "remove"))
		request->kind = VFD_REQUEST_REMOVE;
	else if (vfd_parse_is(words->word, "clear"))
		request->kind = VFD_REQUEST_CLEAR;
	else
		return -EINVAL;

	if (request->kind != VFD_REQUEST_CLEAR) {
		ret = vfd_parse_name(request, words);
		if (ret)
			return ret;
	}
	if (request->kind == VFD_REQUEST_LAYER)
		return vfd_parse_settings(request, part, words);

	return vfd_next_word(words) ? -EINVAL : 0;
}

/* Parses the header of the PBM file, and returns the header's length. */
static int vfd_parse_picture(struct vfd_request *request, const struct vfd_part *part,
			     const char *bytes, size_t len)
{
	struct vfd_slide *slide = &request->slide;
	unsigned int sides[2];
	int header;
	long size;

	header = vfd_parse_pbm(bytes, len, sides);
	if (header < 0)
		return header;
	size = vfd_bitmap_size(sides[0], sides[1]);
	if (size < 0)
		return size;

	request->size = size;
	slide->width = sides[0];
	slide->height = sides[1];
	if (!request->area.width) {
		request->area.width = min_t(unsigned int, slide->width, part->width);
		request->area.height = min_t(unsigned int, slide->height, part->height);
	}
	if (slide->end_to_end && vfd_slide_excess(slide, &request->area) <= 0)
		request->moves = false;

	return header;
}

/*
 * Parses the beginning of a request. Returns how many bytes come before the rows of its picture,
 * or -ENODATA if more bytes are needed to tell. The other errors are -EINVAL, -ERANGE and -E2BIG.
 */
int vfd_request_parse(struct vfd_request *request, const struct vfd_part *part, const char *bytes,
		      size_t len)
{
	struct vfd_words words = { .at = bytes, .end = memchr(bytes, '\n', len) };
	int line, ret;

	memset(request, 0, sizeof(*request));
	if (!words.end)
		return -ENODATA;
	line = words.end + 1 - bytes;

	ret = vfd_parse_line(request, part, &words);
	if (!ret && request->kind == VFD_REQUEST_LAYER)
		ret = vfd_parse_picture(request, part, bytes + line, len - line);

	return ret < 0 ? ret : line + ret;
}

/* Draws the layer that @request describes, as it is after moving @moved dots. */
void vfd_request_draw(const struct vfd_request *request, const u8 *rows, u64 moved,
		      struct vfd_dots *dots)
{
	struct vfd_bitmap bitmap = { request->slide.width, request->slide.height, rows };
	struct vfd_copies copies = { .count = 1 };

	if (request->moves)
		copies = vfd_slide_copies(&request->slide, &request->area, moved);
	vfd_dots_fill(dots, &request->area, false);
	vfd_bitmap_draw(&bitmap, &request->area, copies, dots);
}
