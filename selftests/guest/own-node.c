// SPDX-License-Identifier: GPL-2.0
/* What our own text node does beyond the charlcd core: a terminal's escapes, and many writers. */
#include <glob.h>
#include <pthread.h>

#include "display.h"

#define WRITES	10

static char node_path[32];

static void find_node(void)
{
	glob_t found;

	if (glob(sys_path(&vfd, "device/misc/lcd*"), 0, NULL, &found))
		abort();
	snprintf(node_path, sizeof(node_path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
}

static void expect(const char *text)
{
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	struct picture wanted;

	tap_case("to show '%s'", text);
	EQUAL(display_sync(&vfd), 0);
	display_picture(&vfd, &wanted);
	typeset(&wanted, &face, 0, 0, text);
	SHOWS(&wanted);
}

static void check(const char *input, const char *text)
{
	find_node();
	EQUAL(put(node_path, "\f"), 0);
	EQUAL(put(node_path, input), 0);
	expect(text);
}

TEST(control_sequences_are_skipped_whole)
{
	check("\033[31mFAIL\033[0m disk", "FAIL disk");
	check("a\033[1;38;2;255;255;255;48;2;100;100;100mb\033[38:5:1mc", "abc");
	check("a\033[?25lb\033[?2Jc\033(B\033[m\017d\0337e\033[2 qf", "abcdef");
	check("a\033]0;Café\ab\033]8;;http://x/\033\\c\033Pq#0\033\\d", "abcd");
	check("a\033[2Lb\033[Lz\033[3J", "abz");
	check("a\033[3\033[4mb\033]broken\nc\033[é", "ab\ncé");
}

TEST(a_terminals_moves_are_obeyed)
{
	check("old\033[H\033[JHello", "Hello");
	check("\033[2;5Ha\033[;3Hb\033[2Hc\033[1;1fd", "d b\nc   a");
	check("a\033[Bb\033[2Cc\033[Ad\033[4De", "a e  d\n b  c");
	check("a\033[9D\033[9Ab\033[4Gc\033[2dd\033[Fe\033[Ef", "e  c\nf   d");
	check("a\033[99999999999C\033[9999Db", "b");
}

TEST(a_terminals_erases_are_obeyed)
{
	check("abcde\nfghij\033[1;3H\033[KX", "abX\nfghij");
	check("abcde\nfghij\033[1;3H\033[1K", "   de\nfghij");
	check("abcde\nfghij\033[1;3H\033[2KX", "  X\nfghij");
	check("abcde\nfghij\033[1;3H\033[0J", "ab");
	check("abcde\nfghij\033[2;3H\033[1J", "\n   ij");
	check("abcde\033[Ly99;\033[K\033[J", "abcde");
}

TEST(a_terminals_reset_clears_the_text_and_its_modes)
{
	check("old words\033c", "");
	check("\033[LC\033[LB\033[LF\033[Ln\033[LLold\033[Ld\033cnew\nwords", "new\nwords");
	check("a\033(cb\033[cc", "abc");
}

/* Each block, with the top left corner and the size of up to two boxes in its cell of 6x8 dots */
static const struct {
	const char *block;
	unsigned char boxes[2][4];
} blocks[] = {
	{ "▀", { { 0, 0, 6, 4 } } },
	{ "▁", { { 0, 7, 6, 1 } } },
	{ "▂", { { 0, 6, 6, 2 } } },
	{ "▃", { { 0, 5, 6, 3 } } },
	{ "▄", { { 0, 4, 6, 4 } } },
	{ "▅", { { 0, 3, 6, 5 } } },
	{ "▆", { { 0, 2, 6, 6 } } },
	{ "▇", { { 0, 1, 6, 7 } } },
	{ "█", { { 0, 0, 6, 8 } } },
	{ "▉", { { 0, 0, 5, 8 } } },
	{ "▊", { { 0, 0, 5, 8 } } },
	{ "▋", { { 0, 0, 4, 8 } } },
	{ "▌", { { 0, 0, 3, 8 } } },
	{ "▍", { { 0, 0, 2, 8 } } },
	{ "▎", { { 0, 0, 2, 8 } } },
	{ "▏", { { 0, 0, 1, 8 } } },
	{ "▐", { { 3, 0, 3, 8 } } },
	{ "▔", { { 0, 0, 6, 1 } } },
	{ "▕", { { 5, 0, 1, 8 } } },
	{ "▖", { { 0, 4, 3, 4 } } },
	{ "▗", { { 3, 4, 3, 4 } } },
	{ "▘", { { 0, 0, 3, 4 } } },
	{ "▝", { { 3, 0, 3, 4 } } },
	{ "▙", { { 0, 0, 3, 8 }, { 3, 4, 3, 4 } } },
	{ "▚", { { 0, 0, 3, 4 }, { 3, 4, 3, 4 } } },
	{ "▛", { { 0, 0, 3, 8 }, { 3, 0, 3, 4 } } },
	{ "▜", { { 0, 0, 3, 4 }, { 3, 0, 3, 8 } } },
	{ "▞", { { 0, 4, 3, 4 }, { 3, 0, 3, 4 } } },
	{ "▟", { { 0, 4, 3, 4 }, { 3, 0, 3, 8 } } },
};

TEST(blocks_fill_their_cells_and_leave_nothing_behind)
{
	struct picture wanted;

	check("MMMMMMMMMMMMMMM\nMMMMMMMMMMMMMM", "MMMMMMMMMMMMMMM\nMMMMMMMMMMMMMM");
	display_picture(&vfd, &wanted);
	EQUAL(put(node_path, "\033[H"), 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(blocks); i++) {
		EQUAL(put(node_path, i == 15 ? "\n" : ""), 0);
		EQUAL(put(node_path, blocks[i].block), 0);
		for (int n = 0; n < 2; n++) {
			const unsigned char *box = blocks[i].boxes[n];

			picture_fill(&wanted, i % 15 * 6 + box[0], i / 15 * 8 + box[1], box[2],
				     box[3], true);
		}
	}
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&wanted);

	EQUAL(put(node_path, "\033[Hiiiiiiiiiiiiiii\niiiiiiiiiiiiii"), 0);
	expect("iiiiiiiiiiiiiii\niiiiiiiiiiiiii");
}

/* With a spacing of 2 a cell is 7 dots wide, so a pattern must not start again in each cell. */
TEST(shades_join_in_an_even_pattern)
{
	static const char *const shades[] = { "\f░░", "\f▒▒", "\f▓▓" };
	static const char tiles[][2][3] = { { "#.", ".." }, { "#.", ".#" }, { "#.", "##" } };
	struct picture wanted;

	find_node();
	SET("text/spacing", "2");
	for (size_t i = 0; i < ARRAY_SIZE(shades); i++) {
		display_picture(&vfd, &wanted);
		for (int y = 0; y < 8; y++)
			for (int x = 0; x < 14; x++)
				wanted.dot[y][x] = tiles[i][y % 2][x % 2] == '#';
		EQUAL(put(node_path, shades[i]), 0);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&wanted);
	}
	SET("text/spacing", "1");
}

