/* SPDX-License-Identifier: GPL-2.0 */
/* The probe function of each feature. Each is defined only if its feature is built. */
#ifndef VFD_FEATURES_H
#define VFD_FEATURES_H

struct vfd;

int vfd_commands_probe(struct vfd *vfd);
int vfd_drm_probe(struct vfd *vfd);
int vfd_effects_probe(struct vfd *vfd);
int vfd_keypad_probe(struct vfd *vfd);
int vfd_layers_probe(struct vfd *vfd);
int vfd_port_probe(struct vfd *vfd);

#endif
