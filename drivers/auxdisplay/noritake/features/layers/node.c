// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/vfdN-layers. A write sets or removes a layer, and a read lists the layers.
 *
 * A shell writes a line and a file separately, so a request may come in several writes. Each open
 * file collects its own request, which takes effect only with its last byte. So the requests of two
 * programs never mix. A write that is refused discards the request that it belongs to.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "features/features.h"
#include "features/layers/layers.h"

/* One node. It lasts as long as the display's device, which each open file holds on to. */
struct vfd_layers_node {
	struct miscdevice misc;
	char name[24];
	struct vfd *vfd;
	struct vfd_layers *layers;
	bool unbound;		/* the display has been unbound, so every call fails */
};

/**
 * struct vfd_layers_file - an open file
 * @node: the node
 * @lock: guards the members below; taken before the edit lock
 * @head: the beginning of the request that is being written, up to the rows of its picture
 * @head_len: how many bytes @head holds
 * @layer: the layer whose rows are being written, or NULL while @head is incomplete
 * @filled: how many bytes of those rows have been written
 * @list: the lines that read() returns, as they were at the first read()
 * @list_len: the length of @list
 */
struct vfd_layers_file {
	struct vfd_layers_node *node;
	struct mutex lock;	/* guards the members below */
	char head[VFD_REQUEST_MAX_HEAD];
	size_t head_len;
	struct vfd_user_layer *layer;
	size_t filled;
	char list[VFD_MAX_USER_LAYERS * VFD_LAYER_LINE_MAX];
	size_t list_len;
};

static void vfd_layers_file_discard(struct vfd_layers_file *open)
{
	kvfree(open->layer);
	open->layer = NULL;
	open->head_len = 0;
}

/* Takes rows of the layer that is being written, and shows the layer after its last row. */
static int vfd_layers_file_take_rows(struct vfd_layers_file *open, const char __user *buf,
				     size_t count)
{
	struct vfd_user_layer *layer = open->layer;
	int ret;

	if (count > layer->request.size - open->filled)
		return -EINVAL;
	if (copy_from_user(layer->rows + open->filled, buf, count))
		return -EFAULT;

	open->filled += count;
	if (open->filled < layer->request.size)
		return 0;

	ret = vfd_layers_set(open->node->layers, layer, open);
	if (!ret)
		open->layer = NULL;

	return ret;
}

/* Acts on a request whose head is complete. @buf is what follows the head in the same write. */
static int vfd_layers_file_begin(struct vfd_layers_file *open, const struct vfd_request *request,
				 const char __user *buf, size_t count)
{
	if (request->kind == VFD_REQUEST_LAYER) {
		open->layer = kvmalloc(struct_size(open->layer, rows, request->size),
				       GFP_KERNEL_ACCOUNT);
		if (!open->layer)
			return -ENOMEM;
		memcpy(&open->layer->request, request, sizeof(*request));
		open->filled = 0;

		return vfd_layers_file_take_rows(open, buf, count);
	}

	if (count)
		return -EINVAL;
	if (request->kind == VFD_REQUEST_REMOVE)
		return vfd_layers_remove(open->node->layers, request->name);
	vfd_layers_clear(open->node->layers);

	return 0;
}

static int vfd_layers_file_take_head(struct vfd_layers_file *open, const char __user *buf,
				     size_t count)
{
	size_t earlier = open->head_len, taken = min(count, sizeof(open->head) - earlier);
	struct vfd_request request;
	int len;

	if (copy_from_user(open->head + earlier, buf, taken))
		return -EFAULT;
	open->head_len += taken;

	len = vfd_request_parse(&request, open->node->vfd->part, open->head, open->head_len);
	if (len == -ENODATA)
		return open->head_len < sizeof(open->head) ? 0 : -E2BIG;
	if (len < 0)
		return len;

	open->head_len = 0;
	taken = len - earlier;

	return vfd_layers_file_begin(open, &request, buf + taken, count - taken);
}

