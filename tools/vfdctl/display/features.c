// SPDX-License-Identifier: GPL-2.0
/* Tells from a display's files in sysfs whether its driver was built without a feature. */
#include "display/display.h"

/* With the feature, a display has a @file. If @property is set, the display's node must ask too. */
static const struct {
	const char *symbol, *lost, *file, *property;
} features[FEATURES] = {
	[FEATURE_KEYPAD] = { "KEYPAD", "the keypad", "device/input", "noritake,keypad" },
	[FEATURE_COMMANDS] = { "COMMANDS", "commands, macros and logos", "commands" },
	[FEATURE_EFFECTS] = { "EFFECTS", "scrolls and windows", "scroll" },
	[FEATURE_LAYERS] = { "LAYERS", "layers and pop-ups", "device/misc/vfd*-layers" },
};

/* Returns a message for the user if the driver lacks @feature, or else NULL. */
const char *feature_missing(const struct display *display, enum feature feature)
{
	const char *property = features[feature].property;

	if (*matches(display_path(display, features[feature].file)))
		return NULL;
	if (property && !display_property(display, property))
		return NULL;

	return format("the driver was built without %s (CONFIG_NORITAKE_VFD_%s)",
		      features[feature].lost, features[feature].symbol);
}

void feature_require(const struct display *display, enum feature feature)
{
	const char *message = feature_missing(display, feature);

	if (message)
		die("%s", message);
}
