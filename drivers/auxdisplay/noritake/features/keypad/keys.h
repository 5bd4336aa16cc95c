/* SPDX-License-Identifier: GPL-2.0 */
/* Between the keypad's input device and the code that reads the keys. */
#ifndef VFD_KEYPAD_KEYS_H
#define VFD_KEYPAD_KEYS_H

#include <linux/types.h>

struct vfd;
struct vfd_keys;

/* The worker calls this with a bit for each key that was down @before, and that is down @now. */
typedef void vfd_keys_report(void *data, u16 before, u16 now);

struct vfd_keys *vfd_keys_add(struct vfd *vfd, vfd_keys_report *report, void *data);
void vfd_keys_interrupt(struct vfd_keys *keys);
void vfd_keys_listen(struct vfd_keys *keys, bool open);

#endif
