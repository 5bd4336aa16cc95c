// SPDX-License-Identifier: GPL-2.0
/* The device tree, read in place from what dtc made. */
#include <libfdt.h>

#include "internal.h"

static const void *tree;
static struct device_node nodes[16];
static unsigned int node_count;

void of_load(const char *path)
{
	static u64 blob[SZ_64K / sizeof(u64)];
	FILE *file = fopen(path, "rb");

	if (!file || fdt_check_full(blob, fread(blob, 1, sizeof(blob), file)))
		panic("%s is no device tree", path);
	fclose(file);
	of_use(blob);
}

void of_use(const void *blob)
{
	tree = blob;
	for (int offset = 0; offset >= 0; offset = fdt_next_node(tree, offset, NULL)) {
		WARN_ON(node_count == ARRAY_SIZE(nodes));
		nodes[node_count++] = (struct device_node){ tree, offset };
	}
}

/* Only one device at a time has a software node. */
int device_create_managed_software_node(struct device *dev, const struct property_entry *properties,
					const void *parent)
{
	static u64 blob[SZ_4K / sizeof(u64)];
	static struct device_node node = { blob };

	fdt_create_empty_tree(blob, sizeof(blob));
	for (const struct property_entry *at = properties; at->name; at++) {
		fdt_setprop(blob, 0, at->name, at->string, at->string ? strlen(at->string) + 1 : 0);
		for (unsigned int i = 0; i < at->count; i++)
			fdt_appendprop_u32(blob, 0, at->name, at->numbers[i]);
	}
	dev->software_node = &node;

	return 0;
}

static struct device_node *node_at(int offset)
{
	for (unsigned int i = 0; i < node_count; i++)
		if (nodes[i].offset == offset)
			return &nodes[i];

	return NULL;
}

struct device_node *of_next_child(const struct device_node *parent, struct device_node *previous)
{
	struct device_node *node = node_at(previous ? fdt_next_subnode(tree, previous->offset) :
					   fdt_first_subnode(tree, parent ? parent->offset : 0));
	const char *status = "okay";

	of_property_read_string(node, "status", &status);

	return strcmp(status, "okay") ? of_next_child(parent, node) : node;
}

struct device_node *of_find_node_by_phandle(u32 phandle)
{
	return node_at(fdt_node_offset_by_phandle(tree, phandle));
}

const char *of_node_name(const struct device_node *node)
{
	return fdt_get_name(tree, node->offset, NULL);
}

bool of_device_is_compatible(const struct device_node *node, const char *compatible)
{
	return !fdt_node_check_compatible(tree, node->offset, compatible);
}

/* Tests only ask whether a property is there, so the files cannot be read. */
void of_show_properties(const struct device_node *node, struct dentry *directory)
{
	static const struct file_operations fops;
	const char *name;
	int offset;

	fdt_for_each_property_offset(offset, tree, node->offset) {
		fdt_getprop_by_offset(tree, offset, &name, NULL);
		tree_file(directory, name, FILE_SYSFS, 0, &fops, NULL);
	}
}

const void *of_get_property(const struct device_node *node, const char *name, int *len)
{
	return node ? fdt_getprop(node->tree, node->offset, name, len) : NULL;
}

int of_property_count_u32_elems(const struct device_node *node, const char *name)
{
	int len;

	if (!of_get_property(node, name, &len) || len % sizeof(u32))
		return -EINVAL;

	return len / sizeof(u32);
}

int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count)
{
	int len;
	const fdt32_t *cells = of_get_property(node, name, &len);

	if (!cells)
		return -EINVAL;
	if (len < count * sizeof(u32))
		return -EOVERFLOW;

	for (size_t i = 0; i < count; i++)
		values[i] = fdt32_to_cpu(cells[i]);

	return 0;
}

int of_property_read_string_index(const struct device_node *node, const char *name, int index,
				  const char **string)
{
	const char *found;

	if (!of_property_read_bool(node, name))
		return -EINVAL;

	found = fdt_stringlist_get(node->tree, node->offset, name, index, NULL);
	if (!found)
		return -ENODATA;
	*string = found;

	return 0;
}

int of_property_read_string_array(const struct device_node *node, const char *name,
				  const char **strings, size_t count)
{
	int i, ret = 0;

	for (i = 0; i < count; i++) {
		ret = of_property_read_string_index(node, name, i, &strings[i]);
		if (ret)
			break;
	}

	return i ?: ret;
}
