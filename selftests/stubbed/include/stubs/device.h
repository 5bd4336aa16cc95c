/* SPDX-License-Identifier: GPL-2.0 */
/* The driver model: devices, their files in sysfs, their resources and their log. */
#ifndef STUBS_DEVICE_H
#define STUBS_DEVICE_H

struct kobject {
	struct dentry *directory;
};

struct attribute {
	const char *name;
	umode_t mode;
};

struct device_attribute {
	struct attribute attr;
	ssize_t (*show)(struct device *dev, struct device_attribute *attr, char *buf);
	ssize_t (*store)(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);
};

struct bin_attribute {
	struct attribute attr;
	size_t size;
	ssize_t (*read)(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count);
	ssize_t (*write)(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			 char *buf, loff_t offset, size_t count);
	void *private;
};

struct attribute_group {
	const char *name;
	umode_t (*is_visible)(struct kobject *kobj, struct attribute *attr, int index);
	struct attribute **attrs;
	struct bin_attribute **bin_attrs;
};

#define __ATTR(name, mode, show, store)	{ { #name, mode }, show, store }
#define __ATTR_RO(name)		__ATTR(name, 0444, name##_show, NULL)
#define __ATTR_WO(name)		__ATTR(name, 0200, NULL, name##_store)
#define __ATTR_RW(name)		__ATTR(name, 0644, name##_show, name##_store)
#define DEVICE_ATTR_RO(name)	struct device_attribute dev_attr_##name = __ATTR_RO(name)
#define DEVICE_ATTR_WO(name)	struct device_attribute dev_attr_##name = __ATTR_WO(name)
#define DEVICE_ATTR_RW(name)	struct device_attribute dev_attr_##name = __ATTR_RW(name)
#define __BIN_ATTR(name, mode, read, write, size) { { #name, mode }, size, read, write }
#define BIN_ATTR_RW(name, size) \
	struct bin_attribute bin_attr_##name = __BIN_ATTR(name, 0644, name##_read, name##_write, \
							  size)
#define BIN_ATTR_WO(name, size) \
	struct bin_attribute bin_attr_##name = __BIN_ATTR(name, 0200, NULL, name##_write, size)
#define ATTRIBUTE_GROUPS(name)								\
	static const struct attribute_group name##_group = { .attrs = name##_attrs };	\
	static const struct attribute_group *name##_groups[] = { &name##_group, NULL }
#define sysfs_attr_init(attr)	((void)(attr))
#define sysfs_bin_attr_init	sysfs_attr_init

#define sysfs_emit(buf, ...)	sysfs_emit_at(buf, 0, __VA_ARGS__)
__printf(3, 4) int sysfs_emit_at(char *buf, int at, const char *format, ...);
void sysfs_notify(struct kobject *kobj, const char *directory, const char *name);

struct dev_pm_ops {
	int (*suspend)(struct device *dev);
	int (*resume)(struct device *dev);
};

#define DEFINE_SIMPLE_DEV_PM_OPS(name, suspend, resume) \
	const struct dev_pm_ops name = { suspend, resume }
#define pm_sleep_ptr(ops)	(ops)
#define dev_pm_syscore_device(...) ((void)0)

struct class {
	const char *name;
	const struct dev_pm_ops *pm;
	int (*shutdown_pre)(struct device *dev);
	void (*dev_release)(struct device *dev);
};

int class_register(const struct class *class);
void class_unregister(const struct class *class);

struct bus_type {
	const char *name;
	int (*probe)(struct device *dev);
};

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct device_driver {
	const char *name;
	const struct of_device_id *of_match_table;
	enum { PROBE_FORCE_SYNCHRONOUS } probe_type;
	const struct bus_type *bus;
	struct dentry *directory;
};

int driver_register(struct device_driver *driver, const struct bus_type *bus);
void driver_unregister(struct device_driver *driver);

#define module_driver(name, bus)						\
	static int name##_init(void)						\
	{									\
		return driver_register(&(name).driver, &(bus));			\
	}									\
	static void name##_exit(void)						\
	{									\
		driver_unregister(&(name).driver);				\
	}									\
	module_init(name##_init) module_exit(name##_exit) NO_DECLARATION()

struct device {
	struct kobject kobj;
	char name[32];
	struct device *parent;
	const struct class *class;
	const struct bus_type *bus;
	struct device_driver *driver;
	struct device_node *of_node, *software_node;
	void *platform_data;
	const struct attribute_group **groups;
	void *driver_data;
	void (*release)(struct device *dev);

	struct kref ref;
	struct mutex binding;		/* held while a driver binds or unbinds */
	struct list_head link;		/* in all_devices, where parents come first */
	struct list_head resources;
	struct dentry *listing;		/* the device's link in /sys/class */
};

#define kobj_to_dev(object)		container_of(object, struct device, kobj)
#define dev_name(dev)			((const char *)(dev)->name)
#define dev_set_name(dev, ...) ({ scnprintf((dev)->name, sizeof((dev)->name), __VA_ARGS__); 0; })
#define dev_get_platdata(dev)		((dev)->platform_data)
#define dev_get_drvdata(dev)		((dev)->driver_data)
#define dev_set_drvdata(dev, data)	((dev)->driver_data = (data))

void device_initialize(struct device *dev);
int device_add(struct device *dev);
void device_del(struct device *dev);
struct device *get_device(struct device *dev);
void put_device(struct device *dev);

int devm_add_action_or_reset(struct device *dev, void (*action)(void *data), void *data);
void devm_release_action(struct device *dev, void (*action)(void *data), void *data);
void *devm_kmalloc(struct device *dev, size_t size, gfp_t flags);
__printf(3, 4) char *devm_kasprintf(struct device *dev, gfp_t flags, const char *format, ...);
void *devm_kmemdup(struct device *dev, const void *from, size_t size, gfp_t flags);
#define devm_kzalloc(dev, size, flags)	devm_kmalloc(dev, size, (flags) | __GFP_ZERO)
#define devm_kcalloc(dev, count, size, flags) devm_kzalloc(dev, array_size(count, size), flags)

enum log_level { LOGLEVEL_ERR = 3, LOGLEVEL_WARNING, LOGLEVEL_NOTICE, LOGLEVEL_INFO };

__printf(3, 4)
void dev_log(enum log_level level, const struct device *dev, const char *format, ...);
__printf(3, 4) int dev_err_probe(const struct device *dev, int error, const char *format, ...);
#define dev_err(...)			dev_log(LOGLEVEL_ERR, __VA_ARGS__)
#define dev_warn(...)			dev_log(LOGLEVEL_WARNING, __VA_ARGS__)
#define dev_notice(...)			dev_log(LOGLEVEL_NOTICE, __VA_ARGS__)
#define dev_info(...)			dev_log(LOGLEVEL_INFO, __VA_ARGS__)
#define dev_dbg(...)			({ if (0) dev_info(__VA_ARGS__); })
#define dev_err_ratelimited		dev_err
#define dev_warn_ratelimited		dev_warn
#define dev_info_ratelimited		dev_info

#endif
