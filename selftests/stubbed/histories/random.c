// SPDX-License-Identifier: GPL-2.0
/* Random numbers, by SplitMix64, for which any state is a good seed. */
#include "history.h"

u32 below(u64 *random, u32 limit)
{
	u64 bits = *random += 0x9e3779b97f4a7c15ULL;

	bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9ULL;
	bits = (bits ^ bits >> 27) * 0x94d049bb133111ebULL;

	return (bits ^ bits >> 31) % limit;
}

u32 between(u64 *random, u32 low, u32 high)
{
	return low + below(random, high - low + 1);
}

bool chance(u64 *random, unsigned int percent)
{
	return below(random, 100) < percent;
}

u32 spread(u64 *random, u32 low, u32 high)
{
	u32 top = high >> below(random, fls64(high / low));

	return between(random, max(low, top / 2), top);
}
