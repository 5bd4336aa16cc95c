// SPDX-License-Identifier: GPL-2.0
/* Scrolling text, whether the module moves it or the driver does. */
#include "display.h"

#define X	20
#define WIDTH	48
#define HEIGHT	16

/* The glass shows the module's letters or the driver's. These have the same dots in both. */
#define TEXT	"LTL"

static struct picture picture, text;

static void draw_backdrop(void)
{
	display_picture(&vfd, &picture);
	for (int i = 0; i < 10; i++)
		picture_fill(&picture, tap_random(X + WIDTH + 10), tap_random(13), 9, 3, true);
	display_draw(&vfd, &picture);
}

static void begin(const char *speed)
{
	draw_backdrop();
	SET("window1/area", "20 0 48 16");
	SET("scroll/speed", speed);
}

/* Lines are 8 dots apart and letters 6. A "#" stands for a full block. */
static void spell(const char *letters)
{
	unsigned int x = 0, y = 0;

	picture_init(&text, PICTURE_WIDTH, PICTURE_HEIGHT);
	for (; *letters; letters++, x += 6) {
		if (*letters == '\n') {
			x = -6;
			y += 8;
		} else if (*letters == '#') {
			picture_fill(&text, x, y, 6, 8, true);
		} else if (*letters == 'T') {
			picture_fill(&text, x, y, 5, 1, true);
			picture_fill(&text, x + 2, y, 1, 7, true);
		} else {
			picture_fill(&text, x, y, 1, 7, true);
			picture_fill(&text, x, y + 6, 5, 1, true);
		}
	}
}

static bool window_has_text_at(const struct picture *glass, int left, int top)
{
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			if (glass->dot[y][X + x] != (x >= left && y >= top &&
						     text.dot[y - top][x - left]))
				return false;

	return true;
}

/* Where the text is along its way, or -99. A step that the driver draws can be caught half done. */
static int find_text(bool sideways)
{
	for (int look = 0; look < 40; look++, usleep(3000)) {
		const struct picture *glass = display_glass(&vfd);

		for (int at = -16; at < (sideways ? WIDTH : HEIGHT) - 1; at++)
			if (window_has_text_at(glass, sideways ? at : 0, sideways ? 0 : at))
				return at;
	}

	return -99;
}

static void check_surroundings(void)
{
	struct picture glass = *display_glass(&vfd), wanted = picture;

	picture_fill(&glass, X, 0, WIDTH, HEIGHT, false);
	picture_fill(&wanted, X, 0, WIDTH, HEIGHT, false);
	EQUAL(picture_diff(&glass, &wanted), 0);
}

/* A GU-7000's window is blank where it has no text. */
static void check_no_scroll(void)
{
	struct picture wanted = picture;

	if (vfd.gu7000 && strcmp(get(sys_path(&vfd, "window1/area")), "none"))
		picture_fill(&wanted, X, 0, WIDTH, HEIGHT, false);
	SHOWS(&wanted);
}

static unsigned int lit_in_window(void)
{
	const struct picture *glass = display_glass(&vfd);
	unsigned int lit = 0;

	for (int y = 0; y < HEIGHT; y++)
		for (int x = X; x < X + WIDTH; x++)
			lit += glass->dot[y][x];

	return lit;
}

static bool module_scrolls(void)
{
	return has("window1/wipe") && !vfd.rotated;
}

TEST(text_moves_in_each_direction_at_its_speed)
{
	static const char *const directions[] = { "left", "right", "up", "down" };

	begin("35");
	spell(TEXT "\nTL");
	for (int i = 0; i < 4; i++) {
		int first, moved;
		long long took;

		tap_case("%s", directions[i]);
		EQUAL(set("scroll/direction", directions[i]), 0);
		SET("scroll/text", TEXT "\r\nTL\r\n");
		EQUAL(sim_status(&vfd, "scrolling"), module_scrolls());

		usleep(i < 2 ? 500000 : 230000);
		first = find_text(i < 2);
		took = now_us();
		usleep(i < 2 ? 600000 : 300000);
		moved = (find_text(i < 2) - first) * (i % 2 ? 1 : -1);
		took = now_us() - took;
		CHECK(first > -99 && abs(moved - (int)(took * 35 / 1000000)) <= 3);
		check_surroundings();
	}
	READS(sys_path(&vfd, "scroll/text"), TEXT "\nTL");

	SET("scroll/text", "\n");
	check_no_scroll();
}

