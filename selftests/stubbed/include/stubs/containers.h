/* SPDX-License-Identifier: GPL-2.0 */
/* Lists, FIFOs, reference counts and allocated numbers. */
#ifndef STUBS_CONTAINERS_H
#define STUBS_CONTAINERS_H

struct list_head {
	struct list_head *next, *prev;
};

#define LIST_HEAD(name)		struct list_head name = { &(name), &(name) }
#define list_entry		container_of
#define list_first_entry(head, type, member) list_entry((head)->next, type, member)
#define list_last_entry(head, type, member) list_entry((head)->prev, type, member)
#define list_first_entry_or_null(head, type, member) \
	(list_empty(head) ? NULL : list_first_entry(head, type, member))
#define list_next_entry(at, member) list_entry((at)->member.next, typeof(*(at)), member)
#define list_prev_entry(at, member) list_entry((at)->member.prev, typeof(*(at)), member)

/*
 * These macros compute the link's address by hand. At the end of a list, @at is not a real
 * entry, and UBSan would report an access to its member.
 */
#define list_link(at, member) \
	((struct list_head *)((char *)(at) + offsetof(typeof(*(at)), member)))
#define list_walk(at, head, member, way)						\
	for (at = list_entry((head)->way, typeof(*(at)), member);			\
	     list_link(at, member) != (head);						\
	     at = list_entry(list_link(at, member)->way, typeof(*(at)), member))
#define list_for_each_entry(at, head, member)		list_walk(at, head, member, next)
#define list_for_each_entry_reverse(at, head, member)	list_walk(at, head, member, prev)
#define list_for_each_entry_safe(at, then, head, member)				\
	for (at = list_first_entry(head, typeof(*(at)), member);			\
	     list_link(at, member) != (head) && (then = list_next_entry(at, member));	\
	     at = then)

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	*head = (struct list_head){ head, head };
}

static inline bool list_empty(const struct list_head *head)
{
	return head->next == head;
}

static inline void list_add(struct list_head *entry, struct list_head *after)
{
	*entry = (struct list_head){ .next = after->next, .prev = after };
	entry->next->prev = entry;
	after->next = entry;
}

static inline void list_add_tail(struct list_head *entry, struct list_head *head)
{
	list_add(entry, head->prev);
}

static inline void list_del(struct list_head *entry)
{
	entry->prev->next = entry->next;
	entry->next->prev = entry->prev;
	*entry = (struct list_head){ };
}

static inline void list_del_init(struct list_head *entry)
{
	list_del(entry);
	INIT_LIST_HEAD(entry);
}

#define DECLARE_KFIFO(name, type, size)	struct { unsigned int in, out; type slots[size]; } name
#define INIT_KFIFO(fifo)		kfifo_reset(&(fifo))
#define kfifo_reset(fifo)		((void)((fifo)->out = (fifo)->in))
#define kfifo_size(fifo)		ARRAY_SIZE((fifo)->slots)
#define kfifo_len(fifo)			((fifo)->in - (fifo)->out)
#define kfifo_is_empty(fifo)		(!kfifo_len(fifo))
#define kfifo_is_full(fifo)		(kfifo_len(fifo) == kfifo_size(fifo))
#define kfifo_slot(fifo, index)		((fifo)->slots[(index) % kfifo_size(fifo)])
#define kfifo_put(fifo, value) \
	({ !kfifo_is_full(fifo) && (kfifo_slot(fifo, (fifo)->in++) = (value), true); })
#define kfifo_get(fifo, place) \
	({ !kfifo_is_empty(fifo) && (*(place) = kfifo_slot(fifo, (fifo)->out++), true); })

#define kfifo_in(fifo, values, count) ({					\
	unsigned int __n = 0;							\
										\
	while (__n < (count) && kfifo_put(fifo, (values)[__n]))			\
		__n++;								\
	__n;									\
})

#define kfifo_out_peek(fifo, values, count) ({					\
	unsigned int __n;							\
										\
	for (__n = 0; __n < (count) && __n < kfifo_len(fifo); __n++)		\
		(values)[__n] = kfifo_slot(fifo, (fifo)->out + __n);		\
	__n;									\
})

#define kfifo_out(fifo, values, count) ({					\
	unsigned int __taken = kfifo_out_peek(fifo, values, count);		\
										\
	(fifo)->out += __taken;							\
	__taken;								\
})

struct kref {
	int count;
};

#define kref_init(ref)		((ref)->count = 1)
void kref_get(struct kref *ref);
int kref_put(struct kref *ref, void (*release)(struct kref *ref));

struct ida {
	unsigned long taken;
};

#define DEFINE_IDA(name)	struct ida name = { }
#define ida_alloc(ida, flags)	ida_alloc_min(ida, 0, flags)
int ida_alloc_min(struct ida *ida, unsigned int id, unsigned int flags);
void ida_free(struct ida *ida, unsigned int id);
void ida_destroy(struct ida *ida);

#endif
