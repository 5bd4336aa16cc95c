/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEND_HOST_H
#define SEND_HOST_H

#include "display/display.h"

/* Opens the display for the host_*() functions of send.h, and empties its glass. */
void host_open(const struct display *display);

#endif
