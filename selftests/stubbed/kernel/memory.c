// SPDX-License-Identifier: GPL-2.0
/*
 * Memory allocation, and other resources that can leak. An allocation never fails, and each
 * block is kept in a list so that leaks can be found.
 */
#include "internal.h"

/* This byte fills memory that need not be zeroed, so an uninitialised read is repeatable. */
#define FRESH_BYTE	0x5a

struct block {
	struct list_head link;
	const char *site;
	size_t size;
	max_align_t data[];
};

static LIST_HEAD(watched);
static LIST_HEAD(unwatched);
static bool watching;

void *allocate(size_t size, gfp_t flags, const char *site)
{
	struct block *block = malloc(sizeof(*block) + size);

	if (!block)
		panic("no memory for %zu bytes", size);
	if (flags & GFP_KERNEL)
		might_sleep();

	*block = (struct block){ .site = site, .size = size };
	list_add_tail(&block->link, watching && site ? &watched : &unwatched);

	return memset(block->data, flags & __GFP_ZERO ? 0 : FRESH_BYTE, size);
}

void kfree(const void *data)
{
	struct block *block;

	if (!data)
		return;

	block = container_of(data, struct block, data);
	if (timer_pending_within(data, block->size) || work_pending_within(data, block->size))
		panic("memory from %s is freed with a timer or work pending in it",
		      block->site ?: "the simulator");
	list_del(&block->link);
	free(block);
}

void memory_free_all(void)
{
	struct block *block, *next;

	list_for_each_entry_safe(block, next, &watched, link)
		free(block);
	list_for_each_entry_safe(block, next, &unwatched, link)
		free(block);
}

void leaks_watch(void)
{
	watching = true;
}

void leaks_check(void)
{
	struct block *block;

	if (list_empty(&watched))
		return;

	list_for_each_entry(block, &watched, link)
		printf("# %zu bytes from %s\n", block->size, block->site);
	panic("leak: that memory outlasts the driver");
}

struct page *vmalloc_to_page(const void *address)
{
	static struct page page;

	return &page;
}

/* Only a null pointer faults. */
unsigned long copy_from_user(void *to, const void *from, unsigned long len)
{
	might_sleep();
	if (!to || !from)
		return len;
	memcpy(to, from, len);

	return 0;
}

void *memdup_user_nul(const void *from, size_t len)
{
	return memcpy(kzalloc(len + 1, GFP_KERNEL), from, len);
}

void kref_get(struct kref *ref)
{
	WARN_ON(ref->count++ <= 0);
}

int kref_put(struct kref *ref, void (*release)(struct kref *ref))
{
	WARN_ON(ref->count <= 0);
	if (--ref->count)
		return 0;
	release(ref);

	return 1;
}

int ida_alloc_min(struct ida *ida, unsigned int id, unsigned int flags)
{
	for (; id < BITS_PER_LONG; id++)
		if (!test_and_set_bit(id, &ida->taken))
			return id;

	return -ENOSPC;
}

void ida_free(struct ida *ida, unsigned int id)
{
	WARN_ON(!test_and_clear_bit(id, &ida->taken));
}

void ida_destroy(struct ida *ida)
{
	if (ida->taken)
		panic("leak: number %lu was never freed", __ffs(ida->taken));
}
