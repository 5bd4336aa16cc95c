// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdarg.h>
#include <time.h>

#include "display.h"

struct display vfd;

/* The state of the link when the current test began, if that is a SAFE_TEST() */
static struct {
	bool watched;
	bool verified;
	long long faults;
} link_before;

static const char *path_of(const char *directory, unsigned int number, const char *name)
{
	/* Another thread may make a path before this one is opened, so the buffers take turns. */
	static char paths[8][128];
	static unsigned int made;
	char *path = paths[__atomic_fetch_add(&made, 1, __ATOMIC_RELAXED) % ARRAY_SIZE(paths)];

	snprintf(path, sizeof(*paths), "%s%u/%s", directory, number, name);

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

const char *fb_path(const struct display *display)
{
	static char path[32];
	glob_t found;

	/* The rig gives display N the framebuffer N. On a real computer, HDMI often has fb0. */
	if (display->simulated) {
		snprintf(path, sizeof(path), "/dev/fb%u", display->number);
		return path;
	}

	if (glob(sys_path(display, "device/graphics/fb*"), 0, NULL, &found))
		errx(1, "vfd%u has no framebuffer", display->number);
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	return path;
}

bool may_risk(const char *act)
{
	if (!vfd.simulated)
		printf("# refused on a real module: %s\n", act);

	return vfd.simulated;
}

/*
 * "reset" and "self_test" are not listed, because a module that restarts runs its
 * macro 0 and lets go of its port. owner-settings.sh restores the files listed here.
 */
static bool is_harmless(const char *path)
{
	static const char *const settings[] = {
		"refresh_ms", "idle_off_ms", "dither", "threshold", "invert", "fade", "banner",
		"orbit_ms", "screen_saver", "text/*", "scroll/*", "window[1-4]/*", "blink/*",
	};
	char pattern[64];

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		snprintf(pattern, sizeof(pattern), "/sys/class/vfd/vfd*/%s", settings[i]);
		if (!fnmatch(pattern, path, FNM_PATHNAME))
			return true;
	}

	return !fnmatch("/sys/class/backlight/vfd*/brightness", path, FNM_PATHNAME) ||
	       !fnmatch("/dev/lcd*", path, FNM_PATHNAME) ||
	       !fnmatch("/dev/vfd*-layers", path, FNM_PATHNAME);
}

static int open_to_write(const char *path)
{
	if (is_harmless(path) || may_risk(path))
		return open(path, O_WRONLY);
	errno = ECANCELED;

	return -1;
}

int put_bytes(const char *path, const void *bytes, size_t len)
{
	int fd = open_to_write(path);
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

bool has_property(const char *name)
{
	const char *found;
	char text[96];

	snprintf(text, sizeof(text), "device/of_node/%s", name);
	if (!has("device/properties"))
		return has(text);

	snprintf(text, sizeof(text), "\n%s", name);
	found = strstr(get(sys_path(&vfd, "device/properties")), text);

	return found && strchr("=\n", found[strlen(text)]);
}

bool lacks(const char *name)
{
	if (has(name))
		return false;
	tap_skip("this display has no %s", name);

	return true;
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

static void display_choose(struct display *display, unsigned int number)
{
	display->number = number;
	display->simulated = !access(sim_path(display, "status"), F_OK);
}

void display_open(struct display *display, unsigned int number)
{
	const char *path;

	display_choose(display, number);
	display->width = atoi(get(sys_path(display, "width")));
	display->height = atoi(get(sys_path(display, "height")));
	display->gu7000 = !strstr(get(sys_path(display, "model")), "K61");
	display->rotated = display->simulated && sim_config(display, "rotation=180");

	path = fb_path(display);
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

/* No part has all of these files, so a missing file is no error. */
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
		{ "window1/text", "\n" }, { "scroll/still", "0" }, { "scroll/pause_ms", "0" },
		{ "scroll/bounce", "0" }, { "orbit_ms", "0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++) {
		int error = put(sys_path(display, defaults[i][0]), defaults[i][1]);

		CHECK(!error || error == ENOENT);
	}
}

/* A driver may be built without layers, so a missing node is no error. */
static void remove_layers(const struct display *display)
{
	char path[32];
	int error;

	snprintf(path, sizeof(path), "/dev/vfd%u-layers", display->number);
	error = put(path, "clear\n");
	CHECK(!error || error == ENOENT);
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
	remove_layers(display);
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

/* Returns why the test must not run on a real module, or NULL if it may. */
static const char *reason_to_skip(bool safe)
{
	if (!safe)
		return "needs the simulator, to see the glass or to spare a real module";
	if (!getenv("VFD"))
		return "start this program through its .sh file, which restores your settings";
	if (atoi(get(sys_path(&vfd, "width"))) > PICTURE_WIDTH ||
	    atoi(get(sys_path(&vfd, "height"))) > PICTURE_HEIGHT)
		return "the glass is larger than the tests' pictures";

	return NULL;
}

static bool is_verified(void)
{
	return atoi(get(sys_path(&vfd, "verified")));
}

static void before_each(bool safe)
{
	const char *reason;

	display_choose(&vfd, atoi(getenv("VFD") ?: "0"));
	reason = vfd.simulated ? NULL : reason_to_skip(safe);
	if (reason) {
		tap_skip("%s", reason);
		return;
	}

	display_open(&vfd, vfd.number);
	if (!getenv("OFFLINE"))
		display_reset(&vfd);
	if (vfd.simulated)
		vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");

	link_before.watched = safe;
	if (safe) {
		link_before.verified = is_verified();
		link_before.faults = counter(&vfd, "faults");
	}
}

/* Without the simulator, the driver's own checks are the only judge of what the module received. */
static void check_link(void)
{
	EQUAL(display_sync(&vfd), 0);
	/* The driver compares checksums within 1.1 s of the last drawing. */
	if (link_before.verified)
		usleep(1200000);

	tap_case("%.190s", get(sys_path(&vfd, "diagnosis")));
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(is_verified(), link_before.verified);
	EQUAL(counter(&vfd, "faults"), link_before.faults);
}

static void check_simulator(void)
{
	const char *violations = get(sim_path(&vfd, "violations"));

	tap_case("%.150s", violations);
	CHECK(!*violations);
	EQUAL(sim_status(&vfd, "eeprom_writes"), vfd.eeprom_writes);
	put(sim_path(&vfd, "violations"), "clear");
}

static void after_each(void)
{
	if (link_before.watched)
		check_link();
	if (vfd.simulated)
		check_simulator();
	else
		display_reset(&vfd);	/* The test's text must not stay on an owner's glass. */
	display_close(&vfd);
}

static void __attribute((constructor)) use_fixture(void)
{
	tap_fixture(before_each, after_each);
}
