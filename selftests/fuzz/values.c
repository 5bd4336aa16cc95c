// SPDX-License-Identifier: GPL-2.0
/* Values written to sysfs, which come with a NUL after them, and the drawing of such text. */
#include "features/effects/effects.h"
#include "bench.h"
#include "fuzz.h"
#include "parts.h"
#include "text/parse.h"

static void check_numbers(const char *value, unsigned int count)
{
	unsigned int numbers[4];
	int ret = vfd_parse_numbers(value, numbers, count);
	char *end;

	assert(!ret || ret == -EINVAL || ret == -ERANGE);
	value += strncmp(value, "\xef\xbb\xbf", 3) ? 0 : 3;
	for (unsigned int i = 0; i < count && !ret; i++, value = end)
		assert(strtoll(value, &end, 10) == numbers[i] && end != value);
	assert(ret || !*skip_spaces(value));
}

static void check_pbm(const char *value, size_t len)
{
	unsigned int sides[2];
	int header = vfd_parse_pbm(value, len, sides);

	assert(header == -EINVAL || header == -ENODATA ||
	       ((size_t)header <= len && sides[0] && sides[1]));
}

static void check_text(const char *value, size_t len, struct input *input)
{
	const struct vfd_part *part = vfd_part_find("noritake,gu280x16g-7003");
	struct vfd_rect area = { .x = choose(input, 140), .height = 8 << choose(input, 2) };
	struct vfd_layout layout = { .part = part, .font = &vfd_fonts[VFD_FONT_5X7], .spacing = 1 };
	struct vfd_pane pane = { .mode = choose(input, 3) };
	struct vfd_scroll scroll = { .direction = choose(input, 4), .pad = choose(input, 2) };
	u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
	int count = vfd_parse_text(value, len, scroll.text, VFD_SCROLL_MAX_CHARS);
	static struct vfd_dots dots;

	assert(count == -E2BIG || count == -EINVAL ||
	       (count >= 0 && count <= VFD_SCROLL_MAX_CHARS));
	for (int i = 0; i < count; i++)
		assert(scroll.text[i] == '\n' || (scroll.text[i] >= ' ' && scroll.text[i] != 0x7f));
	if (count <= 0)
		return;

	area.width = 1 + choose(input, 140);
	scroll.len = count;
	scroll.font = choose(input, VFD_FONT_COUNT);
	scroll.bounce = choose(input, 2);
	scroll.with_contents = choose(input, 2);
	vfd_marquee_draw(&scroll, NULL, &area, choose(input, 256) * 7, &dots);

	pane.len = MIN(count, VFD_PANE_MAX_CHARS);
	memcpy(pane.text, scroll.text, sizeof(pane.text));
	if (!vfd_pane_layout(&layout, &area))
		vfd_pane_flow(&pane, &layout, cells);
}

void fuzz(struct input *input)
{
	size_t len;
	char *value = (char *)take(input, &len);
	unsigned int number;
	u8 bytes[3];

	value = realloc(value, len + 1);
	value[len] = '\0';

	check_numbers(value, 1);
	check_numbers(value, 4);
	assert(vfd_parse_range(value, 3, 315, &number) || (number >= 3 && number <= 315));
	assert(vfd_parse_hex(value, bytes, sizeof(bytes)) || len >= 2 * sizeof(bytes));
	assert(!vfd_parse_is(value, "a b") || (strcasestr(value, "a") && strcasestr(value, "b")));
	check_pbm(value, len);
	check_text(value, len, input);
	free(value);
}
