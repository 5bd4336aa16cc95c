// SPDX-License-Identifier: GPL-2.0
/* How choices, fonts, areas and text are written in the driver's sysfs files. */
#include "iface/sysfs.h"
#include "text/parse.h"

/* Returns the index of @buf among @names, which end with NULL, or -EINVAL. */
int vfd_match_choice(const char *const *names, const char *buf)
{
	int i;

	for (i = 0; names[i]; i++)
		if (vfd_parse_is(buf, names[i]))
			return i;

	return -EINVAL;
}

/* Appends one name to a list such as "a [b] c", which is @at bytes long. Returns the new length. */
int vfd_emit_choice(char *buf, int at, const char *name, bool chosen)
{
	return at + sysfs_emit_at(buf, at, chosen ? "%s[%s]" : "%s%s", at ? " " : "", name);
}

int vfd_emit_end(char *buf, int at)
{
	return at + sysfs_emit_at(buf, at, "\n");
}

int vfd_emit_choices(char *buf, const char *const *names, unsigned int chosen)
{
	unsigned int i;
	int at = 0;

	for (i = 0; names[i]; i++)
		at = vfd_emit_choice(buf, at, names[i], i == chosen);

	return vfd_emit_end(buf, at);
}

int vfd_emit_fonts(char *buf, const struct vfd_part *part, unsigned int chosen)
{
	unsigned int i;
	int at = 0;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (part->fonts & BIT(i))
			at = vfd_emit_choice(buf, at, vfd_fonts[i].name, i == chosen);

	return vfd_emit_end(buf, at);
}

int vfd_match_font(const struct vfd_part *part, const char *buf)
{
	int i;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (part->fonts & BIT(i) && vfd_parse_is(buf, vfd_fonts[i].name))
			return i;

	return -EINVAL;
}

int vfd_emit_area(char *buf, const struct vfd_rect *area)
{
	if (!area->width)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%u %u %u %u\n", area->x, area->y, area->width, area->height);
}

int vfd_emit_text(char *buf, const u16 *text, unsigned int len)
{
	char bytes[VFD_UTF8_MAX];
	int at = 0;

	while (len--) {
		int size = vfd_utf8_encode(*text++, bytes);

		at += sysfs_emit_at(buf, at, "%.*s", size, bytes);
	}

	return vfd_emit_end(buf, at);
}
