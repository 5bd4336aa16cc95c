/* SPDX-License-Identifier: GPL-2.0 */
/* Bit operations and atomics. */
#ifndef STUBS_BITS_H
#define STUBS_BITS_H

#define BITS_PER_BYTE		8
#define BITS_PER_LONG		(__SIZEOF_LONG__ * BITS_PER_BYTE)
#define DECLARE_BITMAP(name, bits) unsigned long name[DIV_ROUND_UP(bits, BITS_PER_LONG)]
#define GENMASK(high, low)	((unsigned long)GENMASK_ULL(high, low))
#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define fls(word)		fls64((u32)(word))
#define hweight16(word)		hweight64((u16)(word))
#define hweight32(word)		hweight64((u32)(word))
#define FIELD_PREP(mask, value)	(((unsigned long)(value) << __ffs(mask)) & (mask))
#define FIELD_GET(mask, word)	(((word) & (mask)) >> __ffs(mask))

static inline bool test_bit(unsigned int bit, const unsigned long *words)
{
	return words[bit / BITS_PER_LONG] & BIT(bit % BITS_PER_LONG);
}

/* Returns the bit's previous value. */
static inline bool exchange_bit(unsigned int bit, unsigned long *words, bool value)
{
	bool old = test_bit(bit, words);

	words[bit / BITS_PER_LONG] ^= (unsigned long)(old != value) << bit % BITS_PER_LONG;

	return old;
}

#define test_and_set_bit(bit, words)	exchange_bit(bit, words, true)
#define test_and_clear_bit(bit, words)	exchange_bit(bit, words, false)
#define assign_bit(bit, words, value)	((void)exchange_bit(bit, words, value))
#define set_bit(bit, words)		assign_bit(bit, words, true)
#define clear_bit(bit, words)		assign_bit(bit, words, false)
#define __assign_bit			assign_bit
#define __set_bit			set_bit
#define __clear_bit			clear_bit
#define test_and_set_bit_lock		test_and_set_bit
#define clear_bit_unlock		clear_bit

static inline unsigned int find_next_bit(const unsigned long *words, unsigned int size,
					 unsigned int bit)
{
	while (bit < size && !test_bit(bit, words))
		bit++;

	return bit;
}

#define for_each_set_bit(bit, words, size) \
	for ((bit) = 0; ((bit) = find_next_bit(words, size, bit)) < (size); (bit)++)

typedef struct {
	int counter;
} atomic_t;

#define atomic_read(atomic)		READ_ONCE((atomic)->counter)
#define atomic_read_acquire		atomic_read
#define atomic_set(atomic, value)	WRITE_ONCE((atomic)->counter, value)
#define atomic_inc(atomic)		((void)(atomic)->counter++)
#define atomic_dec(atomic)		((void)(atomic)->counter--)

static inline int atomic_xchg(atomic_t *atomic, int value)
{
	swap(atomic->counter, value);

	return value;
}

#endif
