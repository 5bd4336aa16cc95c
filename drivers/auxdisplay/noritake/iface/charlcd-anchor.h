/* SPDX-License-Identifier: GPL-2.0 */
/* How a display attaches to the kernel module that holds /dev/lcd; see charlcd-anchor.c. */
#ifndef VFD_CHARLCD_ANCHOR_H
#define VFD_CHARLCD_ANCHOR_H

#include <linux/types.h>

#include "iface/charlcd-abi.h"

/* One operation that the charlcd core asks of the display */
struct vfd_charlcd_request {
	enum {
		VFD_CHARLCD_ATTACH,	/* comes first, and says which @modes are on */
		VFD_CHARLCD_PRINT,	/* print @byte */
		VFD_CHARLCD_GOTO,	/* move to where the core's cursor is */
		VFD_CHARLCD_NEWLINE,
		VFD_CHARLCD_KILL_LINE,
		VFD_CHARLCD_HOME,
		VFD_CHARLCD_CLEAR,
		VFD_CHARLCD_RESET,
		VFD_CHARLCD_MOVE,	/* move the cursor one column @right or left */
		VFD_CHARLCD_SHIFT,	/* shift the view one column @right or left */
		VFD_CHARLCD_MODE,	/* switch one of the @modes @on or off */
		VFD_CHARLCD_DEFINE,	/* define a glyph, if @definition is complete */
	} type;
	u8 byte;
	bool right;
	unsigned int modes;
	bool on;
	const char *definition;
};

/* The return value goes to the core, as the result of the matching member of charlcd_ops. */
typedef int vfd_charlcd_handler(void *client, struct charlcd *lcd,
				const struct vfd_charlcd_request *request);

int vfd_charlcd_attach(vfd_charlcd_handler *handler, void *client);
void vfd_charlcd_detach(void);

#endif