TEST(drawing_goes_on_around_it_and_the_screen_is_right_at_its_end)
{
	long long starts = sim_status(&vfd, "scroll_starts");
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	int took;

	begin("70");
	SET("scroll/repeat", "2");
	SET("scroll/text", TEXT);
	draw_backdrop();
	check_surroundings();
	EQUAL(sim_status(&vfd, "scroll_starts") - starts, module_scrolls());

	/* Twice its 18 dots and the window's 48 */
	took = await("scroll/text", "", 3000);
	CHECK(took > 1500 && took < 2400);
	usleep(150000);
	check_no_scroll();

	/* Letters are cut by the window's edges, and whole again afterwards. */
	SET("scroll/text", TEXT);
	display_print(&vfd, "\fLLTLTLLLLTLLLTTL");
	display_picture(&vfd, &picture);
	typeset(&picture, &face, 0, 0, "LLTLTLLLLTLLLTTL");
	check_surroundings();
	CHECK(await("scroll/text", "", 3000) >= 0);
	usleep(150000);
	check_no_scroll();
}

TEST(speed_0_halts_it_without_a_new_start)
{
	int at;

	begin("35");
	spell(TEXT);
	SET("scroll/text", TEXT);
	usleep(700000);
	SET("scroll/speed", "0");
	at = find_text(true);
	sleep(2);
	EQUAL(find_text(true), at);

	SET("scroll/speed", "35");
	usleep(200000);
	CHECK(at > 10 && find_text(true) < at - 3 && find_text(true) > 0);
}

TEST(blocks_join_in_a_scroll)
{
	begin("35");
	spell("##T");
	SET("scroll/text", "██T");
	usleep(700000);
	SET("scroll/speed", "0");
	CHECK(find_text(true) > 10);
}

TEST(without_a_window_it_takes_the_whole_glass_and_outlasts_a_reset)
{
	const struct picture *glass;
	unsigned int left = 0, right = 0;

	draw_backdrop();
	SET("scroll/text", "TTTTTTTT");
	SET("reset", "1");
	usleep(400000);

	glass = display_glass(&vfd);
	for (unsigned int y = 0; y < vfd.height; y++)
		for (unsigned int x = 0; x < vfd.width; x++)
			*(x < vfd.width - 60 ? &left : &right) += glass->dot[y][x];
	CHECK(!left && right > 10);

	SET("scroll/text", "\r\n");
	check_no_scroll();
}

TEST(padding_contents_and_fonts)
{
	static const char *const fonts[] = { "5x5", "5x7", "10x14" };
	unsigned int lit = 0;

	/* A GU-7000 always pads, and takes the text nodes' font. */
	EQUAL(has("scroll/pad") && has("scroll/with_contents") && has("scroll/font"), !vfd.gu7000);
	begin("35");
	for (size_t i = vfd.gu7000; i < ARRAY_SIZE(fonts); i++) {
		unsigned int smaller = lit;

		SET(vfd.gu7000 ? "text/font" : "scroll/font", fonts[i]);
		SET("scroll/speed", "35");
		SET("scroll/text", "L");
		usleep(700000);
		SET("scroll/speed", "0");
		lit = lit_in_window();
		CHECK(lit > smaller);
	}
	if (vfd.gu7000)
		return;

	/* Unpadded, one letter, of 11 dots, fills the window. */
	SET("scroll/font", "5x7");
	SET("scroll/pad", "0");
	SET("scroll/text", "T");
	SET("scroll/speed", "140");
	sleep(1);
	SET("scroll/speed", "0");
	EQUAL(lit_in_window(), WIDTH / 6 * 11);

	SET("scroll/text", "\n");
	picture_fill(&picture, X, 0, WIDTH, HEIGHT, true);
	display_draw(&vfd, &picture);
	SET("scroll/with_contents", "1");
	SET("scroll/speed", "35");
	SET("scroll/text", "T");
	usleep(500000);
	SET("scroll/speed", "0");
	CHECK(display_glass(&vfd)->dot[12][X] && !display_glass(&vfd)->dot[12][X + WIDTH - 1]);
	SET("scroll/text", "\n");
	check_no_scroll();
}

