// SPDX-License-Identifier: GPL-2.0
#include <dlfcn.h>
#include <libgen.h>

#include "plugin.h"
#include "util.h"

/* Plugins are beside the program in the build tree, and in ../lib/vfdctl/ once installed. */
void *plugin_symbol(const char *plugin, const char *symbol)
{
	const char *home = dirname(resolve("/proc/self/exe"));
	const char *path = format("%s/vfdctl-%s.so", home, plugin);
	void *library, *found;

	if (!exists(path))
		path = format("%s/../lib/vfdctl/vfdctl-%s.so", home, plugin);

	library = dlopen(path, RTLD_LAZY);
	found = library ? dlsym(library, symbol) : NULL;
	if (!found)
		die("a part of vfdctl is missing, so install it again: %s", dlerror());

	return found;
}
