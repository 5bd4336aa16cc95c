// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdarg.h>
#include <time.h>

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

int set(const char *name, const char *value)
{
	return put(sys_path(&vfd, name), value);
}

int sim_set(const char *name, const char *value)
{
	return put(sim_path(&vfd, name), value);
}

bool has(const char *name)
{
	return !access(sys_path(&vfd, name), F_OK);
}

static long long value_in(const char *path, const char *name)
{
	const char *text = get(path), *line;
	char key[32];

	snprintf(key, sizeof(key), "\n%s ", name);
	if (!strncmp(text, key + 1, strlen(key + 1)))
		return atoll(text + strlen(name));

	line = strstr(text, key);
	if (!line)
		errx(1, "%s has no %s", path, name);

	return atoll(line + strlen(key));
}

long long counter(const struct display *display, const char *name)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/kernel/debug/noritake-vfd/vfd%u", display->number);

	return value_in(path, name);
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

long long sim_status(const struct display *display, const char *name)
{
	return value_in(sim_path(display, "status"), name);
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
	display->gu7000 = sim_config(display, "-700");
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

unsigned int display_diff(const struct display *display, const struct picture *picture)
{
	return picture_diff(display_glass(display), picture);
}

const struct picture *display_noise(const struct display *display)
{
	static struct picture noise;

	display_picture(display, &noise);
	picture_noise(&noise, 50);
	display_draw(display, &noise);

	return &noise;
}

int await(const char *name, const char *text, int timeout_ms)
{
	long long began = now_us();

	while (strncmp(get(sys_path(&vfd, name)), text, strlen(text) ?: 1)) {
		if (now_us() - began > timeout_ms * 1000LL)
			return -1;
		usleep(20000);
	}

	return (now_us() - began) / 1000;
}

void refuses(const char *name, int error, ...)
{
	int fd = open(sys_path(&vfd, name), O_RDONLY);
	const char *value;
	char before[4096];
	va_list values;

	/* Some files cannot be read. */
	if (fd >= 0)
		snprintf(before, sizeof(before), "%s", get(sys_path(&vfd, name)));

	va_start(values, error);
	while ((value = va_arg(values, const char *))) {
		tap_case("%s: '%.40s'", name, value);
		EQUAL(set(name, value), error);
		if (fd >= 0)
			READS(sys_path(&vfd, name), before);
	}
	va_end(values);
	close(fd);
}

/* Of the files that the part has */
static void reset_effects(const struct display *display)
{
	static const char *const defaults[][2] = {
		{ "refresh_ms", "0" }, { "idle_off_ms", "0" }, { "fade", "none" },
		{ "text/codepage", "auto" }, { "text/charset", "auto" }, { "blink/mode", "none" },
		{ "scroll/text", "\n" }, { "scroll/direction", "left" }, { "scroll/speed", "70" },
		{ "scroll/repeat", "0" }, { "scroll/pad", "1" }, { "scroll/with_contents", "0" },
		{ "scroll/font", "5x7" }, { "window1/area", "none" }, { "window2/area", "none" },
		{ "window3/area", "none" }, { "window4/area", "none" }, { "window1/visible", "0" },
		{ "window2/visible", "0" }, { "window1/flash", "0" }, { "window2/flash", "0" },
		{ "window1/mode", "invert" }, { "window2/mode", "invert" },
		{ "window1/text", "\n" }, { "scroll/still", "0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++) {
		int error = put(sys_path(display, defaults[i][0]), defaults[i][1]);

		CHECK(!error || error == ENOENT);
	}
}

static void reset_mode(const struct display *display)
{
	struct fb_var_screeninfo var = {
		.xres = display->width, .yres = display->height, .bits_per_pixel = 32,
	};

	EQUAL(ioctl(display->fb, FBIOPUT_VSCREENINFO, &var), 0);
}

void display_reset(const struct display *display)
{
	static const char *const defaults[][2] = {
		{ "text/area", "none" }, { "text/spacing", "1" }, { "text/font", "5x7" },
		{ "dither", "threshold" }, { "threshold", "128" }, { "invert", "0" },
	};
	struct picture dark;
	char blank[40];

	reset_effects(display);
	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++)
		EQUAL(put(sys_path(display, defaults[i][0]), defaults[i][1]), 0);
	EQUAL(put(lcd_path(display), "\n\033[LI\033[Lc\033[Lb"), 0);
	for (int i = 0; i < 8; i++) {
		sprintf(blank, "\033[LG%d0000000000000000;", i);
		EQUAL(put(lcd_path(display), blank), 0);
	}
	EQUAL(put(backlight_path(display, "brightness"), display->gu7000 ? "8" : "7"), 0);
	EQUAL(ioctl(display->fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	reset_mode(display);

	display_picture(display, &dark);
	display_draw(display, &dark);
}

static void before_each(void)
{
	display_open(&vfd, atoi(getenv("VFD") ?: "0"));
	if (!getenv("OFFLINE"))
		display_reset(&vfd);
	vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
}

static void after_each(void)
{
	const char *violations = get(sim_path(&vfd, "violations"));

	tap_case("%.150s", violations);
	CHECK(!*violations);
	EQUAL(sim_status(&vfd, "eeprom_writes"), vfd.eeprom_writes);
	put(sim_path(&vfd, "violations"), "clear");
	display_close(&vfd);
}

static void __attribute((constructor)) use_fixture(void)
{
	tap_fixture(before_each, after_each);
}
