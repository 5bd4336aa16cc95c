/* SPDX-License-Identifier: GPL-2.0 */
/* The device tree. */
#ifndef STUBS_OF_H
#define STUBS_OF_H

/* A node's offset in its flattened tree. A software node has a tree of its own. */
struct device_node {
	const void *tree;
	int offset;
};

struct property_entry {
	const char *name, *string;
	const u32 *numbers;
	unsigned int count;
};

#define PROPERTY_ENTRY_BOOL(name)		((struct property_entry){ name })
#define PROPERTY_ENTRY_STRING(name, string)	((struct property_entry){ name, string })
#define PROPERTY_ENTRY_U32_ARRAY_LEN(name, numbers, count) \
	((struct property_entry){ name, NULL, numbers, count })

int device_create_managed_software_node(struct device *dev, const struct property_entry *properties,
					const void *parent);

struct property;

const void *of_get_property(const struct device_node *node, const char *name, int *len);
int of_property_count_u32_elems(const struct device_node *node, const char *name);
int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count);
int of_property_read_string_array(const struct device_node *node, const char *name,
				  const char **strings, size_t count);
int of_property_read_string_index(const struct device_node *node, const char *name, int index,
				  const char **string);

#define of_property_read_bool(node, name)	(!!of_get_property(node, name, NULL))
#define of_property_read_u32(node, name, value)	of_property_read_u32_array(node, name, value, 1)
#define of_property_read_string(node, name, string) \
	of_property_read_string_index(node, name, 0, string)
#define of_property_for_each_string(node, name, property, string)		\
	for (int __index = ((void)&(property), 0);				\
	     !of_property_read_string_index(node, name, __index, &(string)); __index++)

/* The simulator calls these to find QEMU's own devices. The stubs have no such devices. */
#define for_each_compatible_node(node, ...)	for ((node) = NULL; (node);)
#define of_find_device_by_node(...)		NULL

#define dev_fwnode(dev)				((dev)->of_node ?: (dev)->software_node)
#define device_set_node(dev, node)		((dev)->of_node = (node))
#define device_property_present(dev, name)	of_property_read_bool(dev_fwnode(dev), name)
#define device_property_read_bool		device_property_present
#define device_property_count_u32(dev, name)	of_property_count_u32_elems(dev_fwnode(dev), name)
#define device_property_read_u32(dev, ...)	of_property_read_u32(dev_fwnode(dev), __VA_ARGS__)
#define device_property_read_u32_array(dev, ...) \
	of_property_read_u32_array(dev_fwnode(dev), __VA_ARGS__)
#define device_property_read_string(dev, ...) \
	of_property_read_string(dev_fwnode(dev), __VA_ARGS__)
#define device_property_read_string_array(dev, ...) \
	of_property_read_string_array(dev_fwnode(dev), __VA_ARGS__)

#endif
