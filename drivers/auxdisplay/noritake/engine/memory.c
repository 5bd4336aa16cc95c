// SPDX-License-Identifier: GPL-2.0
/*
 * Memory that lasts as long as a display's device. devm_kzalloc() will not do for state
 * that an open file can reach, because the driver core frees that memory at unbind.
 */
#include <linux/slab.h>

#include "engine/vfd.h"

struct vfd_allocation {
	struct list_head node;
	size_t size;
	u64 data[];
};

/* Returns zeroed memory that vfd_free_all() frees, or NULL. Call this only during probe. */
void *vfd_zalloc(struct vfd *vfd, size_t size)
{
	struct vfd_allocation *allocation = kvzalloc(sizeof(*allocation) + size, GFP_KERNEL);

	if (!allocation)
		return NULL;

	allocation->size = size;
	list_add(&allocation->node, &vfd->allocations);

	return allocation->data;
}

size_t vfd_allocated_bytes(struct vfd *vfd)
{
	struct vfd_allocation *allocation;
	size_t size = 0;

	list_for_each_entry(allocation, &vfd->allocations, node)
		size += allocation->size;

	return size;
}

void vfd_free_all(struct vfd *vfd)
{
	struct vfd_allocation *allocation, *next;

	list_for_each_entry_safe(allocation, next, &vfd->allocations, node)
		kvfree(allocation);
}
