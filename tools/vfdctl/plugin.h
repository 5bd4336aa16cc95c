/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What needs a large library is in a shared object of its own, from plugins/, and
 * is loaded when it is first used. Other commands then start without it.
 */
#ifndef VFDCTL_PLUGIN_H
#define VFDCTL_PLUGIN_H

void *plugin_symbol(const char *plugin, const char *symbol);

/* The address of something that a header declares, and that this plugin defines */
#define PLUGIN(plugin, symbol)	((typeof(symbol) *)plugin_symbol(plugin, #symbol))

#endif
