// SPDX-License-Identifier: GPL-2.0
/* Turns a display's description into a software node, which the core reads like a device tree. */
#include <linux/ctype.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bus/tty.h"

#define VFD_TTY_MAX_PROPERTIES	40
#define VFD_TTY_MAX_NUMBERS	40

/**
 * struct vfd_tty_parser - the properties that have been read so far
 * @copy: the description, which the parser cuts into names and values
 * @properties: the properties, followed by an empty entry
 * @numbers: the values of those properties that are numbers
 * @number_count: how many of @numbers are in use
 */
struct vfd_tty_parser {
	struct vfd_tty_description copy;
	struct property_entry properties[VFD_TTY_MAX_PROPERTIES + 1];
	u32 numbers[VFD_TTY_MAX_NUMBERS];
	unsigned int number_count;
};

static int vfd_tty_parse_line(struct vfd_tty_parser *parser, char *line,
			      struct property_entry *property)
{
	u32 *numbers = parser->numbers + parser->number_count;
	const char *name = strsep(&line, "=");
	unsigned int count;

	if (!line) {
		*property = PROPERTY_ENTRY_BOOL(name);
		return 0;
	}
	if (!isdigit(*line)) {
		*property = PROPERTY_ENTRY_STRING(name, line);
		return 0;
	}

	for (count = 0; line; count++) {
		if (parser->number_count++ == VFD_TTY_MAX_NUMBERS)
			return -E2BIG;
		if (kstrtou32(strsep(&line, " "), 0, &numbers[count]))
			return -EINVAL;
	}
	*property = PROPERTY_ENTRY_U32_ARRAY_LEN(name, numbers, count);

	return 0;
}

static int vfd_tty_parse(struct vfd_tty_parser *parser)
{
	char *rest = parser->copy.text, *line;
	unsigned int count = 0;
	int ret;

	while ((line = strsep(&rest, "\n"))) {
		if (!*line)
			continue;
		if (count == VFD_TTY_MAX_PROPERTIES)
			return -E2BIG;

		ret = vfd_tty_parse_line(parser, line, &parser->properties[count++]);
		if (ret)
			return ret;
	}

	return 0;
}

/* Gives @dev the properties in @text, whose format is that of &struct vfd_tty_description. */
int vfd_tty_add_node(struct device *dev, const char *text)
{
	struct vfd_tty_parser *parser;
	int ret;

	parser = kzalloc(sizeof(*parser), GFP_KERNEL);
	if (!parser)
		return -ENOMEM;

	strscpy(parser->copy.text, text, sizeof(parser->copy.text));
	ret = vfd_tty_parse(parser);
	if (!ret)
		ret = device_create_managed_software_node(dev, parser->properties, NULL);
	kfree(parser);

	return ret;
}
