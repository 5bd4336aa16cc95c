// SPDX-License-Identifier: GPL-2.0
/* Puts a display's scroll, windows and blinking back as they are after probe. */
#include "display/display.h"

/* A part has only some of these files. The files that make something visible are reset first. */
static const struct {
	const char *files, *value;
} defaults[] = {
	{ "scroll/text", "" },
	{ "blink/mode", "none" },
	{ "window?/area", "none" },
	{ "window?/{visible,flash,pattern_invert}", "0" },
	{ "window?/text", "" },
	{ "window?/text_mode", "overwrite" },
	{ "window?/mode", "invert" },
	{ "window?/{flash_on_ms,flash_off_ms}", "500" },
	{ "window?/{wipe,pattern_align}", "none" },
	{ "window?/wipe_speed", "70" },
	{ "window?/pattern_data",
	  "0000000000000000000000000000000000000000000000000000000000000000" },
	{ "window?/pattern", "0" },
	{ "scroll/direction", "left" },
	{ "scroll/speed", "70" },
	{ "scroll/{repeat,still,with_contents,pause_ms,bounce}", "0" },
	{ "scroll/pad", "1" },
	{ "scroll/font", "5x7" },
	{ "blink/{on_ms,off_ms}", "504" },
	{ "blink/count", "0" },
};

void settings_reset_effects(const struct display *display, typeof(setting_change) *set)
{
	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++) {
		char **paths = matches(display_path(display, defaults[i].files));

		while (*paths)
			set(display, *paths++, defaults[i].value);
	}
}
