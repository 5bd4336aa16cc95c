/* SPDX-License-Identifier: GPL-2.0 */
/* Allocation, and copies to and from user space, which is the same memory. */
#ifndef STUBS_MEMORY_H
#define STUBS_MEMORY_H

#define PAGE_SIZE		4096UL
#define PAGE_ALIGN(size)	ALIGN(size, PAGE_SIZE)

#define gfp_t			unsigned int
#define GFP_ATOMIC		0
#define GFP_KERNEL		1	/* may sleep */
#define GFP_KERNEL_ACCOUNT	GFP_KERNEL
#define __GFP_ZERO		2

/* @site names the caller in a report of a leak. If @site is NULL, the block is never reported. */
void *allocate(size_t size, gfp_t flags, const char *site);
void kfree(const void *block);

#define ALLOCATION_SITE		(IN_SIMULATOR ? NULL : __FILE__ ":" __stringify(__LINE__))
#define kmalloc(size, flags)	allocate(size, flags, ALLOCATION_SITE)
#define kzalloc(size, flags)	kmalloc(size, (flags) | __GFP_ZERO)
#define kcalloc(count, size, flags) kzalloc(array_size(count, size), flags)
#define vzalloc(size)		kzalloc(size, GFP_KERNEL)
#define kvmalloc		kmalloc
#define kvzalloc		kzalloc
#define kvcalloc		kcalloc
#define kvfree			kfree
#define vfree			kfree

/* The stubs have no mmap(), so one struct page stands for every page. */
struct page {
	void *mapping;
};

struct page *vmalloc_to_page(const void *address);

unsigned long copy_from_user(void *to, const void *from, unsigned long len);
#define copy_to_user		copy_from_user
void *memdup_user_nul(const void *from, size_t len);
#define memdup_user	memdup_user_nul
#define kstrtobool_from_user(from, len, value)	(*(value) = (len) && *(from) == '1', 0)
int kstrtou32(const char *text, unsigned int base, u32 *value);

#endif
