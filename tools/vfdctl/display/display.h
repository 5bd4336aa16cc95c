/* SPDX-License-Identifier: GPL-2.0 */
/* A display, as sysfs shows it. */
#ifndef VFDCTL_DISPLAY_H
#define VFDCTL_DISPLAY_H

#include "base/part.h"
#include "cli.h"
#include "text/layout.h"

#define DISPLAYS	"/sys/class/vfd/vfd*"

/**
 * struct display - one display
 * @name: vfdN, or NULL if --model stands in for a real display
 * @dir: its directory in sysfs
 * @node: its node in the device tree, as a directory; or "" if it has none
 * @tty: the name of the tty that it is attached to, or NULL
 * @bus: spi, i2c, serial or platform; a display on a tty has "serial"
 * @part: the module's row in the table of parts
 * @rotated: the module is mounted upside down
 */
struct display {
	const char *name;
	const char *dir;
	const char *node;
	const char *tty;
	const char *bus;
	struct vfd_part part;
	bool rotated;
};

void display_at(struct display *display, const char *dir);
const char *display_chosen_dir(void);
void display_open(struct display *display);
void display_from_model(struct display *display, const char *model);
const char *display_property(const struct display *display, const char *name);

/* models.c */
const struct vfd_part *model_find(const char *model);
const char *model_complaint(const char *model);

/* @file is relative to the display's directory. */
char *display_path(const struct display *display, const char *file);
bool display_has(const struct display *display, const char *file);
char *display_get(const struct display *display, const char *file);
char *display_choice(const struct display *display, const char *file);
unsigned int display_number(const struct display *display, const char *file);
struct vfd_rect display_area(const struct display *display, const char *file);
char *display_backlight(const struct display *display, const char *file);
char *display_device(const struct display *display, const char *pattern);

/* features.c: the features that a driver can be built without, as far as vfdctl uses them */
enum feature { FEATURE_KEYPAD, FEATURE_COMMANDS, FEATURE_EFFECTS, FEATURE_LAYERS, FEATURES };

const char *feature_missing(const struct display *display, enum feature feature);
void feature_require(const struct display *display, enum feature feature);

/* areas.c */
struct vfd_rect display_parse_area(const struct display *display, const char *value);
bool scroll_is_running(const struct display *display);
struct vfd_rect scroll_area(const struct display *display);

/* text-node.c */
struct vfd_layout display_layout(const struct display *display);
char *display_text_path(const struct display *display);
int display_open_text(const struct display *display);
void display_print(const struct display *display, int fd, const char *bytes);

int display_sync(const struct display *display);
void display_wait(const struct display *display);
noreturn void display_failed(const struct display *display, int error);

const char *display_bus_name(const char *bus);
bool node_u32(const char *node, const char *property, u32 *value);

/* settings.c. Each change is undone at exit, unless settings_keep() is called after it. */
void setting_change(const struct display *display, const char *file, const char *value);
bool settings_apply(const struct display *display, const char *dir,
		    const struct cli_option *options);
void settings_print(const struct display *display, const char *dir);
void settings_skip_same(bool skip);
void settings_keep(void);
void settings_undo(void);

/* defaults.c. Calls @set for each file of the effects, with its default. */
void settings_reset_effects(const struct display *display, typeof(setting_change) *set);

#endif
