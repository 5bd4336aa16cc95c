/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_KEYPAD_H
#define VFD_KEYPAD_H

#include "cmdset.h"
#include "vfd.h"

/* All but the first are for the worker, and do nothing on a display without a keypad. */
#if IS_ENABLED(CONFIG_NORITAKE_VFD_KEYPAD)
int vfd_keypad_probe(struct vfd *vfd);
unsigned int vfd_keypad_batch(struct vfd *vfd);
ktime_t vfd_keypad_due(struct vfd *vfd);
int vfd_keypad_serve(struct vfd *vfd);
void vfd_keypad_release(struct vfd *vfd);
#else
static inline int vfd_keypad_probe(struct vfd *vfd)
{
	dev_warn(vfd->dev.parent, "noritake,keypad: this kernel lacks INPUT_MATRIXKMAP\n");

	return 0;
}

static inline unsigned int vfd_keypad_batch(struct vfd *vfd)
{
	return VFD_MAX_COMMAND;
}

static inline ktime_t vfd_keypad_due(struct vfd *vfd)
{
	return KTIME_MAX;
}

static inline int vfd_keypad_serve(struct vfd *vfd)
{
	return 0;
}

static inline void vfd_keypad_release(struct vfd *vfd)
{
}
#endif

#endif
