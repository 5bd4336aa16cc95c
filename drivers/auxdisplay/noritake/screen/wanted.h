/* SPDX-License-Identifier: GPL-2.0 */
/* The wanted state: what users have asked a display to show. */
#ifndef VFD_WANTED_H
#define VFD_WANTED_H

#include "base/cmdset.h"
#include "screen/effect-state.h"
#include "screen/pane.h"
#include "screen/pixels.h"
#include "screen/scene.h"
#include "text/text.h"

enum vfd_owner {
	VFD_OWNER_FRAMEBUFFER,
	VFD_OWNER_TEXT,
	VFD_OWNER_COMMANDS,
	VFD_OWNER_EXTERNAL,
};

/* Pixels for the whole glass that a feature, such as the DRM card, keeps in its own memory */
struct vfd_external_picture {
	const void *pixels;
	unsigned int bpp;
};

/**
 * struct vfd_settings - the wanted state that can be edited in any context
 * @owner: who drew last, and so has the screen unless it is split
 * @picture: whose pixels show, if any do: the framebuffer's or the external picture's
 * @format: how to read the pixels
 * @brightness: 0 is dark
 * @blanked: has BIT(owner) set for each owner that wants the display's supply off
 * @saver: what has the glass until the next edit
 */
struct vfd_settings {
	enum vfd_owner owner;
	enum vfd_owner picture;
	struct vfd_format format;
	unsigned int brightness;
	unsigned int blanked;
	enum vfd_saver saver;
};

/**
 * struct vfd_controls - the wanted state that only sysfs edits
 * @effects: the windows, the scroll and the blink
 * @banner: the rows of the scroll's picture, as in a PBM, while it has one
 * @panes: the text in those windows that hold any
 * @fade: how slowly the brightness changes, from 0 to 4
 * @idle_off_ms: how long after an edit the display is switched off, or 0
 * @refresh_ms: the pause between refreshes, or 0
 */
struct vfd_controls {
	struct vfd_effects effects;
	const u8 *banner;
	struct vfd_pane panes[VFD_MAX_WINDOWS];
	unsigned int fade;
	unsigned int idle_off_ms;
	unsigned int refresh_ms;
};

/**
 * struct vfd_layers - all that goes into the scene of one update
 * @settings: who has the screen
 * @pixels: the picture
 * @format: how to read that
 * @text: the text layer
 * @text_age_ms: the time since that was last edited
 * @controls: the panes
 * @effects: the scroll, and how far it has got
 * @seam: the column at which the display memory ends; see vfd_encoder_seam()
 */
struct vfd_layers {
	const struct vfd_settings *settings;
	const void *pixels;
	struct vfd_format format;
	const struct vfd_text *text;
	u32 text_age_ms;
	const struct vfd_controls *controls;
	const struct vfd_effect_state *effects;
	unsigned int seam;
};

void vfd_layers_compose(const struct vfd_layers *layers, struct vfd_scene *scene);
u32 vfd_layers_due_ms(const struct vfd_layers *layers, bool lit);

#endif
