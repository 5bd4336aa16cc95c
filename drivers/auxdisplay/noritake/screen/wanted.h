/* SPDX-License-Identifier: GPL-2.0 */
/* The wanted state: what users have asked a display to show, apart from pixels and text. */
#ifndef VFD_WANTED_H
#define VFD_WANTED_H

#include "base/cmdset.h"
#include "screen/pixels.h"

/* The front ends that can own the screen. The one that drew last is the owner. */
enum vfd_owner {
	VFD_OWNER_FRAMEBUFFER,
	VFD_OWNER_TEXT,
	VFD_OWNER_COMMANDS,
	VFD_OWNER_EXTERNAL,
	VFD_OWNER_NONE,		/* stands in for users' commands while a layer covers them */
};

/* Pixels for the whole glass that a feature, such as the DRM card, keeps in its own memory */
struct vfd_external_picture {
	const void *pixels;
	unsigned int bpp;
};

/**
 * struct vfd_settings - the wanted state that can be edited in any context
 * @owner: the front end that drew last. It has the whole screen, unless the text
 *	has an area of its own.
 * @picture: whose pixels show, if any do: the framebuffer's or the external picture's
 * @bpp: the depth of the framebuffer's pixels
 * @brightness: the level of the backlight device; 0 is dark
 * @blanked: has BIT(owner) set for each front end that wants the supply of the glass off
 * @saver: the screen saver or self-test that is to run until the next edit
 */
struct vfd_settings {
	enum vfd_owner owner;
	enum vfd_owner picture;
	unsigned int bpp;
	unsigned int brightness;
	unsigned int blanked;
	enum vfd_saver saver;
};

/**
 * struct vfd_controls - the values of the core's plain sysfs files
 * @dither: see &struct vfd_format
 * @threshold: see &struct vfd_format
 * @invert: see &struct vfd_format
 * @fade: how slowly the brightness changes, from 0 (at once) to 4
 * @idle_off_ms: how long after the last edit the glass is switched off, or 0 for never
 * @refresh_ms: the time between two refreshes, or 0 for no refreshes
 * @orbit_ms: the time between two moves of the picture against burn-in, or 0 for no moves
 */
struct vfd_controls {
	unsigned int dither, threshold, invert;
	unsigned int fade;
	unsigned int idle_off_ms;
	unsigned int refresh_ms;
	unsigned int orbit_ms;
};

#endif
