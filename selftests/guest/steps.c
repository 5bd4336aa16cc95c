// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark of a scroll that the driver draws: how even its steps look on the glass.
 *
 * The strip $STRIP scrolls at $SPEED dots a second for $SECONDS, with refresh_ms at $REFRESH_MS.
 */
#include <math.h>
#include <sys/param.h>

#include "strip.h"
#include "timing.h"

#define LEAST_EVEN		0.99
#define EVEN_WITHIN		0.2
#define SPEED_WITHIN		0.02
#define LOOKS_PER_STEP		40
#define MOST_STEPS		4096
#define MOST_STEP_DOTS		200

static struct strip strip;

/* Whether @glass shows the banner after it has moved @moved dots. It enters from the right. */
static bool shows_banner_at(const struct picture *glass, unsigned int moved)
{
	int from = moved % (strip.width + vfd.width) - vfd.width;

	for (unsigned int x = 0; x < vfd.width; x++)
		for (unsigned int y = 0; y < MIN(strip.height, vfd.height); y++)
			if (glass->dot[y][x] != strip_dot(&strip, from + x, y))
				return false;

	return true;
}

/* Returns how far beyond @moved the banner on @glass is, or 0 if the glass is no whole frame. */
static unsigned int find_move(const struct picture *glass, unsigned int moved, unsigned int step)
{
	/* Two frames can look alike, so the size of step that the driver reports is tried first. */
	if (shows_banner_at(glass, moved + step))
		return step;
	/* A step may clear the end of one pass before it draws the beginning of the next. */
	if (shows_banner_at(glass, 0))
		return 0;

	for (unsigned int ahead = 1; ahead < MOST_STEP_DOTS; ahead++)
		if (shows_banner_at(glass, moved + ahead))
			return ahead;

	return 0;
}

/* What a viewer has seen of a scroll: when each step began, and how far the step went */
struct steps {
	unsigned int count;
	long long began_us[MOST_STEPS];
	unsigned int dots[MOST_STEPS];
};

/*
 * Watches the glass. A step begins when the glass stops being a whole frame, and ends with the next
 * whole frame.
 */
static void watch_steps(struct steps *steps, unsigned int step, unsigned int look_us, int seconds)
{
	long long end = now_us() + seconds * 1000000LL, changed_ns = 0, now_ns;
	unsigned int moved = 0, ahead;
	bool whole = true;

	while (now_us() < end && steps->count < MOST_STEPS) {
		const struct picture *glass;

		usleep(look_us);
		now_ns = sim_status(&vfd, "changed_ns");
		if (now_ns == changed_ns)
			continue;
		changed_ns = now_ns;

		glass = display_glass(&vfd);
		if (shows_banner_at(glass, moved))
			continue;
		if (whole)
			steps->began_us[steps->count] = now_us();

		ahead = find_move(glass, moved, step);
		whole = ahead;
		if (whole) {
			moved += ahead;
			steps->dots[steps->count++] = ahead;
		}
	}
}

TEST(a_banner_keeps_its_speed_in_even_steps)
{
	static long long intervals[MOST_STEPS];
	static struct steps steps;
	const char *speed = getenv("SPEED") ?: "70";
	long long refreshes, median;
	unsigned int step, count, dots = 0, even = 0, same = 0;
	double seen_speed;

	strip_load(&strip, getenv("STRIP") ?: "latin");
	SET("refresh_ms", getenv("REFRESH_MS") ?: "12000");
	/* A refresh may be overdue now, and would not wait for a good moment. */
	sleep(5);
	refreshes = counter(&vfd, "refreshes");
	SET("scroll/speed", speed);
	EQUAL(put_bytes(sys_path(&vfd, "banner"), strip.file, strip.size), 0);
	EQUAL(display_sync(&vfd), 0);
	step = MAX(atoi(get(sys_path(&vfd, "scroll_step"))), 1);
	watch_steps(&steps, step, 1000000 / LOOKS_PER_STEP * step / atoi(speed),
		    atoi(getenv("SECONDS") ?: "45"));
	refreshes = counter(&vfd, "refreshes") - refreshes;
	SET("scroll/text", "\n");
	SET("refresh_ms", "0");
	if (!CHECK(steps.count > 20))
		return;

	count = steps.count - 1;
	for (unsigned int i = 0; i < count; i++) {
		intervals[i] = steps.began_us[i + 1] - steps.began_us[i];
		dots += steps.dots[i + 1];
		same += steps.dots[i + 1] == step;
	}
	qsort(intervals, count, sizeof(*intervals), by_value);
	median = intervals[count / 2];
	for (unsigned int i = 0; i < count; i++)
		even += llabs(intervals[i] - median) <= EVEN_WITHIN * median;
	seen_speed = 1e6 * dots / (steps.began_us[count] - steps.began_us[0]);

	printf("# %u steps of %u dots, %.1f ms apart (%.1f to %.1f), amid %lld refreshes\n", count,
	       step, median / 1e3, intervals[0] / 1e3, intervals[count - 1] / 1e3, refreshes);
	printf("# %.1f%% on time and %.1f%% of that size (target %.0f%%); speed %.1f of %s\n",
	       100.0 * even / count, 100.0 * same / count, 100 * LEAST_EVEN, seen_speed, speed);
	CHECK(even >= LEAST_EVEN * count);
	CHECK(same >= LEAST_EVEN * count);
	CHECK(fabs(seen_speed / atoi(speed) - 1) <= SPEED_WITHIN);
	CHECK(refreshes > 0);
	EQUAL(counter(&vfd, "faults"), 0);
}
