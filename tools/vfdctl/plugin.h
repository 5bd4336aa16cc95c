/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Code that needs a large library is built from plugins/ into a shared object, which is loaded
 * on first use. Commands that do not need the library then start faster.
 */
#ifndef VFDCTL_PLUGIN_H
#define VFDCTL_PLUGIN_H

void *plugin_symbol(const char *plugin, const char *symbol);

/* The address of @symbol, which a header declares and @plugin defines */
#define PLUGIN(plugin, symbol)	((typeof(symbol) *)plugin_symbol(plugin, #symbol))

#endif
