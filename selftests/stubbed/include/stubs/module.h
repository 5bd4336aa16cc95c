/* SPDX-License-Identifier: GPL-2.0 */
/* Modules, which are all built in, and trace events, which do nothing. */
#ifndef STUBS_MODULE_H
#define STUBS_MODULE_H

#define KERNEL_VERSION(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define LINUX_VERSION_MAJOR		6
#define LINUX_VERSION_PATCHLEVEL	12

/* The Makefile sets this for the simulator's controllers, which load first and never unload. */
#ifndef IN_SIMULATOR
#define IN_SIMULATOR			0
#endif

enum init_level { INIT_SIMULATOR, INIT_SUBSYSTEM, INIT_DRIVER };

struct module;

void register_initcall(enum init_level level, int (*function)(void));
void register_exitcall(void (*function)(void));

#define initcall(level, function)						\
	static __constructor void add_##function(void)				\
	{									\
		register_initcall(IN_SIMULATOR ? INIT_SIMULATOR : (level), function);	\
	}
#define subsys_initcall(function)	initcall(INIT_SUBSYSTEM, function)
#define module_init(function)		initcall(INIT_DRIVER, function)
#define module_exit(function)							\
	static __constructor void add_##function(void)				\
	{									\
		if (!IN_SIMULATOR)						\
			register_exitcall(function);				\
	}

#define THIS_MODULE			NULL
#define __module_get(module)		((void)(module))
#define module_put			__module_get
#define NO_DECLARATION(...)		struct module
#define EXPORT_SYMBOL_GPL		NO_DECLARATION
#define EXPORT_SYMBOL_NS_GPL		NO_DECLARATION
#define MODULE_IMPORT_NS		NO_DECLARATION
#define MODULE_AUTHOR			NO_DECLARATION
#define MODULE_DESCRIPTION		NO_DECLARATION
#define MODULE_DEVICE_TABLE		NO_DECLARATION
#define MODULE_PARM_DESC		NO_DECLARATION
#define module_param			NO_DECLARATION
#define MODULE_LICENSE			NO_DECLARATION

#define TRACE_DEFINE_ENUM		NO_DECLARATION
#define DECLARE_EVENT_CLASS		NO_DECLARATION
#define TP_PROTO(...)			(__VA_ARGS__)
#define TRACE_EVENT(name, parameters, ...)					\
	static inline void trace_##name parameters				\
	{									\
	}									\
	NO_DECLARATION()
#define DEFINE_EVENT(class, ...)	TRACE_EVENT(__VA_ARGS__, class)

#endif