TEST(an_unfinished_escape_ends_at_close)
{
	static const char *const starts[] = { "\033", "\033[3", "\033]0;", "\033[L", "\033[Lx1" };

	find_node();
	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		EQUAL(put(node_path, starts[i]), 0);
		EQUAL(put(node_path, "[2Jx"), 0);
		expect("[2Jx");
		EQUAL(put(node_path, "\f"), 0);
	}
}

TEST(each_open_file_has_its_own_escape)
{
	int fd;

	find_node();
	fd = open(node_path, O_WRONLY);
	EQUAL(write(fd, "a\033[2;", 5), 5);
	EQUAL(put(node_path, "b"), 0);
	EQUAL(write(fd, "2Hc", 3), 3);
	close(fd);
	expect("ab\n c");
}

/* Each write goes far to and fro in its own row, and leaves the letter that is given. */
static void *write_row(void *text)
{
	static char inputs[2][8192];
	unsigned int row = *(char *)text - 'a';
	char *input = inputs[row];
	int fd = open(node_path, O_WRONLY);
	int len = sprintf(input, "\033[%uH", row + 1);

	while (len < 8000)
		len += sprintf(input + len, "%s\r", (char *)text);
	for (int i = 0; i < WRITES; i++)
		EQUAL(write(fd, input, len), len);
	close(fd);

	return NULL;
}

TEST(writes_at_the_same_time_stay_whole)
{
	pthread_t other;

	find_node();
	EQUAL(pthread_create(&other, NULL, write_row, "aaaaaa"), 0);
	write_row("b");
	pthread_join(other, NULL);
	expect("aaaaaa\nb");
}

TEST(dev_lcd_goes_on_where_our_node_left_off)
{
	find_node();
	EQUAL(put(lcd_path(&vfd), "\fabcdef"), 0);
	EQUAL(put(node_path, "\033[2;2Hx"), 0);
	EQUAL(put(lcd_path(&vfd), "y\rz"), 0);
	expect("abcdef\nzxy");
}
