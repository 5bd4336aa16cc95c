// SPDX-License-Identifier: GPL-2.0
/* Takes over the glass for test patterns, and restores it when the program exits. */
#include <unistd.h>

#include "display/framebuffer.h"
#include "display/hidden.h"
#include "doctor/doctor.h"

static const struct display *display;
static struct framebuffer fb, saved;

/* Changes a setting, if the display has it, until glass_restore(). */
void glass_set(const char *file, const char *value)
{
	if (display_has(display, file) && strcmp(display_choice(display, file), value))
		setting_change(display, file, value);
}

/* Saves the picture, and switches off everything that could hide a test pattern. */
void glass_take_over(const struct display *taken)
{
	const char *brightness = display_backlight(taken, "brightness");

	fb_open(&fb, taken, true);
	fb_load(&fb);
	fb_unlock(&fb);
	saved = fb;
	display = taken;
	atexit(glass_restore);

	if (!display_number(display, brightness))
		glass_set(brightness, display_get(display,
						  display_backlight(display, "max_brightness")));
	if (!display_number(display, "threshold"))
		glass_set("threshold", "128");
	glass_set("invert", "0");
	glass_set("idle_off_ms", "0");
	glass_set("orbit_ms", "0");
	glass_set("scroll/text", "");
	glass_set("blink/mode", "none");
	glass_set("text/area", "none");
	for (int window = 1; window <= 4; window++)
		glass_set(format("window%d/area", window), "none");
	/* A layer could not be put back, so the user has to decide. */
	warn_of_any_layer(display);
}

void glass_restore(void)
{
	const struct display *taken = display;

	if (!taken)
		return;
	display = NULL;

	settings_undo();
	if (pwrite(saved.fd, saved.pixels, saved.size, saved.offset) < 0)
		warning("cannot restore the picture: %m");
	close(saved.fd);
}

void glass_show(const struct vfd_dots *dots)
{
	fb_show(&fb, dots, &(struct vfd_rect){ 0, 0, display->part.width, display->part.height });
	doctor_wait(display);
}

bool glass_takes_commands(void)
{
	return !access(display_path(display, "commands"), W_OK);
}

void glass_command(const u8 *bytes, size_t len)
{
	int error = write_file(display_path(display, "commands"), bytes, len);

	if (error)
		die("%s refuses a test pattern: %s", display->name, strerror(error));
	doctor_wait(display);
}
