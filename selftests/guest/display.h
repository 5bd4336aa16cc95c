/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture of the guest tests: a display as a program sees it, and its glass
 * as the simulator sees it.
 *
 * Every test starts on display number $VFD, with a dark screen and the default
 * settings, but with refreshes off. With $OFFLINE set, the module need not
 * answer, and the fixture leaves the display as probe left it.
 *
 * A test fails if the simulator records a violation, or a write to the EEPROM
 * that the test has not added to vfd.eeprom_writes.
 *
 * A display that the simulator does not know is somebody's real module. There
 * the fixture skips every test but those defined with SAFE_TEST().
 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tap.h"
#include "typeset.h"

/*
 * Defines a test that may run on a real module. The test must pass on every part
 * and bus, or skip by lacks(), and it may use the simulator only if vfd.simulated.
 * It must not rebind, suspend, reset the module, send raw commands, use the port
 * or write the EEPROM. It also fails if the driver finds a fault on the link.
 */
#define SAFE_TEST(name)	TAP_TEST(name, true)

struct display {
	unsigned int number;
	bool simulated;
	unsigned int width, height;
	bool gu7000;
	bool rotated;
	int fb;
	long long eeprom_writes;
};

extern struct display vfd;

void display_open(struct display *display, unsigned int number);
void display_close(struct display *display);
/* Writes the default settings, and clears the text and the picture. */
void display_reset(const struct display *display);

/* Each of these functions returns a path that is valid until the next call of any of them. */
const char *sys_path(const struct display *display, const char *name);
const char *sim_path(const struct display *display, const char *name);
const char *backlight_path(const struct display *display, const char *name);
const char *lcd_path(const struct display *display);
const char *fb_path(const struct display *display);

/* Returns whether @act may be done, which is only on a simulated module. Logs a refusal. */
bool may_risk(const char *act);
/*
 * Writes to a file, and returns 0 or an errno. Without the simulator, it returns
 * ECANCELED for any file but the text node and the display's harmless settings.
 */
int put_bytes(const char *path, const void *bytes, size_t len);
int put(const char *path, const char *text);
/* Returns a file's text without the last newline. The text is valid until the next call. */
const char *get(const char *path);

/* These two call put() on a file of display $VFD: in sysfs, and among the simulator's files. */
int set(const char *name, const char *value);
int sim_set(const char *name, const char *value);
/* Returns whether display $VFD has this file in sysfs. */
bool has(const char *name);
/* Returns whether its node, or on a tty its description, has this property. */
bool has_property(const char *name);
/* The opposite of has(). If the file is missing, it also marks the test as skipped. */
bool lacks(const char *name);
/* Returns one of the driver's counters in debugfs. */
long long counter(const struct display *display, const char *name);
long long now_us(void);

/* Returns a value from the simulator's file "status". */
long long sim_status(const struct display *display, const char *name);
bool sim_config(const struct display *display, const char *setting);

/* Waits until the glass is up to date. This function and the next return 0 or an errno. */
int display_sync(const struct display *display);
int display_set_depth(const struct display *display, unsigned int bpp);
/* Converts a picture to XRGB8888. The pixels are valid until the next call. */
const __u32 *to_pixels(const struct picture *picture);
/* Writes a picture to the framebuffer, and waits for the glass with fsync(). */
void display_draw(const struct display *display, const struct picture *picture);
/* Writes to the text node, and waits for the glass. */
void display_print(const struct display *display, const char *text);

/* Makes @picture a dark picture of the display's size. */
void display_picture(const struct display *display, struct picture *picture);
/* Returns the simulated glass as a viewer sees it. The picture is valid until the next call. */
const struct picture *display_glass(const struct display *display);

/* Returns how many dots of the glass differ from @picture. */
unsigned int display_diff(const struct display *display, const struct picture *picture);
/* Draws random dots, and returns that picture, which is valid until the next call. */
const struct picture *display_noise(const struct display *display);
/* Sleeps until a file in sysfs reads @text. Returns how many milliseconds that took, or -1. */
int await(const char *name, const char *text, int timeout_ms);
/* Writes each value, up to a NULL, to a sysfs file. Each must get @error and change nothing. */
void refuses(const char *name, int error, ...);

/* Sets a file in sysfs, and waits for the glass. */
#define SET(name, value)	EQUAL(set(name, value) ?: display_sync(&vfd), 0)
#define STORE(name, bytes)	put_bytes(sys_path(&vfd, name), bytes, sizeof(bytes) - 1)
#define SHOWS(picture)		EQUAL(display_diff(&vfd, picture), 0)
/* For a SAFE_TEST() whose subject is not the glass, but which can check the glass as well. */
#define SHOWS_IF_SIMULATED(picture)	((void)(!vfd.simulated || SHOWS(picture)))
#define READS(path, text)	CHECK(!strcmp(get(path), text))

#endif
