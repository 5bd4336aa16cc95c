/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_CHARLCD_ANCHOR_H
#define VFD_CHARLCD_ANCHOR_H

#include <linux/types.h>

#include "iface/charlcd-abi.h"

/* What the charlcd core asks for */
struct vfd_charlcd_request {
	enum {
		VFD_CHARLCD_ATTACH,	/* the first request: @modes are on */
		VFD_CHARLCD_PRINT,	/* @byte */
		VFD_CHARLCD_GOTO,	/* to the core's own idea of the cursor */
		VFD_CHARLCD_NEWLINE,
		VFD_CHARLCD_KILL_LINE,
		VFD_CHARLCD_HOME,
		VFD_CHARLCD_CLEAR,
		VFD_CHARLCD_RESET,
		VFD_CHARLCD_STEP,	/* the cursor, to the @right or left */
		VFD_CHARLCD_SHIFT,	/* the view, likewise */
		VFD_CHARLCD_MODE,	/* switch one of the @modes @on or off */
		VFD_CHARLCD_DEFINE,	/* a glyph, if its @definition is complete */
	} type;
	u8 byte;
	bool right;
	unsigned int modes;
	bool on;
	const char *definition;
};

/* Returns what the core expects of the operation that the request stands for. */
typedef int vfd_charlcd_handler(void *client, struct charlcd *lcd,
				const struct vfd_charlcd_request *request);

int vfd_charlcd_attach(vfd_charlcd_handler *handler, void *client);
void vfd_charlcd_detach(void);

#endif
