// SPDX-License-Identifier: GPL-2.0
/*
 * Each kind of drawing and each effect, judged without a view of the glass, so that a
 * real module can be tested. After each test the fixture checks that the driver found
 * no fault. On a K610 with a wire for replies, that means that the module's checksums
 * matched. On any other module it only means that no transfer failed or timed out.
 */
#include <sys/mman.h>

#include "display.h"

/* Long enough for a refresh of the largest glass at 1200 baud */
#define PATIENCE_MS	300000

static struct picture picture;

static unsigned int number_in(const char *name)
{
	return atoi(get(sys_path(&vfd, name)));
}

/* Writes to a file, and checks that the driver then sends something to the module. */
static void write_is_sent(const char *path, const char *text)
{
	long long bytes = counter(&vfd, "bytes");

	EQUAL(put(path, text), 0);
	EQUAL(display_sync(&vfd), 0);
	CHECK(counter(&vfd, "bytes") > bytes);
}

static void picture_is_sent(void)
{
	long long bytes = counter(&vfd, "bytes");

	display_draw(&vfd, &picture);
	CHECK(counter(&vfd, "bytes") > bytes);
	SHOWS_IF_SIMULATED(&picture);
}

SAFE_TEST(the_module_is_online_and_the_framebuffer_has_its_size)
{
	struct fb_var_screeninfo var;

	printf("# diagnosis: %s\n", get(sys_path(&vfd, "diagnosis")));
	printf("# faults are %s\n", number_in("verified") ? "found by the module's checksums" :
							    "found only if a transfer fails");
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(ioctl(vfd.fb, FBIOGET_VSCREENINFO, &var), 0);
	CHECK(var.xres == vfd.width && var.yres == vfd.height);
}

SAFE_TEST(whole_frames_are_sent_without_a_fault)
{
	static const unsigned int percents[] = { 3, 50, 97, 100 };

	display_picture(&vfd, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(percents); i++) {
		long long began = now_us(), bytes = counter(&vfd, "bytes");

		tap_case("%u%% lit", percents[i]);
		picture_noise(&picture, percents[i]);
		picture_is_sent();
		printf("# a frame with %u%% of its dots lit took %lld bytes and %lld ms\n",
		       percents[i], counter(&vfd, "bytes") - bytes, (now_us() - began) / 1000);
	}
}

SAFE_TEST(small_changes_are_sent_without_a_fault)
{
	display_picture(&vfd, &picture);
	for (unsigned int x = 0; x < vfd.width; x += 6) {
		tap_case("column %u", x);
		picture_fill(&picture, x, tap_random(vfd.height - 7), 1, 1 + tap_random(8), true);
		picture_is_sent();
	}
}

SAFE_TEST(a_frame_through_mmap_reads_back_and_is_sent_without_a_fault)
{
	static char copy[PICTURE_WIDTH * PICTURE_HEIGHT * sizeof(__u32)];
	size_t size = vfd.width * vfd.height * sizeof(__u32);
	void *pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, vfd.fb, 0);
	long long bytes = counter(&vfd, "bytes");

	if (!CHECK(pixels != MAP_FAILED))
		return;

	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	memcpy(pixels, to_pixels(&picture), size);
	EQUAL(display_sync(&vfd), 0);
	CHECK(counter(&vfd, "bytes") - bytes >= vfd.width * vfd.height / 8);
	EQUAL(pread(vfd.fb, copy, size, 0), size);
	CHECK(!memcmp(copy, to_pixels(&picture), size));
	SHOWS_IF_SIMULATED(&picture);
	munmap(pixels, size);
}

SAFE_TEST(text_in_each_font_is_sent_without_a_fault)
{
	char fonts[128];

	snprintf(fonts, sizeof(fonts), "%.127s", get(sys_path(&vfd, "text/font")));
	for (char *font = strtok(fonts, " []"); font; font = strtok(NULL, " []")) {
		tap_case("%s", font);
		display_print(&vfd, "\f");
		SET("text/font", font);
		CHECK(number_in("text/columns") && number_in("text/rows"));
		write_is_sent(lcd_path(&vfd), "Café 21°C a_b\nПривет ♪");
	}
}

SAFE_TEST(each_brightness_and_blanking_are_sent_without_a_fault)
{
	int most = atoi(get(backlight_path(&vfd, "max_brightness")));
	char level[16];

	EQUAL(most, vfd.gu7000 ? 8 : 7);
	display_print(&vfd, "Brightness");
	for (int i = 0; i <= most; i++) {
		tap_case("level %d", i);
		sprintf(level, "%d", i);
		write_is_sent(backlight_path(&vfd, "brightness"), level);
	}

	for (int dark = 1; dark >= 0; dark--) {
		long long bytes = counter(&vfd, "bytes");

		EQUAL(ioctl(vfd.fb, FBIOBLANK, dark ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK), 0);
		EQUAL(display_sync(&vfd), 0);
		CHECK(counter(&vfd, "bytes") > bytes);
	}
}

SAFE_TEST(a_scroll_in_each_direction_ends_without_a_fault)
{
	static const char *const directions[] = { "left", "right", "up", "down" };

	if (lacks("scroll"))
		return;

	SET("scroll/speed", "140");
	SET("scroll/repeat", "1");
	for (size_t i = 0; i < ARRAY_SIZE(directions); i++) {
		tap_case("%s", directions[i]);
		SET("scroll/direction", directions[i]);
		EQUAL(set("scroll/text", "Scroll"), 0);
		READS(sys_path(&vfd, "scroll/text"), "Scroll");
		CHECK(await("scroll/text", "", PATIENCE_MS) >= 0);
	}
}

/* A K610's window is a shape that can flash and wipe. A GU-7000's window holds text. */
SAFE_TEST(a_window_and_its_effects_end_without_a_fault)
{
	if (lacks("window2/area"))
		return;

	display_print(&vfd, "Window");
	SET("window2/area", "8 0 48 16");
	if (vfd.gu7000) {
		write_is_sent(sys_path(&vfd, "window2/text"), "Inside");
		SET("blink/count", "2");
		write_is_sent(sys_path(&vfd, "blink/mode"), "invert");
		CHECK(await("blink/mode", "[none]", PATIENCE_MS) >= 0);
		return;
	}

	write_is_sent(sys_path(&vfd, "window2/flash"), "2");
	CHECK(await("window2/flash", "0", PATIENCE_MS) >= 0);
	SET("window2/wipe_speed", "70");
	write_is_sent(sys_path(&vfd, "window2/wipe"), "cover-right");
	CHECK(await("window2/wipe", "[none]", PATIENCE_MS) >= 0);
	READS(sys_path(&vfd, "window2/visible"), "1");
}

SAFE_TEST(a_refresh_ends_without_a_fault)
{
	long long refreshes = counter(&vfd, "refreshes");

	display_print(&vfd, "Refresh");
	EQUAL(set("refresh_ms", "2000"), 0);
	for (int ms = 0; ms < PATIENCE_MS && counter(&vfd, "refreshes") == refreshes; ms += 200)
		usleep(200000);
	SET("refresh_ms", "0");
	CHECK(counter(&vfd, "refreshes") > refreshes);
}

SAFE_TEST(an_idle_module_keeps_answering_checks)
{
	long long checks = counter(&vfd, "checks");

	if (!number_in("verified")) {
		tap_skip("this module gives no checksums, or its replies are not wired");
		return;
	}

	sleep(5);
	CHECK(counter(&vfd, "checks") - checks >= 3);
}
