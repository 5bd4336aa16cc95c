/* SPDX-License-Identifier: GPL-2.0 */
/* Framebuffers and backlights. */
#ifndef STUBS_VIDEO_H
#define STUBS_VIDEO_H

#include <linux/fb.h>

#define FBINFO_VIRTFB		1
#define FBINFO_READS_FAST	2
#define FBINFO_STATE_RUNNING	0

struct fb_info;

struct fb_deferred_io_pageref {
	unsigned long offset;
	struct list_head list;
};

struct vm_area_struct {
	unsigned long vm_pgoff, vm_end;
	struct file *vm_file;
};

struct fb_deferred_io {
	unsigned long delay;
	void (*deferred_io)(struct fb_info *info, struct list_head *pages);
};

struct fb_ops {
	struct module *owner;
	int (*fb_open)(struct fb_info *info, int user);
	int (*fb_release)(struct fb_info *info, int user);
	ssize_t (*fb_read)(struct fb_info *info, char *to, size_t len, loff_t *pos);
	ssize_t (*fb_write)(struct fb_info *info, const char *from, size_t len, loff_t *pos);
	int (*fb_ioctl)(struct fb_info *info, unsigned int request, unsigned long arg);
	int (*fb_compat_ioctl)(struct fb_info *info, unsigned int request, unsigned long arg);
	int (*fb_check_var)(struct fb_var_screeninfo *var, struct fb_info *info);
	int (*fb_set_par)(struct fb_info *info);
	int (*fb_pan_display)(struct fb_var_screeninfo *var, struct fb_info *info);
	int (*fb_blank)(int blank, struct fb_info *info);
	void (*fb_destroy)(struct fb_info *info);

	/* The stubs never call these operations, as they have no mmap() and no console. */
	const void *fb_mmap, *fb_setcolreg, *fb_fillrect, *fb_copyarea, *fb_imageblit, *fb_cursor;
};

struct fb_info {
	int node, flags, state;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	struct fb_cmap cmap;
	const struct fb_ops *fbops;
	struct fb_deferred_io *fbdefio;
	struct delayed_work deferred_work;
	struct device *device;
	char *screen_buffer;
	unsigned long screen_size;
	void *pseudo_palette, *par;
	bool skip_vt_switch;

	struct mutex lock;		/* held for opening, closing and ioctls */
	struct kref ref;
	unsigned int open_count;
	struct dentry *file;		/* in /dev, while it is registered */
};

struct fb_info *framebuffer_alloc(size_t size, struct device *dev);
int register_framebuffer(struct fb_info *info);
void unregister_framebuffer(struct fb_info *info);
int fb_alloc_cmap(struct fb_cmap *cmap, int len, int transparent);
int fb_deferred_io_init(struct fb_info *info);
ssize_t fb_sys_read(struct fb_info *info, char *to, size_t len, loff_t *pos);
ssize_t fb_sys_write(struct fb_info *info, const char *from, size_t len, loff_t *pos);

#define framebuffer_release(info)	kfree(info)
#define fb_dealloc_cmap(cmap)		kfree((cmap)->red)
#define fb_deferred_io_cleanup(info)	flush_delayed_work(&(info)->deferred_work)
#define lock_fb_info(info)		mutex_lock(&(info)->lock)
#define unlock_fb_info(info)		mutex_unlock(&(info)->lock)
#define vma_pages(vma)			((void)(vma), 0UL)
#define find_vma(mm, address)		((void)(mm), (void)(address), NULL)
#define mmap_read_lock(mm)		({ (void)(mm); might_sleep(); })
#define mmap_read_unlock(mm)		((void)(mm))
#define fb_deferred_io_mmap(info, vma) \
	({ (void)(info), (void)(vma); panic("there is no mmap()"); 0; })
#define sys_fillrect(info, what) \
	({ (void)(info), (void)(what); panic("there is no console"); })
#define sys_copyarea			sys_fillrect
#define sys_imageblit			sys_fillrect

enum backlight_type { BACKLIGHT_RAW = 1 };

struct backlight_properties {
	int brightness, max_brightness, power;
	enum backlight_type type;
};

struct backlight_device {
	struct device dev;
	struct backlight_properties props;
	const struct backlight_ops *ops;
};

struct backlight_ops {
	int (*update_status)(struct backlight_device *backlight);
	bool (*controls_device)(struct backlight_device *backlight, struct device *display);
};

struct backlight_device *devm_backlight_device_register(struct device *dev, const char *name,
							struct device *parent, void *data,
							const struct backlight_ops *ops,
							const struct backlight_properties *props);

static inline int backlight_get_brightness(const struct backlight_device *backlight)
{
	return backlight->props.power ? 0 : backlight->props.brightness;
}

#define bl_get_data(backlight)		dev_get_drvdata(&(backlight)->dev)

#endif
