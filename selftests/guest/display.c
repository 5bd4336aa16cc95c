// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "display.h"

struct display vfd;

static const char *path_of(const char *directory, unsigned int number, const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), "%s%u/%s", directory, number, name);

	return path;
}

const char *sys_path(const struct display *display, const char *name)
{
	return path_of("/sys/class/vfd/vfd", display->number, name);
}

const char *sim_path(const struct display *display, const char *name)
{
	return path_of("/sys/kernel/debug/vfdsim/", display->number, name);
}

const char *backlight_path(const struct display *display, const char *name)
{
	return path_of("/sys/class/backlight/vfd", display->number, name);
}

const char *lcd_path(const struct display *display)
{
	static char path[32];

	snprintf(path, sizeof(path), "/dev/%.16s", get(sys_path(display, "text/node")));

	return path;
}

int put_bytes(const char *path, const void *bytes, size_t len)
{
	int fd = open(path, O_WRONLY);
	int error;

	if (fd < 0)
		return errno;
	error = write(fd, bytes, len) == (ssize_t)len ? 0 : errno;
	close(fd);

	return error;
}

int put(const char *path, const char *text)
{
	return put_bytes(path, text, strlen(text));
}

static size_t get_bytes(const char *path, void *bytes, size_t size)
{
	int fd = open(path, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, bytes, size);

	if (len < 0)
		err(1, "%s", path);
	close(fd);

	return len;
}

const char *get(const char *path)
{
	static char text[4096];
	size_t len = get_bytes(path, text, sizeof(text) - 1);

	text[len - (len && text[len - 1] == '\n')] = '\0';

	return text;
}

long long sim_status(const struct display *display, const char *name)
{
	const char *line;
	char key[32];

	snprintf(key, sizeof(key), "\n%s ", name);
	line = strstr(get(sim_path(display, "status")), key);
	if (!line)
		errx(1, "the simulator's status has no %s", name);

	return atoll(line + strlen(key));
}

bool sim_config(const struct display *display, const char *setting)
{
	return strstr(get(sim_path(display, "config")), setting);
}

void display_open(struct display *display, unsigned int number)
{
	char path[32];

	display->number = number;
	display->width = atoi(get(sys_path(display, "width")));
	display->height = atoi(get(sys_path(display, "height")));
	display->gu7000 = sim_config(display, "-7003");
	display->rotated = sim_config(display, "rotation=180");

	snprintf(path, sizeof(path), "/dev/fb%u", number);
	display->fb = open(path, O_RDWR);
	if (display->fb < 0)
		err(1, "%s", path);
}

void display_close(struct display *display)
{
	close(display->fb);
	display->fb = -1;
}

int display_sync(const struct display *display)
{
	__u32 screen = 0;

	return ioctl(display->fb, FBIO_WAITFORVSYNC, &screen) ? errno : 0;
}

int display_set_depth(const struct display *display, unsigned int bpp)
{
	struct fb_var_screeninfo var;

	if (ioctl(display->fb, FBIOGET_VSCREENINFO, &var))
		return errno;
	var.bits_per_pixel = bpp;

	return ioctl(display->fb, FBIOPUT_VSCREENINFO, &var) ? errno : 0;
}

const __u32 *to_pixels(const struct picture *picture)
{
	static __u32 pixels[PICTURE_WIDTH * PICTURE_HEIGHT];
	__u32 *pixel = pixels;

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			*pixel++ = picture->dot[y][x] ? 0xffffff : 0;

	return pixels;
}

void display_draw(const struct display *display, const struct picture *picture)
{
	ssize_t size = picture->width * picture->height * sizeof(__u32);

	EQUAL(pwrite(display->fb, to_pixels(picture), size, 0), size);
	EQUAL(fsync(display->fb), 0);
}

void display_print(const struct display *display, const char *text)
{
	EQUAL(put(lcd_path(display), text), 0);
	EQUAL(display_sync(display), 0);
}

void display_picture(const struct display *display, struct picture *picture)
{
	picture_init(picture, display->width, display->height);
}

const struct picture *display_glass(const struct display *display)
{
	static struct picture glass;
	unsigned char image[4096];
	size_t len = get_bytes(sim_path(display, "screen"), image, sizeof(image));

	display_picture(display, &glass);
	picture_unpack(&glass, image + len - (glass.width + 7) / 8 * glass.height, glass.width);
	if (display->rotated)
		picture_rotate(&glass);

	return &glass;
}

void display_reset(const struct display *display)
{
	static const char *const defaults[][2] = {
		{ "text/area", "none" }, { "text/spacing", "1" }, { "text/font", "5x7" },
		{ "dither", "threshold" }, { "threshold", "128" }, { "invert", "0" },
	};
	struct picture dark;
	char blank[32];

	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++)
		EQUAL(put(sys_path(display, defaults[i][0]), defaults[i][1]), 0);
	EQUAL(put(lcd_path(display), "\n\033[LI\033[Lc\033[Lb"), 0);
	for (int i = 0; i < 8; i++) {
		sprintf(blank, "\033[LG%d0000000000000000;", i);
		EQUAL(put(lcd_path(display), blank), 0);
	}
	EQUAL(put(backlight_path(display, "brightness"), display->gu7000 ? "8" : "7"), 0);
	EQUAL(ioctl(display->fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	EQUAL(display_set_depth(display, 32), 0);

	display_picture(display, &dark);
	display_draw(display, &dark);
}

static void before_each(void)
{
	display_open(&vfd, atoi(getenv("VFD") ?: "0"));
	display_reset(&vfd);
}

static void after_each(void)
{
	const char *violations = get(sim_path(&vfd, "violations"));

	tap_case("%.150s", violations);
	CHECK(!*violations);
	EQUAL(sim_status(&vfd, "eeprom_writes"), 0);
	put(sim_path(&vfd, "violations"), "clear");
	display_close(&vfd);
}

static void __attribute((constructor)) use_fixture(void)
{
	tap_fixture(before_each, after_each);
}
