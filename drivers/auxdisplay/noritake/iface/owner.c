// SPDX-License-Identifier: GPL-2.0
/* Who has the screen: the last to draw. Callers follow each change with vfd_update(). */
#include <linux/export.h>
#include <linux/fb.h>

#include "base/compat.h"
#include "iface/iface.h"

/*
 * What is drawn through mmap claims the screen only when the deferred work runs.
 * Another owner calls this before it claims the screen, so that the order is the
 * true one: the pages are protected again, and any later drawing is seen as new.
 */
void vfd_fb_collect(struct vfd *vfd)
{
	struct fb_info *info = to_vfd_iface(vfd)->fb;

	lockdep_assert_held(&vfd->edit_lock);
	if (info)
		flush_delayed_work(&info->deferred_work);
}
EXPORT_SYMBOL_NS_GPL(vfd_fb_collect, VFD_NAMESPACE);

/* Safe in any context */
void vfd_claim(struct vfd *vfd, enum vfd_owner owner)
{
	struct vfd_settings *settings = &vfd->settings;
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	settings->owner = owner;
	if (owner == VFD_OWNER_FRAMEBUFFER || owner == VFD_OWNER_CARD)
		settings->picture = owner;
	if (owner != VFD_OWNER_CARD)
		to_vfd_iface(vfd)->before_card = owner;
	spin_unlock_irqrestore(&vfd->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(vfd_claim, VFD_NAMESPACE);

/* Takes the DRM card's picture away, so that the last of the others to draw shows again. */
void vfd_unclaim_card(struct vfd *vfd)
{
	spin_lock_irq(&vfd->lock);
	vfd->settings.owner = to_vfd_iface(vfd)->before_card;
	vfd->settings.picture = VFD_OWNER_FRAMEBUFFER;
	spin_unlock_irq(&vfd->lock);
}
EXPORT_SYMBOL_NS_GPL(vfd_unclaim_card, VFD_NAMESPACE);
