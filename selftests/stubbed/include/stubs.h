/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The part of Linux 6.12's API that the driver and the simulator's controllers use.
 * The Makefile includes this header at the top of each of their source files, and
 * supplies an empty file for every kernel header that they include.
 */
#ifndef STUBS_H
#define STUBS_H

#include "stubs/base.h"
#include "stubs/bits.h"
#include "stubs/containers.h"
#include "stubs/module.h"
#include "stubs/memory.h"
#include "stubs/time.h"
#include "stubs/sched.h"
#include "stubs/pid.h"
#include "stubs/locks.h"
#include "stubs/workqueue.h"
#include "stubs/fs.h"
#include "stubs/device.h"
#include "stubs/of.h"
#include "stubs/irq.h"
#include "stubs/gpio.h"
#include "stubs/buses.h"
#include "stubs/tty.h"
#include "stubs/video.h"
#include "stubs/input.h"

#endif
