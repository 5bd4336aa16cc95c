// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark of a program's moving text.
 * Documentation/development/speed.rst defines its figures.
 *
 * $LINK names the link as strips/before.tsv does, and so asks for the module time to be compared.
 */
#include <math.h>
#include <sys/param.h>

#include "scatter.h"
#include "strip.h"
#include "timing.h"

#define MOST_SCATTER		0.05
#define MOST_SPI_TIME		1.06
#define MOST_UART_TIME		1.12

#define RATE_FRAMES		12
#define RATE_WITHIN		0.1
/* The module redraws its glass about this often in a second. */
#define GLASS_RATE		70

/* A refresh may be overdue when refreshes are switched on, and it is over within this time. */
#define OVERDUE_REFRESH_SECONDS	5
#define PAUSE_US		100000
#define MOST_CHECKED_TIME	1.10

#define WIRE_BYTES		1000000

static struct picture picture;
static struct strip strip;

/* Returns a value from the simulator's file "config". It is valid until the next call. */
static const char *sim_setting(const char *key)
{
	static char word[64];
	const char *found = strstr(get(sim_path(&vfd, "config")), key);

	if (!CHECK(found && sscanf(found + strlen(key) + 1, "%63s", word) == 1))
		exit(1);

	return word;
}

static double wire_us(void)
{
	if (sim_config(&vfd, "bus=uart"))
		return 1e7 / atoi(sim_setting("baud"));

	return sim_config(&vfd, "bus=i2c") ? 90 : 16;
}

/* Returns the bytes that have reached the module since the offset @at, and advances @at. */
static const unsigned char *new_bytes(off_t *at, size_t *len)
{
	static unsigned char bytes[WIRE_BYTES];
	int fd = open(sim_path(&vfd, "wire"), O_RDONLY);
	ssize_t got;

	for (*len = 0; (got = pread(fd, bytes + *len, sizeof(bytes) - *len, *at + *len)) > 0;)
		*len += got;
	close(fd);
	*at += *len;

	return bytes;
}

/*
 * A way to move a strip: by @step columns a frame, through @width columns at @x and @y. A step of 0
 * is the usual step, and a width of 0 the glass's. With @bar, a bar grows in the bottom rows.
 */
struct way {
	const char *name;
	int step;
	unsigned int x, y, width;
	bool bar;
};

/* Plays the frames of the strip, and returns their scatter. Sets @module_ms to their time. */
static double play_strip(const struct way *way, double *module_ms)
{
	int step = way->step ?: (int)strip.height / 8, first = step < 0 ? 200 : 0;
	double byte_us = wire_us();
	struct scatter scatter;
	const unsigned char *bytes;
	off_t at = 0;
	size_t len;

	scatter_start(&scatter, sim_setting("model"), byte_us);
	display_picture(&vfd, &picture);
	for (int frame = 0; frame < STRIP_FRAMES; frame++) {
		strip_paste(&strip, first + frame * step, way->width ?: vfd.width, &picture, way->x,
			    way->y);
		if (way->bar)
			picture_fill(&picture, 0, vfd.height - 2, 3 * frame, 2, true);
		display_draw(&vfd, &picture);
		SHOWS(&picture);

		bytes = new_bytes(&at, &len);
		if (frame)
			CHECK(scatter_judge(&scatter, bytes, len, &picture));
		else
			scatter_skip(&scatter, bytes, len);
	}
	*module_ms = scatter.meter.us / 1000;

	return scatter_end(&scatter);
}

/* Returns the module time that the strip took before the planner kept to one seam. */
static double before_ms(const char *link, const char *name)
{
	char path[512], key[64], line[128];
	double ms = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/strips/before.tsv", getenv("DATA") ?: ".");
	snprintf(key, sizeof(key), "%ux%u\t%s\t%s\t", vfd.width, vfd.height, link, name);
	file = fopen(path, "r");
	while (file && fgets(line, sizeof(line), file))
		if (!strncmp(line, key, strlen(key)))
			ms = atof(strrchr(line, '\t'));
	if (CHECK(file && ms))
		fclose(file);

	return ms;
}

TEST(scatter_of_the_strips)
{
	const char *link = getenv("LINK");
	double scatter, ms, log_sum = 0, most;
	unsigned int count = 0;

	for (unsigned int i = 0; i < STRIP_COUNT; i++) {
		strip_load(&strip, strip_names[i]);
		if (strip.height > vfd.height)
			continue;

		tap_case("%s", strip_names[i]);
		scatter = play_strip(&(struct way){ }, &ms);
		printf("# %-5s scatter %.3f (target %.2f), module time %.0f ms\n", strip_names[i],
		       scatter, MOST_SCATTER, ms);
		CHECK(scatter <= MOST_SCATTER);
		log_sum += link ? log(ms / before_ms(link, strip_names[i])) : 0;
		count++;
	}
	if (!link)
		return;

	most = strcmp(link, "uart") ? MOST_SPI_TIME : MOST_UART_TIME;
	printf("# module time over that of the cheapest order: %.3f (target %.2f)\n",
	       exp(log_sum / count), most);
	CHECK(exp(log_sum / count) <= most);
}

