/* SPDX-License-Identifier: GPL-2.0 */
/* Effects, as users ask for them: what a display does by itself over time. */
#ifndef VFD_EFFECTS_H
#define VFD_EFFECTS_H

#include <linux/types.h>

#include "base/dots.h"

struct vfd_part;

#define VFD_EFFECT_WINDOWS	2	/* with VFD_HAS_WINDOWS */
#define VFD_MAX_WINDOWS		4	/* with VFD_HAS_PANES */

#define VFD_FLASH_FOREVER	255
#define VFD_PATTERN_USER	16
#define VFD_PATTERN_BYTES	32
#define VFD_SCROLL_MAX_CHARS	255
#define VFD_SCROLL_MAX_LINES	8	/* when it moves sideways */
#define VFD_BANNER_MAX_SIDE	8192
#define VFD_BANNER_MAX_BYTES	32768
/* How the PBM file of a banner begins if that reads from right to left */
#define VFD_BANNER_BACKWARDS	"P4\n# right to left\n"
#define VFD_BLINK_UNIT_MS	14

/* The effects that have a beginning and an end */
enum vfd_effect {
	VFD_EFFECT_FLASH_1,
	VFD_EFFECT_FLASH_2,
	VFD_EFFECT_WIPE_1,
	VFD_EFFECT_WIPE_2,
	VFD_EFFECT_SCROLL,
	VFD_EFFECT_BLINK,
	VFD_EFFECT_COUNT
};

/* The next five are in the modules' order. */
enum vfd_window_mode {
	VFD_WINDOW_INVERT,
	VFD_WINDOW_CLEAR,
	VFD_WINDOW_FILL,
	VFD_WINDOW_PATTERN,
};

enum vfd_wipe {
	VFD_WIPE_NONE,
	VFD_COVER_RIGHT,
	VFD_COVER_LEFT,
	VFD_COVER_DOWN,
	VFD_COVER_UP,
	VFD_UNCOVER_RIGHT,
	VFD_UNCOVER_LEFT,
	VFD_UNCOVER_DOWN,
	VFD_UNCOVER_UP,
	VFD_COVER_HORIZONTAL,
	VFD_UNCOVER_HORIZONTAL,
	VFD_COVER_VERTICAL,
	VFD_UNCOVER_VERTICAL,
};

enum vfd_align {
	VFD_ALIGN_NONE,
	VFD_ALIGN_BOTTOM_RIGHT,
	VFD_ALIGN_BOTTOM_LEFT,
	VFD_ALIGN_TOP_RIGHT,
	VFD_ALIGN_TOP_LEFT,
};

enum vfd_direction {
	VFD_UP,
	VFD_DOWN,
	VFD_LEFT,
	VFD_RIGHT,
};

enum vfd_blink_mode {
	VFD_BLINK_NONE,
	VFD_BLINK_BLANK,
	VFD_BLINK_INVERT,
};

/**
 * struct vfd_window - a window. One that holds text has only @area.
 * @area: its place; without one its width is 0, and nothing of it shows
 * @mode: what it does to the dots below, an &enum vfd_window_mode
 * @visible: it shows, or will once @flash and @wipe are over
 * @flash: how many times to flash, or %VFD_FLASH_FOREVER
 * @flash_on_ms: one of vfd_flash_times
 * @flash_off_ms: likewise
 * @wipe: an &enum vfd_wipe
 * @wipe_speed: one of vfd_wipe_speeds
 * @pattern: one of the module's 16, or %VFD_PATTERN_USER
 * @pattern_align: an &enum vfd_align
 * @pattern_invert: swap its lit and dark dots
 * @pattern_data: the user's pattern
 */
struct vfd_window {
	struct vfd_rect area;
	unsigned int mode;
	unsigned int visible;
	unsigned int flash;
	unsigned int flash_on_ms;
	unsigned int flash_off_ms;
	unsigned int wipe;
	unsigned int wipe_speed;
	unsigned int pattern;
	unsigned int pattern_align;
	unsigned int pattern_invert;
	u8 pattern_data[VFD_PATTERN_BYTES];
};

/**
 * struct vfd_scroll - text or a banner that moves through the first window, or over the glass
 * @direction: an &enum vfd_direction
 * @speed: dots a second; see vfd_scroll_speed()
 * @repeat: how many times the text passes; 0 is for ever
 * @pad: it leaves the window before it comes again
 * @with_contents: it pushes out what was there
 * @still: it does not move if it fits the window
 * @banner_width: that of the picture which moves instead of text, or 0
 * @banner_height: likewise
 * @banner_backwards: it reads from right to left, and so never moves left
 * @font: an &enum vfd_font_id
 * @len: how many characters @text has
 * @text: the characters, with '\n' between lines
 */
struct vfd_scroll {
	unsigned int direction;
	unsigned int speed;
	unsigned int repeat;
	unsigned int pad;
	unsigned int with_contents;
	unsigned int still;
	unsigned int banner_width;
	unsigned int banner_height;
	unsigned int banner_backwards;
	unsigned int font;
	unsigned int len;
	u16 text[VFD_SCROLL_MAX_CHARS];
};

/**
 * struct vfd_blink - the whole glass, blinking
 * @mode: an &enum vfd_blink_mode
 * @on_ms: how long it shows as it is
 * @off_ms: how long it is blank or inverted
 * @count: how many times; 0 is for ever
 */
struct vfd_blink {
	unsigned int mode;
	unsigned int on_ms;
	unsigned int off_ms;
	unsigned int count;
};

/**
 * struct vfd_effects - all of them
 * @window: the windows
 * @scroll: the scroll
 * @blink: the blink
 * @serial: goes up whenever an effect is to start afresh
 */
struct vfd_effects {
	struct vfd_window window[VFD_MAX_WINDOWS];
	struct vfd_scroll scroll;
	struct vfd_blink blink;
	unsigned int serial[VFD_EFFECT_COUNT];
};

/* The values that a module has for a setting, rising; the place of each is its code. */
struct vfd_steps {
	unsigned int count;
	u16 value[17];
};

extern const struct vfd_steps vfd_flash_times;
extern const struct vfd_steps vfd_wipe_speeds;
extern const struct vfd_steps vfd_scroll_speeds;

unsigned int vfd_nearest_step(const struct vfd_steps *steps, unsigned int value);

void vfd_effects_init(struct vfd_effects *effects);
bool vfd_wipe_covers(enum vfd_wipe wipe);
void vfd_window_rotate(struct vfd_window *window, const struct vfd_part *part);

static inline bool vfd_scroll_runs(const struct vfd_scroll *scroll)
{
	return scroll->len || scroll->banner_width;
}

static inline bool vfd_scroll_is_sideways(const struct vfd_scroll *scroll)
{
	return scroll->direction == VFD_LEFT || scroll->direction == VFD_RIGHT;
}

unsigned int vfd_scroll_speed(const struct vfd_scroll *scroll, const struct vfd_part *part);
unsigned int vfd_scroll_lines(const u16 *text, unsigned int len, unsigned int *longest);

#endif
