// SPDX-License-Identifier: GPL-2.0
/* A picture that scrolls, and scrolls that stand still. */
#include "display.h"

#define X	20
#define WIDTH	48
#define HEIGHT	16

static char file[540000];
static int header;

/* Returns the length of the file. */
static size_t make_commented(unsigned int width, unsigned int height, const char *comment)
{
	size_t len = (width + 7) / 8 * height;

	header = sprintf(file, "P4\n# %s\n%u %u\n", comment, width, height);
	for (size_t i = 0; i < len; i++)
		file[header + i] = tap_random(256);

	return header + len;
}

static size_t make_banner(unsigned int width, unsigned int height)
{
	return make_commented(width, height, "made by GIMP 2.10");
}

/* As cat would. Returns 0 or an errno. */
static int send_banner(size_t len)
{
	int fd = open(sys_path(&vfd, "banner"), O_WRONLY), error;
	ssize_t done = 0;

	for (size_t at = 0; at < len && done >= 0; at += done)
		done = write(fd, file + at, len - at);
	error = done < 0 ? errno : 0;
	close(fd);

	return error ?: display_sync(&vfd);
}

static size_t read_banner(char *to)
{
	int fd = open(sys_path(&vfd, "banner"), O_RDONLY);
	size_t len = 0;
	ssize_t got;

	while ((got = read(fd, to + len, sizeof(file) - len)) > 0)
		len += got;
	close(fd);

	return len;
}

static bool shows_at(int width, int height, int left, int top)
{
	struct picture wanted;

	display_picture(&vfd, &wanted);
	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			int column = x - left, row = y - top;

			wanted.dot[y][X + x] = column >= 0 && column < width && row >= 0 &&
				row < height &&
				file[header + row * ((width + 7) / 8) + column / 8] &
				0x80 >> column % 8;
		}
	}

	return !memcmp(display_glass(&vfd)->dot, wanted.dot, sizeof(wanted.dot));
}

static void halt_after(unsigned int ms)
{
	SET("scroll/speed", "35");
	usleep(1000 * ms);
	SET("scroll/speed", "0");
}

static void begin(const char *still)
{
	SET("window1/area", "20 0 48 16");
	SET("scroll/speed", "0");
	SET("scroll/still", still);
}

TEST(a_banner_of_several_pages_moves_at_its_speed_and_reads_back)
{
	size_t len = make_banner(4001, 13);
	static char copy[sizeof(file)];
	int found = 0;

	begin("0");
	EQUAL(send_banner(len), 0);
	CHECK(shows_at(4001, 13, WIDTH, 0));
	halt_after(2000);
	for (int moved = 66; moved < 80; moved++)
		found += shows_at(4001, 13, WIDTH - moved, 0);
	EQUAL(found, 1);
	CHECK(read_banner(copy) == len && !memcmp(copy, file, len));

	SET("scroll/text", "\n");
	CHECK(shows_at(0, 0, 0, 0));
	EQUAL(read_banner(copy), 0);
}

/* Sends one, and counts the places in which it shows after a second of moving that way. */
static int places_after_a_second(const char *comment, bool right)
{
	int found = 0;

	EQUAL(send_banner(make_commented(200, 13, comment)), 0);
	halt_after(1000);
	for (int moved = 32; moved < 45; moved++)
		found += shows_at(200, 13, right ? moved - 200 : WIDTH - moved, 0);

	return found;
}

TEST(a_banner_that_reads_from_right_to_left_moves_right_and_the_next_does_not)
{
	begin("0");
	SET("scroll/direction", "left");
	EQUAL(places_after_a_second("right to left", true), 1);
	READS(sys_path(&vfd, "scroll/direction"), "up down [left] right");
	EQUAL(places_after_a_second("right to left, or not", false), 1);

	SET("scroll/direction", "right");
	EQUAL(places_after_a_second("right to left", true), 1);
}

TEST(a_banner_goes_down_and_ends)
{
	static char copy[sizeof(file)];
	int found = 0;

	begin("0");
	SET("scroll/direction", "down");
	SET("scroll/repeat", "1");
	EQUAL(send_banner(make_banner(60, 40)), 0);
	halt_after(1000);
	for (int moved = 32; moved < 45; moved++)
		found += shows_at(60, 40, 0, moved - 40);
	EQUAL(found, 1);
	halt_after(1000);
	CHECK(shows_at(0, 0, 0, 0));
	EQUAL(read_banner(copy), 0);
}

TEST(what_fits_stands_still_until_it_no_longer_does)
{
	struct picture before;

	begin("1");
	SET("scroll/repeat", "1");
	EQUAL(send_banner(make_banner(WIDTH, 9)), 0);
	halt_after(5000);
	CHECK(shows_at(WIDTH, 9, 0, 0));
	EQUAL(send_banner(make_banner(WIDTH + 1, 9)), 0);
	CHECK(shows_at(0, 0, 0, 0));

	/* Eight letters fit, and the module can scroll them. */
	SET("scroll/speed", "35");
	SET("scroll/text", "LLLLLLLL");
	before = *display_glass(&vfd);
	CHECK(before.dot[0][X] && before.dot[6][X + 46]);
	usleep(500000);
	SHOWS(&before);
	SET("scroll/still", "0");
	usleep(500000);
	CHECK(!display_glass(&vfd)->dot[0][X]);
	CHECK(!shows_at(0, 0, 0, 0));
}

SAFE_TEST(a_bad_or_unfinished_banner_changes_nothing)
{
	static const char *const bad[] = {
		"P1 1 1 1", "P4", "P4 8 1", "P4 0 8 1\nx", "P4 8 -1\nx", "P4 8 1\nxy", "P4 8x1\nx",
	};
	static char shown[sizeof(file)], copy[sizeof(file)];
	struct picture before;
	size_t len;

	if (lacks("window1/area"))
		return;

	begin("1");
	EQUAL(send_banner(make_banner(30, 8)), 0);
	len = read_banner(shown);
	if (vfd.simulated)
		before = *display_glass(&vfd);

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EQUAL(put(sys_path(&vfd, "banner"), bad[i]), EINVAL);
	EQUAL(send_banner(make_banner(65536, 1)), E2BIG);
	EQUAL(send_banner(make_banner(65535, 65)), E2BIG);
	EQUAL(put(sys_path(&vfd, "banner"), "P4 4294967304 1\nx"), EINVAL);
	EQUAL(send_banner(make_banner(65535, 64) - 1), 0);
	CHECK(len && read_banner(copy) == len && !memcmp(copy, shown, len));
	SHOWS_IF_SIMULATED(&before);
}

TEST(of_two_writers_that_take_turns_the_later_wins_and_the_earlier_gets_an_error)
{
	static char files[2][sizeof(file)], copy[sizeof(file)];
	int fds[2], errors[2] = { };
	size_t len = 0;

	begin("1");
	for (int writer = 0; writer < 2; writer++) {
		len = make_banner(4000, 16);
		memcpy(files[writer], file, len);
		fds[writer] = open(sys_path(&vfd, "banner"), O_WRONLY);
	}

	for (size_t at = 0; at < len; at += 4096) {
		size_t piece = len - at < 4096 ? len - at : 4096;

		for (int writer = 0; writer < 2; writer++)
			if (write(fds[writer], files[writer] + at, piece) < 0)
				errors[writer] = errno;
	}
	close(fds[0]);
	close(fds[1]);

	EQUAL(errors[0], EBUSY);
	EQUAL(errors[1], 0);
	CHECK(read_banner(copy) == len && !memcmp(copy, files[1], len));
}
