// SPDX-License-Identifier: GPL-2.0
/* Checks that every row of the table of parts has the fields that the driver uses untested. */
#include "base/painter.h"
#include "bench.h"
#include "features/commands/command.h"
#include "features/effects/state.h"
#include "text/layout.h"

static const char *const compatibles[] = {
#define VFD_PART(id, ...)	"noritake," id,
#include "parts-list.h"
#undef VFD_PART
};

static void check_operations(const struct vfd_part *part)
{
	const struct vfd_cmdset *cmdset = part->series->cmdset;

	CHECK(cmdset->filler && cmdset->filler_pieces && cmdset->init && cmdset->restore);
	CHECK(cmdset->brightness && cmdset->power && cmdset->rom_code && cmdset->rom_char);
	CHECK(cmdset->effects && cmdset->effects->prepare && cmdset->effects->start);
	CHECK(cmdset->commands && cmdset->commands->parse && cmdset->commands->begin);
	CHECK(cmdset->painter && cmdset->painter->costs && cmdset->painter->draw);

	CHECK(cmdset->saver || !(part->series->features & (VFD_HAS_SAVERS | VFD_HAS_SELF_TEST)));
	CHECK(cmdset->effects->can_scroll || !vfd_part_has(part, VFD_HAS_SCROLL));
	CHECK(cmdset->commands->resume || !vfd_part_has(part, VFD_HAS_MACROS));
}

TEST(every_part_has_the_operations_and_limits_that_its_features_need)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++) {
		const struct vfd_part *part = vfd_part_find(compatibles[i]);
		const struct vfd_series *series = part->series;

		tap_case("%s", compatibles[i]);
		check_operations(part);

		/* Packets, the port and macros all need the protocol for replies. */
		CHECK(vfd_part_has(part, VFD_HAS_REPLIES) ||
		      !(series->features & (VFD_HAS_PACKETS | VFD_HAS_PORT | VFD_HAS_MACROS)));
		CHECK(series->max_spacing && part->fonts & BIT(VFD_FONT_5X7));
		CHECK(part->width <= series->max_width && series->max_width <= VFD_MAX_WIDTH);
		CHECK(series->cmdset->painter->banded ||
		      series->max_width <= VFD_MAX_UNBANDED_WIDTH);
		CHECK(part->height <= VFD_MAX_HEIGHT && part->height % VFD_BAND_ROWS == 0);
		CHECK(!(series->buffered & ~series->bufferable));
		CHECK(!(series->bufferable & ~series->buses));
		CHECK(series->i2c_addresses || !(series->buses & BIT(VFD_BUS_I2C)));
	}
}

/* A smaller cell would give the largest glass more columns or rows than the text grid has. */
TEST(no_font_has_a_smaller_cell_than_the_text_grid_is_sized_for)
{
	for (size_t i = 0; i < VFD_FONT_COUNT; i++) {
		tap_case("%s", vfd_fonts[i].name);
		CHECK(vfd_fonts[i].width + 1 >= VFD_MIN_CELL);
		CHECK(vfd_fonts[i].height + 1 >= VFD_MIN_CELL);
	}
}
