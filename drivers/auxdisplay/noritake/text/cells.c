// SPDX-License-Identifier: GPL-2.0
/* Converts Unicode characters to cells of text. Several characters can make up one cell. */
#include "text/cells.h"
#include "text/letters.h"

#define VFD_JOINER	0x200d

static bool vfd_is_accent(u32 ch)
{
	return ch >= 0x0300 && ch <= 0x036f;
}

/* A pair of regional indicators stands for one country's flag. */
static bool vfd_is_regional_indicator(u32 ch)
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
	case 0x2060 ... 0x2069:		/* the word joiner and other invisible controls */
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

/*
 * Adds an accent to @letter. If the driver has no such accented letter, @letter loses all its
 * accents, just as the precomposed character would.
 */
static void vfd_cluster_accent(struct vfd_cluster *cluster, u32 mark, u16 *letter)
{
	u32 composed = cluster->accents_dropped ? *letter : vfd_compose(*letter, mark);

	cluster->accents_dropped = composed == *letter;
	*letter = cluster->accents_dropped ? vfd_base_letter(*letter) : composed;
}

/*
 * Stores the cells that @ch adds in @cells, and returns their number. An accent adds none, and
 * changes the previous cell instead; @before points to that cell, or is NULL.
 */
unsigned int vfd_cluster_add(struct vfd_cluster *cluster, u32 ch, u16 *before,
			     u16 cells[VFD_MAX_CELLS])
{
	bool joined = (cluster->joining && vfd_is_pictograph(ch)) ||
		      (cluster->half_flag && vfd_is_regional_indicator(ch));

	cluster->joining = ch == VFD_JOINER;
	cluster->half_flag = !joined && vfd_is_regional_indicator(ch);
	if (before && vfd_is_accent(ch))
		vfd_cluster_accent(cluster, ch, before);
	if (joined || vfd_is_zero_width(ch))
		return 0;

	cluster->accents_dropped = false;
	if (ch > 0xffff)
		ch = vfd_plain_form(ch);

	return vfd_narrow_kana(ch > 0xffff ? '?' : ch, cells);
}
