// SPDX-License-Identifier: GPL-2.0
/* Decides which front end owns the screen. The owner is the front end that drew last. */
#include <linux/export.h>
#include <linux/fb.h>

#include "base/compat.h"
#include "iface/iface.h"

/*
 * Drawing through mmap() claims the screen about 10 ms late, when the framebuffer's
 * deferred work runs. Every other front end calls this function before it claims
 * the screen, so that the claims come in the order in which the drawing happened.
 */
void vfd_fb_flush_mmap(struct vfd *vfd)
{
	struct fb_info *info = to_vfd_iface(vfd)->fb;

	lockdep_assert_held(&vfd->edit_lock);
	if (info)
		flush_delayed_work(&info->deferred_work);
}

/* Gives @owner the screen. This is safe in any context. The caller then calls vfd_update(). */
void vfd_claim(struct vfd *vfd, enum vfd_owner owner)
{
	struct vfd_settings *settings = &vfd->settings;
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	settings->owner = owner;
	if (owner == VFD_OWNER_FRAMEBUFFER || owner == VFD_OWNER_EXTERNAL)
		settings->picture = owner;
	if (owner != VFD_OWNER_EXTERNAL)
		to_vfd_iface(vfd)->fallback_owner = owner;
	spin_unlock_irqrestore(&vfd->lock, flags);
}

/*
 * Shows a feature's picture in place of the framebuffer's. The caller holds the edit
 * lock, and keeps @picture valid until it calls vfd_hide_external().
 */
void vfd_show_external(struct vfd *vfd, const struct vfd_external_picture *picture)
{
	vfd->external = picture;
	vfd_fb_flush_mmap(vfd);
	vfd_claim(vfd, VFD_OWNER_EXTERNAL);
	vfd_update(vfd, 0);
}
EXPORT_SYMBOL_NS_GPL(vfd_show_external, VFD_NAMESPACE);

/* Removes the external picture. The screen goes to the other front end that drew last. */
void vfd_hide_external(struct vfd *vfd)
{
	mutex_lock(&vfd->edit_lock);
	if (vfd->external) {
		vfd->external = NULL;
		spin_lock_irq(&vfd->lock);
		vfd->settings.owner = to_vfd_iface(vfd)->fallback_owner;
		vfd->settings.picture = VFD_OWNER_FRAMEBUFFER;
		spin_unlock_irq(&vfd->lock);
		vfd_update(vfd, 0);
	}
	mutex_unlock(&vfd->edit_lock);
}
EXPORT_SYMBOL_NS_GPL(vfd_hide_external, VFD_NAMESPACE);

/* Blanks or unblanks for one front end. Any one keeps the glass dark. Safe in any context. */
void vfd_blank(struct vfd *vfd, enum vfd_owner owner, bool blank)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	if (blank)
		vfd->settings.blanked |= BIT(owner);
	else
		vfd->settings.blanked &= ~BIT(owner);
	spin_unlock_irqrestore(&vfd->lock, flags);
	vfd_update(vfd, 0);
}
EXPORT_SYMBOL_NS_GPL(vfd_blank, VFD_NAMESPACE);
