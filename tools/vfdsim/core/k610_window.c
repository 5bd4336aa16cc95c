// SPDX-License-Identifier: GPL-2.0
/* The two K610 windows, with their flashes, wipes and patterns. They never touch the memory. */
#include "k610.h"

enum { WINDOW_INVERT, WINDOW_CLEAR, WINDOW_FILL, WINDOW_PATTERN };

#define PATTERN_LEFT	0x01
#define PATTERN_TOP	0x02
#define PATTERN_ALIGNED	0x04
#define PATTERN_INVERT	0x08

#define FLASH_FOR_EVER	0xff

/* The side of the window at which the covered part lies. */
enum { AT_START, AT_END, AT_CENTRE };

static const struct {
	bool vertical, uncovers;
	u8 anchor;
} wipes[] = {
	{ false, false, AT_START }, { false, false, AT_END },
	{ true, false, AT_START }, { true, false, AT_END },
	{ false, true, AT_END }, { false, true, AT_START },
	{ true, true, AT_END }, { true, true, AT_START },
	{ false, false, AT_CENTRE }, { false, true, AT_CENTRE },
	{ true, false, AT_CENTRE }, { true, true, AT_CENTRE },
};

static struct vfdsim_window *selected(struct vfdsim *sim)
{
	return &sim->fx.windows[sim->fx.selected];
}

static bool is_visible(const struct vfdsim_window *window)
{
	return window->defined && (window->flash.running ? !window->flash.second : window->shown);
}

static void note_change(struct vfdsim *sim, const struct vfdsim_window *window)
{
	if (is_visible(window))
		vfdsim_changed(sim, sim->now);
}

static void restyle(struct vfdsim *sim, void *field, const void *value, size_t size)
{
	if (memcmp(field, value, size))
		note_change(sim, selected(sim));
	memcpy(field, value, size);
}

void vfdsim_window_reset(struct vfdsim_window *window)
{
	*window = (struct vfdsim_window){ .style = { .flash_speed = 0x88, .wipe_speed = 4 } };
	vfdsim_pattern(0, window->style.pattern);
}

bool vfdsim_window_check_defined(struct vfdsim *sim, const struct vfdsim_window *window)
{
	if (!window->defined)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "1B %02X on window %d, which has no known area",
			    sim->parser.cmd[1], (int)(window - sim->fx.windows) + 1);
	return window->defined;
}

void vfdsim_k610_select(struct vfdsim *sim, const u8 *cmd)
{
	sim->fx.selected = cmd[1] & 1;
}

void vfdsim_k610_define(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_area area = { cmd[2], cmd[3], cmd[4] - cmd[2] + 1, cmd[5] - cmd[3] + 1 };
	struct vfdsim_window *window = selected(sim);
	struct vfdsim_scroll *scroll = &sim->fx.scroll;

	if (!vfdsim_k610_check_corners(sim, cmd + 2) || area.y + area.height > 64)
		return;
	if (window->wiping)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "Window Define during a wipe");
	if (!sim->fx.selected && scroll->running && memcmp(&area, &scroll->area, sizeof(area)))
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "window 1 gets another area during a scroll");

	window->defined = true;
	window->wiping = false;
	window->area = area;
	restyle(sim, &window->covered, &area, sizeof(area));
}

void vfdsim_k610_window_mode(struct vfdsim *sim, const u8 *cmd)
{
	if (vfdsim_in_range(sim, "the window mode", cmd[2], 0, WINDOW_PATTERN))
		restyle(sim, &selected(sim)->style.mode, cmd + 2, 1);
}

void vfdsim_k610_show(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);

	if (!vfdsim_window_check_defined(sim, window) || window->shown)
		return;
	window->shown = true;
	note_change(sim, window);
}

void vfdsim_k610_kill(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);
	struct vfdsim_window_style style = window->style;

	note_change(sim, window);
	vfdsim_window_reset(window);
	if (sim->cfg.kill_keeps)
		window->style = style;
	if (sim->fx.selected)
		return;
	vfdsim_scroll_stop(sim);
	if (!sim->cfg.kill_keeps)
		sim->fx.scroll.speed = K610_SCROLL_SPEED;
}

static u64 flash_ns(unsigned int step)
{
	static const u16 ms[] = {
		15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500,
	};

	return ms[step & 0x0f] * VFDSIM_MS;
}

static void end_flash(struct vfdsim *sim, struct vfdsim_window *window)
{
	if (sim->cfg.flash_end != FLASH_END_RESTORED)
		window->shown = window->defined && sim->cfg.flash_end == FLASH_END_SHOWN;
}

void vfdsim_k610_flash(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);
	u8 speed = window->style.flash_speed;

	if (!cmd[2]) {
		if (window->flash.running)
			end_flash(sim, window);
		vfdsim_flasher_stop(sim, &window->flash);
	} else if (vfdsim_window_check_defined(sim, window)) {
		sim->count.flash_starts++;
		vfdsim_flasher_start(sim, &window->flash, flash_ns(speed >> 4), flash_ns(speed),
				     cmd[2] == FLASH_FOR_EVER ? 0 : cmd[2]);
	}
}

/* The phase that is under way keeps its length. */
void vfdsim_k610_flash_speed(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);

	window->style.flash_speed = cmd[2];
	window->flash.phase_ns[0] = flash_ns(cmd[2] >> 4);
	window->flash.phase_ns[1] = flash_ns(cmd[2]);
}

void vfdsim_window_run_flash(struct vfdsim *sim, struct vfdsim_window *window, u64 until)
{
	if (vfdsim_flasher_run(sim, &window->flash, until))
		end_flash(sim, window);
}

