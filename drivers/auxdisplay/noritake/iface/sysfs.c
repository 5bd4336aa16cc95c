// SPDX-License-Identifier: GPL-2.0
/* The core's files in /sys/class/vfd/vfdN/. Each feature adds its own. */
#include "iface/sysfs.h"

#define VFD_DAY_MS	(24 * 60 * 60 * 1000)

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->part->model);
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->width);
}

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->height);
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vfd_status(to_vfd(dev)));
}

static ssize_t verified_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_is_verified(to_vfd(dev)));
}

static ssize_t diagnosis_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_diagnosis(to_vfd(dev), buf);
}

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_owner(to_vfd(dev), buf);
}

/* sysfs calls this once for each open file, so a reader never gets parts of two pictures. */
static ssize_t glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_glass(to_vfd(dev), buf);
}

static int vfd_request_reset(const struct vfd_field *field, unsigned int one)
{
	vfd_reset(field->vfd);

	return 0;
}

static ssize_t self_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", !!READ_ONCE(to_vfd(dev)->settings.saver));
}

static int vfd_request_self_test(const struct vfd_field *field, unsigned int on)
{
	vfd_update_saver(field->vfd, 0, on ? VFD_SAVER_SELF_TEST : VFD_SAVER_NONE);

	return 0;
}

static const char *const vfd_savers[] = { "none", "dark", "lit", "invert", NULL };

static ssize_t screen_saver_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_choices(buf, vfd_savers, READ_ONCE(to_vfd(dev)->settings.saver));
}

static int vfd_request_saver(const struct vfd_field *field, unsigned int saver)
{
	vfd_update_saver(field->vfd, 0, saver);

	return 0;
}

static const char *const vfd_dithers[] = { "threshold", "ordered", NULL };
static const char *const vfd_fades[] = { "none", "fastest", "fast", "slow", "slowest", NULL };

static const struct vfd_field vfd_fields[] = {
	{ .attr = __ATTR_RO(model) },
	{ .attr = __ATTR_RO(width) },
	{ .attr = __ATTR_RO(height) },
	{ .attr = __ATTR_RO(state) },
	{ .attr = __ATTR_RO(verified) },
	{ .attr = __ATTR_RO(diagnosis) },
	{ .attr = __ATTR_RO(owner) },
	/* The glass may show a console, so it is as private as the framebuffer. */
	{ .attr = __ATTR(glass, 0440, glass_show, NULL) },
	{ VFD_ACTION(reset, vfd_request_reset), .min = 1, .max = 1 },
	{ VFD_VALUE(dither, struct vfd, controls.dither), .names = vfd_dithers },
	{ VFD_VALUE(threshold, struct vfd, controls.threshold), .max = 255 },
	{ VFD_VALUE(invert, struct vfd, controls.invert), .max = 1 },
	{ VFD_VALUE(idle_off_ms, struct vfd, controls.idle_off_ms), .max = VFD_DAY_MS },
	{ VFD_VALUE(refresh_ms, struct vfd, controls.refresh_ms), .max = VFD_DAY_MS },
	{ VFD_VALUE(orbit_ms, struct vfd, controls.orbit_ms), .max = VFD_DAY_MS },
	{ VFD_VALUE(fade, struct vfd, controls.fade), .names = vfd_fades, .needs = VFD_HAS_FADE },
	{
		.attr = __ATTR(self_test, 0644, self_test_show, vfd_action_store),
		.act = vfd_request_self_test, .max = 1, .needs = VFD_HAS_SELF_TEST,
	}, {
		.attr = __ATTR(screen_saver, 0644, screen_saver_show, vfd_action_store),
		.act = vfd_request_saver, .names = vfd_savers, .needs = VFD_HAS_SAVERS,
	},
	{ }
};

static const struct vfd_directory vfd_directories[] = {
	{ NULL, vfd_fields },
	{ "text", vfd_text_fields },
	{ }
};

int vfd_sysfs_probe(struct vfd *vfd)
{
	vfd->dev.groups = to_vfd_iface(vfd)->groups;

	return vfd_sysfs_add(vfd, vfd_directories, vfd);
}
