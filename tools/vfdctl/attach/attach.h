/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of vfdctl attach. The doctor uses some of them too. */
#ifndef VFDCTL_ATTACH_H
#define VFDCTL_ATTACH_H

#include "bus/tty-abi.h"
#include "display/display.h"

#define ADAPTERS_FILE	"/etc/noritake-vfd/adapters"
#define TTY_MODULE	"noritake-vfd-tty"

/* options.c */
extern struct cli_option attach_options[];

bool attach_has_options(void);
bool attach_keeps_picture(void);
int attach_ldisc_option(void);
void attach_describe(struct vfd_tty_description *description);
const char *attach_in_options(const char *message);

/* adapters.c. Each entry is the words of one line, which begin with a path and end in NULL. */
char ***adapters_read(void);

/* ldisc.c */
int ldisc_load(int wanted);
const char *ldisc_name(int number);

/* users.c */
const char *tty_name_of(const char *path);
const char *tty_display_dir(const char *tty);
const char *tty_other_user(const char *tty);

#endif