TEST(other_motion_keeps_one_seam_too)
{
	static const struct way ways[] = {
		{ "by one dot", .step = 1 },
		{ "in large steps", .step = -8 },
		{ "to the right, in a window", .step = -2, .x = 20, .width = 80 },
		{ "across the bands", .step = 3, .y = 5 },
		{ "above a growing bar", .step = 5, .bar = true },
	};
	double scatter, ms, worst = 0;

	for (unsigned int i = 0; i < STRIP_COUNT; i++) {
		strip_load(&strip, strip_names[i]);
		for (const struct way *way = ways; way < ways + ARRAY_SIZE(ways); way++) {
			if (way->y + strip.height + 2 * way->bar > vfd.height)
				continue;

			tap_case("%s %s", strip_names[i], way->name);
			scatter = play_strip(way, &ms);
			CHECK(scatter <= MOST_SCATTER);
			worst = MAX(worst, scatter);
		}
	}
	printf("# other steps, places and directions: scatter %.3f at most (target %.2f)\n", worst,
	       MOST_SCATTER);
}

static void clock_frame(unsigned int frame)
{
	picture_scene(&picture, "clock", frame);
}

/* One line of small letters that moves by one dot */
static void line_frame(unsigned int frame)
{
	static const char text[] = "The 12:04 to Bristol is running six minutes late";
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	static struct picture line;

	picture_init(&line, PICTURE_WIDTH, PICTURE_HEIGHT);
	for (unsigned int i = 0; 6 * (i + 1) <= PICTURE_WIDTH; i++)
		typeset(&line, &face, 6 * i, 0, (char []){ text[i], 0 });
	for (unsigned int y = 0; y < 8; y++)
		for (unsigned int x = 0; x < vfd.width; x++)
			picture.dot[y][x] = line.dot[y][(x + frame) % PICTURE_WIDTH];
}

/* Text over the whole height that moves by four dots */
static void banner_frame(unsigned int frame)
{
	strip_load(&strip, vfd.height < 32 ? "latin" : "large");
	for (unsigned int y = 0; y < vfd.height; y += strip.height)
		strip_paste(&strip, 4 * frame + 3 * y, vfd.width, &picture, 0, y);
}

static void video_frame(unsigned int frame)
{
	picture_scene(&picture, "video", frame);
}

/* Shows the picture, checks the glass, and returns the update's time in microseconds. */
static long long timed_draw(void)
{
	long long took_us = timed_write(&picture);

	SHOWS(&picture);

	return took_us;
}

/* Prints a row of the table in Documentation/frame-rates.rst, and checks it against $RATES. */
TEST(frames_a_second)
{
	static void (*const kinds[])(unsigned int frame) = {
		clock_frame, line_frame, banner_frame, video_frame,
	};
	char *promised = getenv("RATES") ?: "";
	double rates[ARRAY_SIZE(kinds)];

	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		long long took_us = 0;

		display_picture(&vfd, &picture);
		for (unsigned int frame = 0; frame <= RATE_FRAMES; frame++) {
			kinds[kind](frame);
			took_us += timed_draw() * !!frame;
		}
		rates[kind] = MIN(1e6 * RATE_FRAMES / took_us, GLASS_RATE);
	}

	printf("# frames a second: clock %.1f, line %.1f, banner %.1f, video %.1f\n", rates[0],
	       rates[1], rates[2], rates[3]);
	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++)
		CHECK(fabs(strtod(promised, &promised) / rates[kind] - 1) <= RATE_WITHIN);
}

/* The mean time of an update that follows a pause. The first frame only sets the scene. */
static double lone_update_ms(const char *scene, const char *refresh_ms)
{
	long long sum_us = 0;

	SET("refresh_ms", refresh_ms);
	sleep(OVERDUE_REFRESH_SECONDS);
	display_picture(&vfd, &picture);
	for (unsigned int frame = 0; frame <= RATE_FRAMES; frame++) {
		picture_scene(&picture, scene, frame);
		usleep(PAUSE_US);
		sum_us += timed_draw() * !!frame;
	}

	return sum_us / 1e3 / RATE_FRAMES;
}

/* Such an update is checked after each command that holds a 00H, unless refreshes are off. */
TEST(lone_updates)
{
	static const char *const scenes[] = { "clock", "menu", "pages" };

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		double plain_ms = lone_update_ms(scenes[i], "0");
		double checked_ms = lone_update_ms(scenes[i], "30000");

		printf("# %-5s after a pause: %6.2f ms, %.3f of unchecked (target %.2f)\n",
		       scenes[i], checked_ms, checked_ms / plain_ms, MOST_CHECKED_TIME);
		CHECK(checked_ms <= MOST_CHECKED_TIME * plain_ms);
	}
	SET("refresh_ms", "0");
}
