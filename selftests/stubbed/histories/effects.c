// SPDX-License-Identifier: GPL-2.0
/* Users of windows and effects. One that would run for ever is ended by whoever began it. */
#include "play.h"

#define FLASH_PHASE_MS	100
#define WIPE_SPEED	70

static const char *window_file(unsigned int window, const char *name, char *path)
{
	sprintf(path, "window%u/%s", window + 1, name);

	return path;
}

static void set_area(unsigned int window, struct area area)
{
	char path[32];

	if (area.width)
		set(window_file(window, "area", path), "%u %u %u %u", area.x, area.y, area.width,
		    area.height);
	else
		set(window_file(window, "area", path), "none");
	wanted.windows[window].area = area;
}

static void place_window(unsigned int window, u64 *random)
{
	struct area area = { .x = below(random, display->part->width - 40) };

	area.y = below(random, 8);
	area.width = between(random, 8, 40);
	area.height = between(random, 2, 8);
	set_area(window, area);
}

USER(user_sets_window)
{
	static const char *const modes[] = { "invert", "clear", "fill" };
	unsigned int window = step->choice % 2, value = below(random, 3);
	char path[32];

	if (!wanted.windows[window].area.width)
		place_window(window, random);
	switch (below(random, 8)) {
	case 0:
		set_area(window, (struct area){ });
		break;
	case 1:
		place_window(window, random);
		break;
	case 2 ... 3:
		set(window_file(window, "mode", path), "%s", modes[value]);
		wanted.windows[window].mode = value;
		break;
	default:
		set(window_file(window, "visible", path), "%d", !!value);
		wanted.windows[window].visible = value;
	}
}

USER(user_animates_window)
{
	static const char *const ways[] = {
		"right", "left", "down", "up", "horizontal", "vertical"
	};
	unsigned int window = step->choice % 2;
	bool covers = chance(random, 60);
	char path[32];

	if (!wanted.windows[window].area.width)
		place_window(window, random);
	wanted.windows[window].animated = true;
	/* The longest of either, with the eighth that the driver allows */
	timing.effect_ns = max(3 * 2 * FLASH_PHASE_MS * MS, 40 * SECOND / WIPE_SPEED) * 5 / 4;

	if (chance(random, 50)) {
		set(window_file(window, "flash_on_ms", path), "%d", FLASH_PHASE_MS);
		set(window_file(window, "flash_off_ms", path), "%d", FLASH_PHASE_MS);
		set(window_file(window, "flash", path), "%u", between(random, 1, 3));
	} else {
		set(window_file(window, "wipe", path), "%scover-%s", covers ? "" : "un",
		    ways[below(random, ARRAY_SIZE(ways))]);
		wanted.windows[window].visible = covers;
	}
}

/* A flash or a wipe waits for as long as its window has no area. */
bool effects_may_wait(void)
{
	for (int i = 0; i < ARRAY_SIZE(wanted.windows); i++)
		if (wanted.windows[i].animated && !wanted.windows[i].area.width)
			return true;

	return false;
}

/* They lie beside the text and each other, as a letter that is partly covered is the driver's. */
USER(user_writes_window)
{
	unsigned int window = step->choice % 2;
	char path[32], text[sizeof(wanted.windows->text)] = "";

	if (!wanted.windows[window].area.width || chance(random, 20))
		set_area(window, (struct area){ 62 + 25 * window, 0, between(random, 20, 25), 8 });
	else if (chance(random, 20))
		set_area(window, (struct area){ });

	for (int i = below(random, sizeof(text)) - 1; i >= 0; i--)
		text[i] = between(random, 'A', 'Z');
	set(window_file(window, "text", path), "%s", text);
	memcpy(wanted.windows[window].text, text, sizeof(text));
}

/* If all else stays as it is, the glass must change in the time between. */
static void run_effect(const char *name, const char *on, const char *off, bool takes_over,
		       u64 *random)
{
	s64 ns = spread(random, 10, 2000) * MS;
	unsigned int edits;
	ktime_t began, due;

	wanted.moving++;
	wanted.takeovers += takes_over;
	keys_pause(KTIME_MAX);
	set(name, "%s", on);
	began = ktime_get();
	due = edits_due() + 600 * MS;
	edits = timing.edits;

	pass(ns);
	if (ktime_get() > due && edits == timing.edits && is_calm() && wanted.moving == 1 &&
	    !wanted.idle_ns && wanted_light() == LIT && !(wanted.owners & BIT(COMMANDS)) &&
	    !layers_exist() && wanted.maybe_written <= began &&
	    module_time(module()->changed_at) < began)
		fail("an effect does not run", "%s", name);

	if (off)
		set(name, "%s", off);
	else
		set_brightness(wanted.brightness);
	wanted.moving--;
	wanted.takeovers -= takes_over;
	if (takes_over)
		commands_see_overwrite();
	keys_pause(0);
}

USER(user_scrolls)
{
	run_effect("scroll/text", "NEXT TRAIN", "", false, random);
	commands_see_overwrite();
	wanted.scrolled_over = true;
}

USER(user_blinks)
{
	run_effect("blink/mode", "invert", "none", false, random);
}

USER(user_takes_over)
{
	if (is_gu7000(display))
		run_effect("screen_saver", chance(random, 50) ? "lit" : "invert", NULL, true,
			   random);
	else
		run_effect("self_test", "1", NULL, true, random);
}

USER(user_sets_fade)
{
	wanted.fades = true;
	set("fade", chance(random, 50) ? "fastest" : "fast");
	wanted.switched = ktime_get();
}
