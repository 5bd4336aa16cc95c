/* SPDX-License-Identifier: GPL-2.0 */
/* Files: their operations, seq_file, debugfs and misc devices. */
#ifndef STUBS_FS_H
#define STUBS_FS_H

#define FMODE_READ	1
#define FMODE_WRITE	2

struct dentry;
struct device;
struct files_struct;
struct vm_area_struct;

struct inode {
	void *i_private;
	dev_t i_rdev;			/* set only for a framebuffer */
};

struct file {
	struct dentry *dentry;
	struct inode *f_inode;
	const struct file_operations *f_op;
	unsigned int f_mode, f_flags;
	loff_t f_pos;
	bool unseekable;
	unsigned int notifications;	/* sysfs_notify() calls before the last read */
	struct kref ref;		/* held by the descriptor and by each running call */
	void *private_data;
};

#define file_inode(file)	((file)->f_inode)

struct file_operations {
	struct module *owner;
	int (*open)(struct inode *inode, struct file *file);
	int (*release)(struct inode *inode, struct file *file);
	ssize_t (*read)(struct file *file, char *to, size_t len, loff_t *pos);
	ssize_t (*write)(struct file *file, const char *from, size_t len, loff_t *pos);
	long (*unlocked_ioctl)(struct file *file, unsigned int request, unsigned long arg);
	int (*fsync)(struct file *file, loff_t start, loff_t end, int datasync);
	/* Returns the current POLL* events. Code that changes them calls wake_up_pollers(). */
	unsigned int (*poll)(struct file *file);
	const void *llseek;
};

#define default_llseek		NULL
#define seq_lseek		NULL

#define FB_MAJOR		29
#define MKDEV(major, minor)	((major) << 20 | (minor))

/* All threads share one table of descriptors. */
int iterate_fd(struct files_struct *table, unsigned int first,
	       int (*visit)(const void *data, struct file *file, unsigned int fd),
	       const void *data);

int simple_open(struct inode *inode, struct file *file);
int nonseekable_open(struct inode *inode, struct file *file);
ssize_t simple_read_from_buffer(void *to, size_t len, loff_t *pos, const void *from, size_t size);
#define memory_read_from_buffer	simple_read_from_buffer

struct seq_file {
	char *buf;
	size_t size, count;
	int (*show)(struct seq_file *seq, void *unused);
	void *private;
};

int single_open(struct file *file, int (*show)(struct seq_file *seq, void *unused), void *data);
int single_release(struct inode *inode, struct file *file);
ssize_t seq_read(struct file *file, char *to, size_t len, loff_t *pos);
__printf(2, 3) void seq_printf(struct seq_file *seq, const char *format, ...);
#define seq_puts(seq, text)	seq_printf(seq, "%s", text)

#define DEFINE_SHOW_ATTRIBUTE(name)						\
	static int name##_open(struct inode *inode, struct file *file)		\
	{									\
		return single_open(file, name##_show, inode->i_private);	\
	}									\
	static const struct file_operations name##_fops = {			\
		.open = name##_open, .read = seq_read, .release = single_release,	\
	}

struct dentry *debugfs_create_dir(const char *name, struct dentry *parent);
struct dentry *debugfs_create_file(const char *name, umode_t mode, struct dentry *parent,
				   void *data, const struct file_operations *fops);
void debugfs_remove(struct dentry *dentry);

#define MISC_DYNAMIC_MINOR	255
#define LCD_MINOR		156

struct miscdevice {
	int minor;
	const char *name;
	const struct file_operations *fops;
	struct device *parent;
	struct dentry *node;
};

int misc_register(struct miscdevice *misc);
void misc_deregister(struct miscdevice *misc);

#endif
