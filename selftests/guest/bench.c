// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark with the real driver. $LINK names the link as the peers' table
 * does. With $SCENES only those play, for $FRAMES frames, and no peer is compared.
 * $WITHIN is the most that elapsed time may be of module time on video and pages, and
 * $CPU the most percent of the processor on video. The diagnosis must begin with $PACE.
 * $FLIPS is "fbdev" or "drm" to flip pages rather than write; $WITHIN then holds for every scene.
 * $OF_TWIN is the most that video may take of its time on the display before this one.
 * $FAILS_PROOFS says that the module loses bytes of the trials at its start.
 */
#include "../bench/table.h"
#include "card.h"
#include "pages.h"
#include "timing.h"

#define PLAN_MEDIAN_NS	1000000
#define PLAN_WORST_NS	5000000
#define ONE_DOT_US	3000
#define FLIP_MS		10000
#define TWIN_RECORD	"/tmp/video-ms"
#define STATE_BYTES	(128 * 1024)

/* Of the simulator's clock, over the kernel's */
#define SIM_AHEAD_US	10000000

struct run {
	long long bytes;
	double module_ms, elapsed_ms, cpu_ms;
	long long plan_ns[SCENE_FRAMES];
};

static long long all_plans[SCENE_COUNT * SCENE_FRAMES];
static unsigned int plan_count;

static char *pages;
static struct card card;
static struct buffer buffers[2];

/* All that is not idle counts as the driver's, the simulator's own work included. */
static long long busy_ns(void)
{
	FILE *file = fopen("/proc/timer_list", "r");
	long long now = now_us() * 1000, idle = 0;
	char line[128];

	while (fgets(line, sizeof(line), file) &&
	       sscanf(line, " .idle_sleeptime : %lld", &idle) < 1)
		;
	fclose(file);
	CHECK(idle);

	return now - idle;
}

/* Each of these shows @picture as frame @number, and returns how many microseconds that took. */
static long long show_by_write(const struct picture *picture, unsigned int number)
{
	return timed_write(picture);
}

/* A page is made all white as soon as it is hidden, so that any part of it would show. */
static long long show_by_pan(const struct picture *picture, unsigned int number)
{
	unsigned int page = !(number % 2);
	long long began;

	memcpy(pages + page * page_size(), to_pixels(picture), page_size());
	began = now_us();
	EQUAL(pan_to(vfd.fb, page * vfd.height), 0);
	memset(pages + !page * page_size(), 0xff, page_size());
	EQUAL(display_sync(&vfd), 0);

	return now_us() - began;
}

static long long show_by_flip(const struct picture *picture, unsigned int number)
{
	unsigned int page = !(number % 2);
	long long began;

	buffer_draw(&buffers[page], picture, 0, 0);
	began = now_us();
	EQUAL(card_page_flip(&card, &buffers[page]), 0);
	memset(buffers[!page].pixels, 0xff, buffers[!page].size);
	CHECK(card_await_flip(&card, FLIP_MS));

	return now_us() - began;
}

static long long (*show)(const struct picture *picture, unsigned int number) = show_by_write;

static void choose_flips(const char *flips)
{
	if (!strcmp(flips, "fbdev")) {
		pages = map_pages(vfd.fb);
		show = show_by_pan;
	} else if (!strcmp(flips, "drm")) {
		card_start(&card, buffers, DRM_FORMAT_XRGB8888);
		show = show_by_flip;
	}
}

static void play(const char *scene, unsigned int frames, struct run *run)
{
	static struct picture picture;
	long long module_ns, own_us, began;

	display_picture(&vfd, &picture);
	show(&picture, 1);
	usleep(300000);

	*run = (struct run){ .bytes = -sim_status(&vfd, "link_bytes") };
	module_ns = sim_status(&vfd, "module_ns");
	run->cpu_ms = -busy_ns() / 1e6;
	began = now_us();

	for (unsigned int frame = 0; frame < frames; frame++) {
		if (strcmp(scene, "noise"))
			picture_scene(&picture, scene, frame);
		else
			picture_noise(&picture, 1 + frame * 50 / frames);
		run->elapsed_ms += show(&picture, frame) / 1e3;

		run->plan_ns[frame] = counter(&vfd, "last_plan_ns");
		SHOWS(&picture);
	}

	/* Between frames, this program had the CPU. */
	own_us = now_us() - began - run->elapsed_ms * 1e3;
	run->cpu_ms += busy_ns() / 1e6 - own_us / 1e3;
	run->bytes += sim_status(&vfd, "link_bytes");
	run->module_ms = (sim_status(&vfd, "module_ns") - module_ns) / 1e6;
	qsort(run->plan_ns, frames, sizeof(*run->plan_ns), by_value);
}

