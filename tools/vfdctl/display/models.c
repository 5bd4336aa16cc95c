// SPDX-License-Identifier: GPL-2.0
/* The part numbers that users type. */
#include <fnmatch.h>

#include "display/display.h"
#include "parts.h"

/* Noritake's other series of graphic modules, by the endings of their part numbers */
static const struct {
	const char *pattern, *series;
} others[] = {
	{ "gu*-3[0-9][0-9][0-9]*", "GU-3000" },
	{ "gu*-8[0-9][0-9]*", "GU-800" },
	{ "gu*-d[0-9]*", "GU-D" },
	{ "gu-d", "GU-D" },
};

const struct vfd_part *model_find(const char *model)
{
	return vfd_part_find(format("noritake,%s", model));
}

/* Says why @model is of no use. */
const char *model_complaint(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!fnmatch(others[i].pattern, model, FNM_CASEFOLD))
			return format("%s is of the %s series, which speaks other commands; %s",
				      model, others[i].series,
				      "this driver is for the K610 and the GU-7000");

	return format("\"%s\" is not a known part number, such as %s", model,
		      "GU256x32D-K610A8 or GU140X16G-7000");
}
