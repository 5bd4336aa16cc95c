/* SPDX-License-Identifier: GPL-2.0 */
/* Between the test in config.c and its kernel side, bare-bus.c */
#ifndef BARE_BUS_H
#define BARE_BUS_H

#define BARE_BRIGHTNESS	3
#define BARE_FIRST_KEY	KEY_OK

/* Returns what vfd_probe() does. @mistake names a field to fill in wrongly, or is "". */
int bare_bus_probe(const char *mistake);
void bare_bus_remove(void);

#endif
