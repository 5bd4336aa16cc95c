// SPDX-License-Identifier: GPL-2.0
/* From characters to cells. What a reader takes for one character may be many in Unicode. */
#include "text/cells.h"
#include "text/letters.h"

#define VFD_JOINER	0x200d

static bool vfd_is_accent(u32 ch)
{
	return ch >= 0x0300 && ch <= 0x036f;
}

/* Two of these make a flag. */
static bool vfd_is_region(u32 ch)
{
	return ch >= 0x1f1e6 && ch <= 0x1f1ff;
}

static bool vfd_is_pictograph(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

bool vfd_is_zero_width(u32 ch)
{
	switch (ch) {
	case 0x00ad:			/* soft hyphen */
	case 0x200b ... 0x200f:		/* joiners and direction marks */
	case 0x202a ... 0x202e:		/* changes of direction */
	case 0x2060 ... 0x2069:		/* the word joiner, and more of those */
	case 0x20e3:			/* key cap */
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfeff:			/* byte order mark */
	case 0x1f3fb ... 0x1f3ff:	/* skin tones */
	case 0xe0020 ... 0xe01ef:	/* tags, and more variation selectors */
		return true;
	default:
		return vfd_is_accent(ch);
	}
}

/* A letter with accents that no glyph has is left bare, as it is when it comes in one piece. */
static void vfd_cluster_accent(struct vfd_cluster *cluster, u32 mark, u16 *letter)
{
	u32 composed = cluster->bare ? *letter : vfd_compose(*letter, mark);

	cluster->bare = composed == *letter;
	*letter = cluster->bare ? vfd_base_letter(*letter) : composed;
}

/* Returns how many @cells the character adds. It may change the one @before, unless NULL. */
unsigned int vfd_cluster_add(struct vfd_cluster *cluster, u32 ch, u16 *before,
			     u16 cells[VFD_MAX_CELLS])
{
	bool joined = (cluster->joining && vfd_is_pictograph(ch)) ||
		      (cluster->half_flag && vfd_is_region(ch));

	cluster->joining = ch == VFD_JOINER;
	cluster->half_flag = !joined && vfd_is_region(ch);
	if (before && vfd_is_accent(ch))
		vfd_cluster_accent(cluster, ch, before);
	if (joined || vfd_is_zero_width(ch))
		return 0;

	cluster->bare = false;
	if (ch > 0xffff)
		ch = vfd_plain_form(ch);
	cells[0] = ch > 0xffff ? '?' : ch;

	return vfd_narrow_kana(ch, cells) ?: 1;
}