TEST(any_text_scrolls_and_none_is_a_command)
{
	static const char hostile[] = "a\0\x1b\x4d\x19\x60\x1f\x28\x0c\x7f\xff";
	long long resets = sim_status(&vfd, "soft_resets");
	char longest[256] = "";

	begin("315");
	EQUAL(put_bytes(sys_path(&vfd, "scroll/text"), hostile, sizeof(hostile) - 1), 0);
	READS(sys_path(&vfd, "scroll/text"), "a??M?`?(??ÿ");
	usleep(150000);
	CHECK(lit_in_window());

	/* No one font of a K610's ROM has these. */
	SET("scroll/text", "\xef\xbb\xbfПривет, a_b e\xcc\x81");
	READS(sys_path(&vfd, "scroll/text"), "Привет, a_b é");
	usleep(150000);
	CHECK(lit_in_window() && !sim_status(&vfd, "scrolling"));

	memset(longest, 'L', sizeof(longest) - 1);
	SET("scroll/text", longest);
	usleep(300000);
	CHECK(lit_in_window());

	SET("scroll/text", "\n");
	check_no_scroll();
	EQUAL(sim_status(&vfd, "soft_resets"), resets);
}

static unsigned int scroll_step(void)
{
	return atoi(get(sys_path(&vfd, "scroll_step")));
}

/* Another program's video makes each step dearer, so the steps must grow, and later shrink. */
TEST(steps_grow_while_other_drawing_slows_them)
{
	static const char banner[] = "P4\n16 8\n\x81\x01\x42\x02\x24\x04\x18\x08"
				     "\x18\x10\x24\x20\x42\x40\x81\x80";
	unsigned int alone;

	begin("100");
	EQUAL(scroll_step(), 0);
	EQUAL(STORE("banner", banner) ?: display_sync(&vfd), 0);
	READS(sys_path(&vfd, "scroll/speed"), "100");
	sleep(2);
	alone = scroll_step();
	CHECK(alone >= 2);

	for (int frame = 0; frame < 100; frame++, usleep(10000)) {
		picture_noise(&picture, 50);
		CHECK(pwrite(vfd.fb, to_pixels(&picture), vfd.width * vfd.height * 4, 0) > 0);
	}
	CHECK(scroll_step() > alone * 3 / 2);
	draw_backdrop();
	sleep(12);
	CHECK(scroll_step() <= alone * 3 / 2);

	SET("scroll/text", "\n");
	EQUAL(scroll_step(), 0);
	check_no_scroll();
}

SAFE_TEST(bad_values_are_refused)
{
	static const char nine_lines[] = "1\n2\n3\n4\n5\n6\n7\n8\n9";
	char too_long[1002] = "";

	if (lacks("scroll"))
		return;

	memset(too_long, 'x', sizeof(too_long) - 1);
	SET("scroll/speed", "100");
	if (has("window1/area"))
		begin("100");
	READS(sys_path(&vfd, "scroll/speed"), has("window1/wipe") ? "105" : "100");
	SET("scroll/text", TEXT);
	refuses("scroll/text", E2BIG, too_long, nine_lines, NULL);
	refuses("scroll/text", EINVAL, "\xff\xfeL", NULL);
	refuses("scroll/direction", EINVAL, "sideways", "2", NULL);
	refuses("scroll/speed", ERANGE, "316", "-35", NULL);
	refuses("scroll/speed", EINVAL, "fast", "1.5", NULL);
	refuses("scroll/repeat", ERANGE, "256", NULL);

	SET("scroll/speed", "315");
	SET("scroll/direction", "UP");
	READS(sys_path(&vfd, "scroll/speed"), has("window1/wipe") ? "140" : "315");
	SET("scroll/text", nine_lines);
	refuses("scroll/direction", E2BIG, "left", NULL);
}
