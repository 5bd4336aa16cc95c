/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The layers feature lets several programs share the glass, each with pictures of its own that lie
 * over everything else. node.c takes users' requests, request.c parses them, and layers.c keeps
 * the layers and adds them to each scene.
 */
#ifndef VFD_LAYERS_H
#define VFD_LAYERS_H

#include "engine/feature.h"
#include "features/layers/request.h"

/* No line of vfd_layers_list() is longer than this. */
#define VFD_LAYER_LINE_MAX	200

/* One layer as a user has written it. The memory comes from kvmalloc(). */
struct vfd_user_layer {
	struct vfd_request request;
	u8 rows[];
};

struct vfd_layers;

struct vfd_layers *vfd_layers_create(struct vfd *vfd);

/* Each of these functions takes the edit lock. @file is the open file, and is only compared. */
int vfd_layers_set(struct vfd_layers *layers, struct vfd_user_layer *layer, const void *file);
int vfd_layers_remove(struct vfd_layers *layers, const char *name);
void vfd_layers_clear(struct vfd_layers *layers);
void vfd_layers_close(struct vfd_layers *layers, const void *file);
size_t vfd_layers_list(struct vfd_layers *layers, char *buf, size_t size);

#endif
