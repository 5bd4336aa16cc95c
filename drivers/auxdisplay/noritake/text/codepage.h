/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_CODEPAGE_H
#define VFD_CODEPAGE_H

#include <linux/types.h>

#define VFD_CODEPAGES	10
#define VFD_CHARSETS	14

/* One of the module's 8-bit code pages */
struct vfd_codepage {
	const char *name;	/* its name in sysfs */
	u8 number;		/* its number in the command that selects it */
	const char *upper[4];	/* 80H to FFH, as UTF-8 in rows of 32; '?' if unknown */
};

extern const struct vfd_codepage vfd_codepages[VFD_CODEPAGES];

/* Latin-1 with Windows' additions */
#define VFD_WINDOWS_1252	(&vfd_codepages[0])

u32 vfd_codepage_char(const struct vfd_codepage *page, u8 code);
u8 vfd_codepage_code(const struct vfd_codepage *page, u32 ch);

#endif
