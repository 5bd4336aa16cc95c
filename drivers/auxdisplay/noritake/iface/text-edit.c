// SPDX-License-Identifier: GPL-2.0
/* Begins and ends each edit of the text, for the text nodes and for sysfs. */
#include "iface/charlcd-abi.h"
#include "iface/iface.h"

/*
 * The charlcd core hands text over byte by byte and never says that a write is
 * complete. So the worker waits this long after an edit. A program that clears the
 * screen and fills it again then makes one update, and only the difference is sent.
 */
#define VFD_TEXT_DELAY_MS	4

void vfd_text_lock(struct vfd *vfd)
{
	mutex_lock(&vfd->edit_lock);
}

/* Copies the cursor of the text to the charlcd core, which keeps a cursor of its own. */
void vfd_text_sync_cursor(struct vfd *vfd)
{
	if (vfd->charlcd) {
		WRITE_ONCE(vfd->charlcd->addr.x, vfd->text.x);
		WRITE_ONCE(vfd->charlcd->addr.y, vfd->text.y);
	}
}

/* Ends an edit: tells the charlcd core the size, claims the screen, and wakes the worker. */
void vfd_text_unlock(struct vfd *vfd)
{
	struct vfd_text *text = &vfd->text;

	if (vfd->charlcd) {
		WRITE_ONCE(vfd->charlcd->width, vfd_text_limit(text));
		WRITE_ONCE(vfd->charlcd->height, text->layout.rows);
	}

	if (text->drawn) {
		text->drawn = false;
		vfd_fb_flush_mmap(vfd);
		vfd_claim(vfd, VFD_OWNER_TEXT);
	}

	vfd->text_time = ktime_get();
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, VFD_TEXT_DELAY_MS);
}
