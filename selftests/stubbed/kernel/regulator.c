// SPDX-License-Identifier: GPL-2.0
/* A fixed regulator with one consumer, which a GPIO line switches and which is off at boot. */
#include "internal.h"

struct regulator {
	struct gpio_desc *enable;
	unsigned int uses;
	bool put;
};

void regulator_put(struct regulator *regulator)
{
	if (regulator->uses)
		panic("leak: a regulator is left enabled");
	regulator->put = true;
}

static void regulator_unbound(void *data)
{
	struct regulator *regulator = data;

	if (!regulator->put)
		panic("leak: a regulator outlasts its consumer");
}

struct regulator *regulator_get_optional(struct device *dev, const char *name)
{
	struct regulator *regulator;
	char property[32];
	u32 phandle;

	scnprintf(property, sizeof(property), "%s-supply", name);
	if (device_property_read_u32(dev, property, &phandle))
		return ERR_PTR(-ENODEV);

	regulator = devm_kzalloc(dev, sizeof(*regulator), GFP_KERNEL);
	regulator->enable = devm_gpiod_from_node(dev, of_find_node_by_phandle(phandle), "gpio", 0,
						 GPIOD_OUT_LOW);
	if (IS_ERR(regulator->enable))
		return ERR_CAST(regulator->enable);
	devm_add_action_or_reset(dev, regulator_unbound, regulator);

	return regulator;
}

static void regulator_release(void *regulator)
{
	regulator_put(regulator);
}

struct regulator *devm_regulator_get_optional(struct device *dev, const char *name)
{
	struct regulator *regulator = regulator_get_optional(dev, name);

	if (!IS_ERR(regulator))
		devm_add_action_or_reset(dev, regulator_release, regulator);

	return regulator;
}

int regulator_is_enabled(struct regulator *regulator)
{
	return !!regulator->uses;
}

int regulator_enable(struct regulator *regulator)
{
	gpiod_set_value_cansleep(regulator->enable, ++regulator->uses);

	return 0;
}

int regulator_disable(struct regulator *regulator)
{
	if (!regulator->uses)
		panic("unbalanced disable of a regulator");
	gpiod_set_value_cansleep(regulator->enable, --regulator->uses);

	return 0;
}