/* Records the time of video, and compares it with the record of the display before this one. */
static void compare_with_twin(double elapsed_ms)
{
	FILE *file = fopen(TWIN_RECORD, "a+");
	double twin_ms = 0, limit = atof(getenv("OF_TWIN") ?: "0");

	while (fscanf(file, "%lf", &twin_ms) == 1)
		;
	fprintf(file, "%f\n", elapsed_ms);
	fclose(file);
	if (!limit)
		return;

	printf("video takes %.3f times what it takes on serdev\n", elapsed_ms / twin_ms);
	CHECK(elapsed_ms <= limit * twin_ms);
}

static void report(struct table *table, const char *scene, unsigned int frames)
{
	double within = atof(getenv("WITHIN") ?: "inf"), cpu = atof(getenv("CPU") ?: "inf");
	struct run run;

	tap_case("%s", scene);
	play(scene, frames, &run);
	table_row(table, scene, run.bytes, run.module_ms);
	printf(" %10.1f %8.3f %7.1f %5.1f %8.2f %8.2f\n", run.elapsed_ms,
	       run.elapsed_ms / run.module_ms, run.cpu_ms, 100 * run.cpu_ms / run.elapsed_ms,
	       run.plan_ns[frames / 2] / 1e6, run.plan_ns[frames - 1] / 1e6);

	CHECK(run.plan_ns[frames - 1] < PLAN_WORST_NS);
	if (getenv("FLIPS") || !strcmp(scene, "video") || !strcmp(scene, "pages"))
		CHECK(run.elapsed_ms <= within * run.module_ms);
	if (!strcmp(scene, "video")) {
		CHECK(100 * run.cpu_ms <= cpu * run.elapsed_ms);
		compare_with_twin(run.elapsed_ms);
	}
	if (strcmp(scene, "noise")) {
		memcpy(all_plans + plan_count, run.plan_ns, frames * sizeof(*run.plan_ns));
		plan_count += frames;
	}
}

/* The module has started by now. Whatever it loses from here on is the driver's fault. */
static void check_start(void)
{
	const char *pace = getenv("PACE") ?: "";

	if (getenv("FAILS_PROOFS")) {
		CHECK(sim_status(&vfd, "violations"));
		EQUAL(sim_set("violations", "clear"), 0);
	}
	printf("%s\n", get(sys_path(&vfd, "diagnosis")));
	CHECK(!strncmp(get(sys_path(&vfd, "diagnosis")), pace, strlen(pace)));
}

TEST(scenes)
{
	unsigned int frames = atoi(getenv("FRAMES") ?: "48");
	const char *scenes = getenv("SCENES");
	char size[16];
	struct table table = { .size = size, .link = scenes ? "-" : getenv("LINK") };

	snprintf(size, sizeof(size), "%ux%u", vfd.width, vfd.height);
	check_start();
	choose_flips(getenv("FLIPS") ?: "");
	SET("refresh_ms", "30000");

	table_heading();
	printf(" %10s %8s %7s %5s %8s %8s\n", "elapsed_ms", "/module", "cpu_ms", "cpu_%", "plan_ms",
	       "worst_ms");
	for (unsigned int i = 0; i < SCENE_COUNT; i++)
		if (!scenes || strstr(scenes, scene_names[i]))
			report(&table, scene_names[i], frames);
	if (scenes && strstr(scenes, "noise"))
		report(&table, "noise", frames);

	/* Refreshes would go on during the next display's turn, and be charged to it. */
	SET("refresh_ms", "0");

	tap_case("all scenes");
	CHECK(table_verdict(&table));
	EQUAL(counter(&vfd, "faults"), 0);
	if (!scenes) {
		qsort(all_plans, plan_count, sizeof(*all_plans), by_value);
		printf("median planning time: %.2f ms\n", all_plans[plan_count / 2] / 1e6);
		CHECK(all_plans[plan_count / 2] < PLAN_MEDIAN_NS);
	}
}

TEST(one_dot_and_memory)
{
	long long slowest = 0;

	for (unsigned int i = 0; i < 20; i++) {
		static const __u32 lit = 0xffffff;
		long long began = now_us(), took;

		EQUAL(pwrite(vfd.fb, &lit, sizeof(lit), i * 37 * sizeof(lit)), sizeof(lit));
		EQUAL(fsync(vfd.fb), 0);
		took = sim_status(&vfd, "changed_ns") / 1000 - SIM_AHEAD_US - began;
		CHECK(took > 0);
		if (took > slowest)
			slowest = took;
		usleep(61000);
	}
	printf("one dot: %.2f ms at most; %lld KiB besides the framebuffer\n",
	       slowest / 1e3, counter(&vfd, "state_bytes") / 1024);

	CHECK(slowest < ONE_DOT_US);
	CHECK(counter(&vfd, "state_bytes") < STATE_BYTES);
}
