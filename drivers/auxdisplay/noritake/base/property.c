// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "base/compat.h"
#include "base/property.h"

/* Leaves @value as it is if the property is absent. */
int vfd_read_u32(struct device *dev, const char *property, u32 *value)
{
	if (device_property_present(dev, property) &&
	    device_property_read_u32(dev, property, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", property);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vfd_read_u32, VFD_NAMESPACE);
