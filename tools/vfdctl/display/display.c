// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/display.h"
#include "parts.h"
#include "text/parse.h"

bool node_u32(const char *node, const char *property, u32 *value)
{
	size_t len;
	char *cell = read_file(format("%s/%s", node, property), &len);

	if (!cell || len != sizeof(*value))
		return false;
	memcpy(value, cell, len);
	*value = be32toh(*value);

	return true;
}

char *display_path(const struct display *display, const char *file)
{
	return *file == '/' ? format("%s", file) : format("%s/%s", display->dir, file);
}

bool display_has(const struct display *display, const char *file)
{
	return exists(display_path(display, file));
}

char *display_get(const struct display *display, const char *file)
{
	char *path = display_path(display, file);
	char *value = read_line(path);

	if (!value)
		die("cannot read %s: %s", path, access_hint(errno));

	return value;
}

/*
 * Returns the selected word of a file such as "a [b] c". Other values are returned whole, and
 * so is a file named "text", whose brackets are the user's own.
 */
char *display_choice(const struct display *display, const char *file)
{
	char *value = display_get(display, file), *open = strchr(value, '[');

	if (!open || !strcmp(basename(file), "text"))
		return value;

	return format("%.*s", (int)strcspn(open + 1, "]"), open + 1);
}

unsigned int display_number(const struct display *display, const char *file)
{
	return strtoul(display_get(display, file), NULL, 10);
}

/* Reads a rectangle. Its width is 0 if the file says "none", or if this part has no such file. */
struct vfd_rect display_area(const struct display *display, const char *file)
{
	const char *value = read_line(display_path(display, file));
	unsigned int n[4];

	if (!value || vfd_parse_numbers(value, n, ARRAY_SIZE(n)))
		return (struct vfd_rect){ };

	return (struct vfd_rect){ n[0], n[1], n[2], n[3] };
}

char *display_backlight(const struct display *display, const char *file)
{
	return format("/sys/class/backlight/%s/%s", display->name, file);
}

/* Returns the name in /dev of the display's child device that matches @pattern, or NULL. */
char *display_device(const struct display *display, const char *pattern)
{
	char *path = matches(format("%s/device/%s", display->dir, pattern))[0];

	return path ? basename(path) : NULL;
}

/*
 * Returns a property of the display's node, or of its description on a tty; or NULL if it is
 * absent. Only the value of a property that is a string is of use.
 */
const char *display_property(const struct display *display, const char *name)
{
	char *lines, *line;

	if (*display->node)
		return read_file(format("%s/%s", display->node, name), NULL);

	lines = read_file(display_path(display, "device/properties"), NULL);
	while ((line = strsep(&lines, "\n")))
		if (!strcmp(strsep(&line, "="), name))
			return line ?: "";

	return NULL;
}

void display_at(struct display *display, const char *dir)
{
	const struct vfd_part *part;
	u32 rotation = 0;
	char *model;

	*display = (struct display){ .name = basename(dir), .dir = dir };
	display->node = resolve(display_path(display, "device/of_node"));
	display->bus = basename(resolve(display_path(display, "device/subsystem")));
	node_u32(display->node, "rotation", &rotation);
	if (!*display->node && display_has(display, "device/tty")) {
		display->tty = display_get(display, "device/tty");
		display->bus = "serial";
		rotation = atoi(display_property(display, "rotation") ?: "0");
	}
	display->rotated = rotation;

	model = display_get(display, "model");
	part = model_find(model);
	if (part)
		display->part = *part;
	if (!part || (!part->width &&
		      vfd_part_set_size(&display->part, display_number(display, "width"),
					display_number(display, "height"))))
		die("%s is a %s, which only a newer vfdctl knows", display->name, model);
}

/*
 * Returns the sysfs directory of the display that -d names, or else of the first display; or
 * NULL.
 */
const char *display_chosen_dir(void)
{
	const char *name = cli_display();
	unsigned int number;
	char *dir;

	if (!name)
		return matches(DISPLAYS)[0];

	name = skip_spaces(name);
	if (vfd_parse_numbers(name + (strncasecmp(name, "vfd", 3) ? 0 : 3), &number, 1))
		bad_usage("a display is named like vfd0 or 0, not \"%s\"", name);
	dir = format("/sys/class/vfd/vfd%u", number);

	return exists(dir) ? dir : NULL;
}

void display_open(struct display *display)
{
	const char *dir = display_chosen_dir();

	if (!dir && matches(DISPLAYS)[0])
		die("there is no display %s; \"vfdctl list\" shows those that there are",
		    cli_display());
	if (!dir)
		die("there is no display; \"vfdctl doctor\" can tell why");

	display_at(display, dir);
}

void display_from_model(struct display *display, const char *model)
{
	const struct vfd_part *part = model_find(model);

	if (!part || !part->width)
		bad_usage("%s", model_complaint(model));

	*display = (struct display){ .node = "", .bus = "", .part = *part };
}

/* Waits until everything that was written is on the glass. Returns 0 or an errno. */
int display_sync(const struct display *display)
{
	char *name = display_device(display, "graphics/fb*");
	int fd = name ? open(format("/dev/%s", name), O_RDONLY) : -1, error;
	u32 screen = 0;

	/* A user who may not open the framebuffer cannot wait, but can still read the state. */
	if (fd < 0)
		return strcmp(display_get(display, "state"), "offline") ? 0 : EIO;

	error = ioctl(fd, FBIO_WAITFORVSYNC, &screen) ? errno : 0;
	close(fd);

	return error;
}

void display_failed(const struct display *display, int error)
{
	if (error == EIO)
		die("%s is offline; \"vfdctl doctor -d %s\" can tell why", display->name,
		    display->name);

	die("%s: %s", display->name, error == ENODEV ? "it has gone" : strerror(error));
}

void display_wait(const struct display *display)
{
	int error = display_sync(display);

	if (error)
		display_failed(display, error);
}

/* Returns the name that the manual and the overlays use for one of the kernel's buses. */
const char *display_bus_name(const char *bus)
{
	return !strcmp(bus, "serial") ? "uart" : !strcmp(bus, "platform") ? "parallel" : bus;
}