static int vfd_layers_file_lock(struct vfd_layers_file *open)
{
	if (READ_ONCE(open->node->unbound))
		return -ENODEV;

	return mutex_lock_interruptible(&open->lock) ? -ERESTARTSYS : 0;
}

static ssize_t vfd_layers_file_write(struct file *file, const char __user *buf, size_t count,
				     loff_t *pos)
{
	struct vfd_layers_file *open = file->private_data;
	int ret;

	ret = vfd_layers_file_lock(open);
	if (ret)
		return ret;

	if (open->layer)
		ret = vfd_layers_file_take_rows(open, buf, count);
	else
		ret = vfd_layers_file_take_head(open, buf, count);
	if (ret)
		vfd_layers_file_discard(open);
	mutex_unlock(&open->lock);

	return ret ?: (ssize_t)count;
}

static ssize_t vfd_layers_file_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct vfd_layers_file *open = file->private_data;
	ssize_t ret;

	ret = vfd_layers_file_lock(open);
	if (ret)
		return ret;

	if (!*pos)
		open->list_len = vfd_layers_list(open->node->layers, open->list,
						 sizeof(open->list));
	ret = simple_read_from_buffer(buf, count, pos, open->list, open->list_len);
	mutex_unlock(&open->lock);

	return ret;
}

/* Waits for the glass. A request that is still unfinished is an error, and is discarded. */
static int vfd_layers_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct vfd_layers_file *open = file->private_data;
	bool unfinished;
	int ret;

	ret = vfd_layers_file_lock(open);
	if (ret)
		return ret;

	unfinished = open->layer || open->head_len;
	vfd_layers_file_discard(open);
	mutex_unlock(&open->lock);

	return unfinished ? -EINVAL : vfd_sync(open->node->vfd);
}

/* misc_deregister() waits for an open() to return, so the node cannot be freed during this. */
static int vfd_layers_file_open(struct inode *inode, struct file *file)
{
	struct vfd_layers_file *open = kvzalloc(sizeof(*open), GFP_KERNEL_ACCOUNT);

	if (!open)
		return -ENOMEM;

	mutex_init(&open->lock);
	open->node = container_of(file->private_data, struct vfd_layers_node, misc);
	get_device(&open->node->vfd->dev);
	file->private_data = open;

	return nonseekable_open(inode, file);
}

static int vfd_layers_file_release(struct inode *inode, struct file *file)
{
	struct vfd_layers_file *open = file->private_data;

	vfd_layers_close(open->node->layers, open);
	vfd_layers_file_discard(open);
	put_device(&open->node->vfd->dev);
	mutex_destroy(&open->lock);
	kvfree(open);

	return 0;
}

static const struct file_operations vfd_layers_fops = {
	.owner = THIS_MODULE,
	.open = vfd_layers_file_open,
	.release = vfd_layers_file_release,
	.read = vfd_layers_file_read,
	.write = vfd_layers_file_write,
	.fsync = vfd_layers_file_fsync,
};

static void vfd_layers_node_remove(void *data)
{
	struct vfd_layers_node *node = data;

	WRITE_ONCE(node->unbound, true);
	misc_deregister(&node->misc);
}

int vfd_layers_probe(struct vfd *vfd)
{
	struct vfd_layers *layers = vfd_layers_create(vfd);
	struct vfd_layers_node *node;
	int ret;

	if (IS_ERR(layers))
		return PTR_ERR(layers);

	node = vfd_zalloc(vfd, sizeof(*node));
	if (!node)
		return -ENOMEM;

	snprintf(node->name, sizeof(node->name), "vfd%d-layers", vfd->id);
	node->vfd = vfd;
	node->layers = layers;
	node->misc.minor = MISC_DYNAMIC_MINOR;
	node->misc.name = node->name;
	node->misc.fops = &vfd_layers_fops;
	node->misc.parent = vfd->dev.parent;

	ret = misc_register(&node->misc);
	if (ret)
		return dev_err_probe(vfd->dev.parent, ret, "cannot register %s\n", node->name);

	return devm_add_action_or_reset(vfd->dev.parent, vfd_layers_node_remove, node);
}
