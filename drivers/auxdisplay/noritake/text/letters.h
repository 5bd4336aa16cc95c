/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_LETTERS_H
#define VFD_LETTERS_H

#include <linux/types.h>

u32 vfd_plain_form(u32 ch);
u32 vfd_lookalike(u32 ch);
u32 vfd_base_letter(u32 ch);
u32 vfd_compose(u32 base, u32 mark);
bool vfd_decompose(u32 ch, u32 *base, u32 *mark);
unsigned int vfd_narrow_kana(u16 ch, u16 cells[2]);

#endif
