/* SPDX-License-Identifier: GPL-2.0 */
/* What users write to a display's node for layers. Documentation/ABI has the format. */
#ifndef VFD_LAYERS_REQUEST_H
#define VFD_LAYERS_REQUEST_H

#include "base/part.h"
#include "screen/slide.h"

#define VFD_LAYER_NAME_MAX	31
#define VFD_LAYER_MAX_ORDER	1000
#define VFD_LAYER_MAX_MS	(24 * 60 * 60 * 1000)

/* The most bytes that a request may have before the rows of its picture */
#define VFD_REQUEST_MAX_HEAD	1024

enum vfd_request_kind {
	VFD_REQUEST_LAYER,	/* set or replace one layer */
	VFD_REQUEST_REMOVE,	/* remove one layer */
	VFD_REQUEST_CLEAR,	/* remove all layers */
};

/**
 * struct vfd_request - one request, without the rows of its picture
 * @kind: what the user asks for. The members after @name are only for %VFD_REQUEST_LAYER.
 * @name: the layer's name
 * @area: the layer's place, which is never empty and lies within the glass
 * @order: a layer lies over the layers with a lower order
 * @for_ms: how long the layer lasts, or 0 if it stays until it is removed
 * @until_close: the layer goes when the file that it was written to is closed
 * @keep: if the layer replaces one that has the same picture and motion, the motion goes on
 * @moves: the picture slides through @area
 * @speed: in dots a second
 * @pause_ms: how long the picture rests at each end
 * @slide: the size of the picture, and the way that it takes if it @moves
 * @size: how many bytes the rows of the picture have
 */
struct vfd_request {
	enum vfd_request_kind kind;
	char name[VFD_LAYER_NAME_MAX + 1];
	struct vfd_rect area;
	unsigned int order;
	unsigned int for_ms;
	bool until_close;
	bool keep;
	bool moves;
	unsigned int speed;
	unsigned int pause_ms;
	struct vfd_slide slide;
	size_t size;
};

bool vfd_layer_name_is_valid(const char *name);
int vfd_request_parse(struct vfd_request *request, const struct vfd_part *part, const char *bytes,
		      size_t len);
void vfd_request_draw(const struct vfd_request *request, const u8 *rows, u64 moved,
		      struct vfd_dots *dots);

#endif
