// SPDX-License-Identifier: GPL-2.0
/* The display, as "vfdctl send" uses it. A stream may be endless, so nothing here allocates. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/framebuffer.h"
#include "send/host.h"
#include "send/send.h"

#define AWAIT_POLL_MS	20

static const struct display *display;
static int directory, commands, room, brightness, framebuffer;

static int open_file(const char *file, int flags)
{
	const char *path = display_path(display, file);
	int fd = open(path, flags);

	if (fd < 0)
		die("cannot open %s: %s", path,
		    errno == EACCES ? "permission denied; raw commands need root" :
				      strerror(errno));

	return fd;
}

void host_open(const struct display *opened)
{
	static struct framebuffer fb;

	display = opened;
	feature_require(display, FEATURE_COMMANDS);
	if (!display_has(display, "commands_room"))
		die("the loaded driver is older than this vfdctl; reboot, or load the new one");

	commands = open_file("commands", O_WRONLY);
	room = open_file("commands_room", O_RDONLY);
	directory = open_file(".", O_PATH);
	brightness = open_file(display_backlight(display, "brightness"), O_WRONLY);
	fb_open(&fb, display, true);
	framebuffer = fb.fd;

	settings_reset_effects(display, setting_change);
	settings_keep();
	host_set("forget_commands", "1");
	host_set("power", "1");
}

bool host_sync(void)
{
	u32 screen = 0;

	if (!ioctl(framebuffer, FBIO_WAITFORVSYNC, &screen))
		return true;
	if (errno != EIO)
		display_failed(display, errno);

	return false;
}

static void read_text(int fd, char *text, size_t size)
{
	ssize_t len = pread(fd, text, size - 1, 0);

	if (len < 0)
		display_failed(display, ENODEV);
	text[len] = '\0';
}

size_t host_room(void)
{
	char text[16];

	read_text(room, text, sizeof(text));

	return strtoul(text, NULL, 10);
}

void host_commands(const u8 *bytes, size_t len)
{
	if (pwrite(commands, bytes, len, 0) < 0)
		display_failed(display, errno);
}

bool host_set(const char *file, const char *value)
{
	bool done;
	int fd;

	if (!strcmp(file, "power"))
		return !ioctl(framebuffer, FBIOBLANK, *value == '1' ? FB_BLANK_UNBLANK :
								      FB_BLANK_POWERDOWN);

	/* sysfs never sees a write of no bytes. */
	if (!*value)
		value = "\n";
	fd = strcmp(file, "brightness") ? openat(directory, file, O_WRONLY) : dup(brightness);
	done = pwrite(fd, value, strlen(value), 0) >= 0;
	close(fd);

	return done;
}

void host_await(const char *file, const char *value)
{
	int fd = openat(directory, file, O_RDONLY);
	char text[256];

	for (; fd >= 0; sleep_ms(AWAIT_POLL_MS)) {
		read_text(fd, text, sizeof(text));
		if (!strncmp(text, value, strlen(value)))
			break;
	}
	close(fd);
}

void host_warn(const char *message)
{
	warning("%s", message);
}

int64_t host_now_ms(void)
{
	return now_ns() / NS_PER_MS;
}

void host_sleep_until_ms(int64_t ms)
{
	sleep_until(ms * NS_PER_MS);
}
