/* SPDX-License-Identifier: GPL-2.0 */
/* The DRM feature: a /dev/dri/cardN for each display that has the property "noritake,drm". */
#ifndef VFD_DRM_H
#define VFD_DRM_H

/* The name of the platform device in device.c, and of its driver in card.c */
#define VFD_DRM_NAME	"noritake-vfd-drm"

#endif
