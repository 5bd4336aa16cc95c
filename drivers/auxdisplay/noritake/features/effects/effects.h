/* SPDX-License-Identifier: GPL-2.0 */
/* The windows, the panes, the scroll and the blink, as users ask for them in sysfs. */
#ifndef VFD_EFFECTS_H
#define VFD_EFFECTS_H

#include "base/cmdset.h"
#include "screen/scene.h"
#include "screen/slide.h"

#define VFD_EFFECT_WINDOWS	2	/* on a part with VFD_HAS_WINDOWS */

#define VFD_FLASH_FOREVER	255
#define VFD_PATTERN_USER	16
#define VFD_PATTERN_BYTES	32
#define VFD_PANE_MAX_CHARS	512
#define VFD_SCROLL_MAX_CHARS	1000
#define VFD_SCROLL_MAX_LINES	8	/* for a scroll that moves sideways */
/* The PBM file of a banner begins like this if the banner's text reads from right to left. */
#define VFD_BANNER_BACKWARDS	"P4\n# right to left\n"
#define VFD_BLINK_UNIT_MS	14
#define VFD_FLASH_MAX_MS	3500
#define VFD_EFFECT_MAX_SPEED	VFD_SLIDE_MAX_SPEED	/* for a wipe or a scroll */

/* In the next five enums, the values are in the same order as the modules' codes for them. */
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

/* What text does when it reaches the end of a pane */
enum vfd_pane_mode {
	VFD_PANE_OVERWRITE,
	VFD_PANE_VERTICAL,
	VFD_PANE_HORIZONTAL,
};

enum vfd_blink_mode {
	VFD_BLINK_NONE,
	VFD_BLINK_BLANK,
	VFD_BLINK_INVERT,
};

/**
 * struct vfd_window - a rectangle that changes the dots below it. A pane uses only @area.
 * @area: the window's place. The width is 0 if it has none, and the window is then hidden.
 * @mode: what the window does to the dots below it, an &enum vfd_window_mode
 * @visible: the window shows, or will show once @flash and @wipe are over
 * @flash: how many times to flash, or %VFD_FLASH_FOREVER
 * @flash_on_ms: how long each flash shows, one of vfd_flash_times
 * @flash_off_ms: the time between flashes, one of vfd_flash_times
 * @wipe: how the window appears or disappears, an &enum vfd_wipe
 * @wipe_speed: in dots a second, one of vfd_wipe_speeds
 * @pattern: one of the module's 16 patterns, or %VFD_PATTERN_USER
 * @pattern_align: the corner that the pattern starts from, an &enum vfd_align
 * @pattern_invert: swap the pattern's lit and dark dots
 * @pattern_data: the dots of the user's pattern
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

/* The text of a window, on a part with VFD_HAS_PANES */
struct vfd_pane {
	unsigned int mode;		/* an enum vfd_pane_mode */
	unsigned int len;
	u16 text[VFD_PANE_MAX_CHARS];	/* with '\n' between lines */
};

/**
 * struct vfd_scroll - text or a banner that moves through the first window, or over the glass
 * @direction: an &enum vfd_direction
 * @speed: the dots a second that the user asked for; see vfd_scroll_speed().
 * @repeat: how many times the text passes; 0 is for ever
 * @pad: the text leaves the window completely before it comes again
 * @with_contents: the text pushes out what was in the window
 * @still: text that fits the window does not move
 * @pause_ms: if not 0, the text moves only from end to end, and rests this long at each end
 * @bounce: the text moves only from end to end, and then back
 * @banner_width: the width of the picture that moves instead of text, or 0 for text
 * @banner_height: the height of that picture
 * @banner_backwards: the picture reads from right to left, so it never moves left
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
	unsigned int pause_ms;
	unsigned int bounce;
	unsigned int banner_width;
	unsigned int banner_height;
	unsigned int banner_backwards;
	unsigned int font;
	unsigned int len;
	u16 text[VFD_SCROLL_MAX_CHARS];
};

/* The whole glass, blinking */
struct vfd_blink {
	unsigned int mode;	/* an enum vfd_blink_mode */
	unsigned int on_ms;	/* how long the glass shows its picture */
	unsigned int off_ms;	/* how long the glass is blank or inverted */
	unsigned int count;	/* how many times the glass blinks; 0 is for ever */
};

/* The settings of all the effects of one display */
struct vfd_effects {
	struct vfd_window window[VFD_MAX_PANES];	/* the part's windows, or else its panes */
	struct vfd_scroll scroll;
	struct vfd_blink blink;
	/* For each enum vfd_effect, a count that goes up whenever the effect is to start again */
	unsigned int serial[VFD_EFFECT_COUNT];
};

/* The values that a module offers for a setting, in rising order. A value's index is its code. */
struct vfd_scale {
	unsigned int count;
	u16 value[17];
};

extern const struct vfd_scale vfd_flash_times;
extern const struct vfd_scale vfd_wipe_speeds;
extern const struct vfd_scale vfd_scroll_speeds;

unsigned int vfd_scale_code(const struct vfd_scale *scale, unsigned int value);

void vfd_effects_init(struct vfd_effects *effects);
bool vfd_effect_runs(const struct vfd_effects *effects, enum vfd_effect effect);
bool vfd_wipe_covers(enum vfd_wipe wipe);
bool vfd_wipe_is_vertical(enum vfd_wipe wipe);
void vfd_window_rotate(struct vfd_window *window, const struct vfd_part *part);

static inline bool vfd_scroll_runs(const struct vfd_scroll *scroll)
{
	return scroll->len || scroll->banner_width;
}

static inline bool vfd_scroll_is_sideways(const struct vfd_scroll *scroll)
{
	return vfd_is_sideways(scroll->direction);
}

static inline bool vfd_window_is_active(const struct vfd_window *window)
{
	return window->visible || window->flash || window->wipe;
}

/* Whether the window has one of the module's own patterns, whose dots the driver does not know */
static inline bool vfd_window_is_unknown(const struct vfd_window *window)
{
	return vfd_window_is_active(window) && window->mode == VFD_WINDOW_PATTERN &&
	       window->pattern != VFD_PATTERN_USER;
}

unsigned int vfd_scroll_speed(const struct vfd_scroll *scroll, const struct vfd_part *part);
unsigned int vfd_scroll_lines(const u16 *text, unsigned int len, unsigned int *longest);
bool vfd_scroll_may_gain_line(const struct vfd_scroll *scroll);

/* marquee.c */
struct vfd_slide vfd_marquee_slide(const struct vfd_scroll *scroll);
bool vfd_marquee_fits(const struct vfd_scroll *scroll, const struct vfd_rect *area);
void vfd_marquee_draw(const struct vfd_scroll *scroll, const struct vfd_bitmap *banner,
		      const struct vfd_rect *area, u64 moved, struct vfd_dots *dots);

/* window.c */
unsigned int vfd_wipe_dots(const struct vfd_window *window);
unsigned int vfd_flash_phase_ms(const struct vfd_window *window, u64 flash_ms, bool *on);
void vfd_window_draw(const struct vfd_window *window, u64 flash_ms, u64 wiped,
		     const struct vfd_rect *origin, struct vfd_dots *dots);

/* pane.c */
int vfd_pane_layout(struct vfd_layout *layout, const struct vfd_rect *area);
void vfd_pane_flow(const struct vfd_pane *pane, const struct vfd_layout *layout,
		   u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS]);

#endif
