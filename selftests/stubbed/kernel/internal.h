/* SPDX-License-Identifier: GPL-2.0 */
/* Functions that the stubs share among themselves. They are not part of the kernel's API. */
#ifndef STUBBED_INTERNAL_H
#define STUBBED_INTERNAL_H

/* thread.c */

struct task_struct *thread_start(const char *name, void *(*function)(void *data), void *data);
void *thread_join(struct task_struct *task);
void threads_reserve_stacks(void);
/* Switches from the host's stack to the stub threads, and never returns. */
__noreturn void threads_run(void);
/* Lets exactly @ns pass, during which other threads and interrupts run. */
void thread_spend(u64 ns);
/* If jitter is on, sometimes pauses the calling thread so that other threads can run. */
void thread_maybe_preempt(void);
bool in_interrupt(void);

/* jitter.c */

void jitter_init(u64 seed, unsigned int us);
bool jitter_strikes(void);
u64 jitter_latency(void);
u64 jitter_stall(void);
u64 jitter_slack(u64 slack);

/* timer.c */

/* Advances the clock to the earliest timer, and dequeues and returns that timer, or NULL. */
struct hrtimer *timer_take_next(void);
/* Advances the clock by @ns and returns true, unless a timer is due before then. */
bool clock_try_advance(u64 ns);
ktime_t jiffies_deadline(unsigned long timeout);
bool timer_pending_within(const void *start, size_t size);

/* lock.c, workqueue.c, memory.c */

void assert_no_locks_held(const char *when);
bool work_pending_within(const void *start, size_t size);
/* Frees every block without unlinking it, so the allocator cannot be used afterwards. */
void memory_free_all(void);
void leaks_watch(void);
void leaks_check(void);

static inline bool lies_within(const void *object, const void *start, size_t size)
{
	return (uintptr_t)object - (uintptr_t)start < size;
}

/* tree.c */

/* The kind decides what happens to an open file when its name is removed. */
enum file_kind {
	FILE_DEVICE,			/* the file goes on working */
	FILE_SYSFS,			/* running calls finish; new calls get ENODEV */
	FILE_DEBUGFS,			/* running calls finish; new calls get EIO */
};

/* A directory, a link or a file */
struct dentry {
	char name[48];
	struct dentry *parent, *target;
	struct list_head link, children;
	struct kref ref;
	bool removed;

	const struct file_operations *fops;
	struct inode inode;
	enum file_kind kind;
	umode_t mode;
	unsigned int calls;		/* how many file operations are running */
	struct kobject *owner;		/* for a sysfs file: its kobject */
	unsigned int notifications;	/* for a sysfs file: calls of sysfs_notify() */
};

/*
 * Looks up @path from @from, or from the root if @from is NULL. Follows links. Returns NULL if
 * the name does not exist.
 */
struct dentry *tree_find(struct dentry *from, const char *path);
/* Finds or makes each directory on @path. */
struct dentry *tree_directory(struct dentry *from, const char *path);
struct dentry *tree_link(struct dentry *directory, const char *name, struct dentry *target);
struct dentry *tree_file(struct dentry *directory, const char *name, enum file_kind kind,
			 umode_t mode, const struct file_operations *fops, void *data);
struct dentry *tree_device_file(const struct file_operations *fops, void *data,
				const char *directory, const char *name);
struct dentry *tree_child(struct dentry *directory, const char *name);
void tree_remove(struct dentry *dentry);
void tree_put(struct dentry *dentry);
int tree_begin_call(struct dentry *dentry);
void tree_end_call(struct dentry *dentry);
char *tree_path(const struct dentry *dentry, char *path);

/* file.c. These functions take the stubs' descriptors, and return a negative errno on failure. */

