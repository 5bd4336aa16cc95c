// SPDX-License-Identifier: GPL-2.0
/* UTF-8 and escapes: whatever is written, the module gets only valid drawing. */
#include "bench.h"
#include "fuzz.h"

void fuzz(struct input *input)
{
	struct bench *bench = bench_start(part_names[choose(input, PART_COUNT)]);
	const struct vfdsim_counters *counters = vfdsim_counters(bench->sim);
	enum vfd_font_id font = choose(input, VFD_FONT_COUNT);
	struct vfdsim_status status;

	if (bench->part->fonts & BIT(font))
		bench_layout(bench, font, 1 + choose(input, 2), NULL);

	for (int writes = 0; input->len && writes < 4; writes++) {
		unsigned int how = choose(input, 8);
		const struct vfd_text_view view = {
			.as_dots = how & 1, .guess = how & 2, .blink_lit = how & 4,
		};
		size_t len;
		u8 *piece = take(input, &len);

		vfd_escape_write(&bench->escape, &bench->text, piece, len);
		free(piece);
		/* A larger font leaves the cursor in its column, which may be off the glass. */
		assert(bench->text.x <= VFD_MAX_COLUMNS + VFD_UTF8_MAX);
		bench_show(bench, NULL, &view);
	}

	vfdsim_status(bench->sim, &status);
	assert(!bench_violations(bench));
	assert(status.power && !status.mid_command && !status.hex_mode);
	assert(!counters->eeprom_writes && counters->soft_resets == 1);
}