static int wipe_span(const struct vfdsim_window *window)
{
	return wipes[window->wipe].vertical ? window->area.height : window->area.width;
}

/* Each edge that moves does so by one dot a step. */
static unsigned int wipe_steps(const struct vfdsim_window *window)
{
	int span = wipe_span(window);

	return wipes[window->wipe].anchor == AT_CENTRE ? (span + 1) / 2 : span;
}

static void place_wipe(struct vfdsim_window *window)
{
	int left = wipe_steps(window) - window->wiped;
	int bare = wipes[window->wipe].uncovers ? (int)window->wiped : left;
	int before = wipes[window->wipe].anchor == AT_START ? 0 : bare;
	int after = wipes[window->wipe].anchor == AT_END ? 0 : bare;
	int size = wipe_span(window) > before + after ? wipe_span(window) - before - after : 0;

	window->covered = window->area;
	if (wipes[window->wipe].vertical) {
		window->covered.y += before;
		window->covered.height = size;
	} else {
		window->covered.x += before;
		window->covered.width = size;
	}
}

static u64 wipe_period(u8 speed)
{
	static const u16 hz[] = {
		0, 17, 35, 52, 70, 87, 105, 122, 140, 157, 175, 192, 210, 227, 245, 262, 315,
	};

	return speed ? 1000000000 / hz[speed] : 0;
}

void vfdsim_k610_wipe(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);

	if (!vfdsim_in_range(sim, "the effect", cmd[2], 0, ARRAY_SIZE(wipes) - 1) ||
	    !vfdsim_window_check_defined(sim, window))
		return;
	/* The first has moved the window's corners. */
	if (window->wiping)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "one wipe starts during another");

	sim->count.wipe_starts++;
	window->shown = true;
	window->wiping = true;
	window->wipe = cmd[2];
	window->wiped = 0;
	window->wipe_pace.period = 0;
	vfdsim_ticker_set(sim, &window->wipe_pace, wipe_period(window->style.wipe_speed));
	place_wipe(window);
	note_change(sim, window);
}

void vfdsim_k610_wipe_speed(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_window *window = selected(sim);

	if (!vfdsim_in_range(sim, "the wipe speed", cmd[2], 0, 0x10))
		return;
	window->style.wipe_speed = cmd[2];
	vfdsim_ticker_set(sim, &window->wipe_pace, wipe_period(cmd[2]));
}

u64 vfdsim_window_wipe_end(const struct vfdsim_window *window)
{
	return vfdsim_ticker_time(&window->wipe_pace, wipe_steps(window) - window->wiped);
}

void vfdsim_window_run_wipe(struct vfdsim *sim, struct vfdsim_window *window, u64 until)
{
	if (!window->wiping)
		return;
	window->wiped += vfdsim_ticker_take(sim, &window->wipe_pace, until,
					    wipe_steps(window) - window->wiped);
	place_wipe(window);
	window->wiping = window->wiped < wipe_steps(window);
	/* The sheets say that uncovering alters the corners, but not to what. */
	if (!window->wiping && wipes[window->wipe].uncovers) {
		window->defined = false;
		window->shown = false;
	}
}

void vfdsim_k610_pattern(struct vfdsim *sim, const u8 *cmd)
{
	u16 columns[16];

	if (!vfdsim_in_range(sim, "the pattern", cmd[2], 0, 0x0f))
		return;
	vfdsim_pattern(cmd[2], columns);
	restyle(sim, selected(sim)->style.pattern, columns, sizeof(columns));
}

void vfdsim_k610_pattern_data(struct vfdsim *sim, const u8 *cmd)
{
	bool pairs = sim->cfg.pattern_by_columns;
	const u8 *data = cmd + 2;
	u16 columns[16];
	unsigned int x;

	for (x = 0; x < 16; x++)
		columns[x] = vfdsim_mirror(data[pairs ? 2 * x : x]) |
			     vfdsim_mirror(data[pairs ? 2 * x + 1 : 16 + x]) << 8;
	restyle(sim, selected(sim)->style.pattern, columns, sizeof(columns));
}

void vfdsim_k610_pattern_option(struct vfdsim *sim, const u8 *cmd)
{
	if (vfdsim_in_range(sim, "the pattern option", cmd[2], 0, 0x0f))
		restyle(sim, &selected(sim)->style.pattern_option, cmd + 2, 1);
}

/* Tiles start at the corner of the glass, or at one of the window's, which a wipe moves. */
static u64 tiled_column(const struct vfdsim_window *window, int x)
{
	const struct vfdsim_area *area = &window->covered;
	u8 option = window->style.pattern_option;
	int left = 0, top = 0;
	u32 tile;

	if (option & PATTERN_ALIGNED) {
		left = area->x + (option & PATTERN_LEFT ? 0 : area->width);
		top = area->y + (option & PATTERN_TOP ? 0 : area->height);
	}
	tile = window->style.pattern[(x - left) & 15];
	tile = tile << (top & 15) | tile >> (16 - (top & 15));
	return (u16)(option & PATTERN_INVERT ? ~tile : tile) * 0x0001000100010001ULL;
}

/* What becomes of @dots, which are column @x, behind this window. */
u64 vfdsim_window_apply(const struct vfdsim_window *window, int x, u64 dots)
{
	const struct vfdsim_area *area = &window->covered;
	u64 mask = vfdsim_rows(area->y, area->height);

	if (!is_visible(window) || x < area->x || x >= area->x + area->width)
		return dots;
	switch (window->style.mode) {
	case WINDOW_INVERT:
		return dots ^ mask;
	case WINDOW_CLEAR:
		return dots & ~mask;
	case WINDOW_FILL:
		return dots | mask;
	default:
		return (dots & ~mask) | (tiled_column(window, x) & mask);
	}
}