bool fd_is_ours(int fd);
int fd_open(const char *path, int flags);
int fd_open_dentry(struct dentry *dentry, int flags);
int fd_close(int fd);
void fd_close_all(void);
/* If @pos is NULL, fd_read() and fd_write() use the file's own position. */
ssize_t fd_read(int fd, void *to, size_t len, loff_t *pos);
ssize_t fd_write(int fd, const void *from, size_t len, loff_t *pos);
long fd_ioctl(int fd, unsigned int request, unsigned long arg);
int fd_fsync(int fd);
unsigned int fd_poll(int fd);

extern wait_queue_head_t pollers;
#define wake_up_pollers()	wake_up(&pollers)

/* sysfs.c, device.c, driver.c */

extern struct list_head all_devices;

void sysfs_add_groups(struct device *dev);
struct dentry *bus_directory(const struct bus_type *bus);
void devres_release_all(struct device *dev);
/* Allocates @size bytes that begin with a struct device. Releasing the device frees them. */
void *device_alloc(size_t size, struct device *parent);
/* Calls device_alloc() for the enabled child of @parent's node. Returns NULL if there is none. */
void *device_alloc_child(size_t size, struct device *parent, const struct bus_type *bus);
void device_unregister(void *dev);
void device_bind_by_name(struct device *dev, const char *name);
void device_release_driver(struct device *dev);

/* tty.c. These do nothing unless the board has a USB adapter. */

void tty_attach(void);
void tty_detach(void);

/* of.c */

void of_load(const char *path);
void of_use(const void *blob);
/* Returns the next enabled child of @parent, or of the root if @parent is NULL. */
struct device_node *of_next_child(const struct device_node *parent, struct device_node *previous);
struct device_node *of_find_node_by_phandle(u32 phandle);
const char *of_node_name(const struct device_node *node);
bool of_device_is_compatible(const struct device_node *node, const char *compatible);
void of_show_properties(const struct device_node *node, struct dentry *directory);
void platform_add_boards(void);

/* gpio.c, gpio-cdev.c, gpio-config.c, irq.c */

struct gpio_device {
	struct device dev;
	struct gpio_chip *chip;		/* NULL once the chip is removed */
	unsigned int number, calls;
	unsigned long requested;
	struct dentry *file;
	wait_queue_head_t idle;
};

extern const struct file_operations gpio_chip_fops;
/* As with the kernel's parameter "threadirqs", handlers that are requested later run in threads. */
extern bool force_irqthreads;

int gpio_configure(struct gpio_chip *chip, unsigned int line, u64 flags, bool high);
bool gpio_imitate(struct gpio_chip *chip, unsigned int line, bool high);
int gpio_add_hogs(struct gpio_device *gdev);
struct gpio_desc *devm_gpiod_from_node(struct device *dev, const struct device_node *node,
				       const char *property, unsigned int index,
				       enum gpiod_flags flags);
struct irq_domain *irq_domain_add(struct gpio_chip *chip);
int irq_of_line(struct irq_domain *domain, unsigned int line);

/* evdev.c */

extern const struct file_operations evdev_fops;

void evdev_deliver(struct input_dev *input, unsigned int type, unsigned int code, int value);
int input_set_keycode(struct input_dev *input, unsigned int index, unsigned int code);

/* power.c */

/* True from when the last device has suspended until the first device resumes */
extern bool system_asleep;

void power_init(void);
/* These two calls enclose each system call that a suspend must wait for. */
void user_enter(void);
void user_leave(void);

/* boot.c, module.c, log.c, record.c, main.c */

#define SIMULATOR	"/sys/kernel/debug/vfdsim/0/"

/* Makes /run/displays/0 lead to @dev. */
void link_display(struct device *dev);
void boot_simulator(void);
void boot_driver(void);
void modules_load(enum init_level level);
void modules_unload(void);
void log_init(void);
void log_print_latest(void);
void record_start(const char *directory);
void record_log(const char *line);
void record_file(const char *name, const void *bytes, size_t len);
__noreturn void program_exit(int status);

struct board;

void __wrap_board_log_byte(struct board *board, u8 byte);
void __real_board_log_byte(struct board *board, u8 byte);

#endif
