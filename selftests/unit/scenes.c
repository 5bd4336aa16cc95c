// SPDX-License-Identifier: GPL-2.0
/* Tests of text and pictures together, through random changes of content and layout. */
#include <errno.h>

#include "bench.h"

#define ROUNDS	1500

static void random_layout(struct bench *bench)
{
	unsigned int width = bench->part->width, height = bench->part->height;
	struct vfd_rect area = { tap_random(width / 2), tap_random(height / 2), 0, 0 };
	enum vfd_font_id font = tap_random(2) ? VFD_FONT_5X7 : tap_random(VFD_FONT_COUNT);

	area.width = tap_random(width - area.x + 1);
	area.height = height - area.y - tap_random(height / 2);
	if (bench->part->fonts & BIT(font))
		bench_layout(bench, font, 1 + tap_random(bench->cmdset->banded_text ? 2 : 8),
			     tap_random(2) ? &area : NULL);
}

/* Draws the same scene on a second module, from a dark screen, and returns its glass. */
static const struct picture *repaint(struct bench *bench, const struct picture *picture,
				     const struct vfd_text_view *view)
{
	static struct bench fresh;
	struct vfdsim *sim = fresh.sim ?: malloc(vfdsim_size());

	fresh = *bench;
	fresh.sim = memset(sim, 0, vfdsim_size());
	vfdsim_init(sim, bench->part->model, vfdsim_any_link(bench->part->model), NULL, NULL);
	vfdsim_power(sim, 0, true);
	bench_init(&fresh, false);
	bench_show(&fresh, picture, view);

	return bench_glass(&fresh);
}

TEST(sending_differences_ends_like_a_repaint)
{
	for (unsigned int part = 0; part < PART_COUNT; part++) {
		struct bench *bench = bench_start(part_names[part]);
		struct picture picture, got;
		char input[200];

		picture_init(&picture, bench->part->width, bench->part->height);
		for (unsigned int round = 0; round < ROUNDS; round++) {
			struct vfd_text_view view = {
				.guess = tap_random(2),
				.blink_lit = tap_random(2),
			};
			const struct vfd_text_view *text = tap_random(20) ? &view : NULL;

			tap_case("%s round %u", part_names[part], round);
			if (!tap_random(15))
				random_layout(bench);
			if (!tap_random(5))
				picture_noise(&picture, tap_random(100));
			vfd_escape_write(&bench->escape, &bench->text, (u8 *)input,
					 random_lcd_input(input, sizeof(input), true));

			bench_show(bench, &picture, text);
			got = *bench_glass(bench);
			if (!EQUAL(picture_diff(&got, repaint(bench, &picture, text)), 0) ||
			    !EQUAL(bench_violations(bench), 0))
				break;
		}
	}
}

TEST(no_byte_of_text_becomes_a_command)
{
	static const struct vfd_text_view view = { .guess = true };

	for (unsigned int part = 0; part < PART_COUNT; part++) {
		struct bench *bench = bench_start(part_names[part]);
		const struct vfdsim_counters *counters = vfdsim_counters(bench->sim);
		unsigned int resets = counters->soft_resets;
		struct vfdsim_status status;

		for (unsigned int byte = 0; byte < 256; byte++) {
			/* As commands, these bytes would erase the macros or switch off. */
			const u8 bytes[] = {
				'\n', byte, 0x4d, byte, 0x46, byte, 0x28, 0x61, 0x40, 0,
			};

			tap_case("%s byte %02x", part_names[part], byte);
			vfd_escape_write(&bench->escape, &bench->text, bytes, sizeof(bytes));
			bench_show(bench, NULL, &view);
			vfdsim_status(bench->sim, &status);
			CHECK(status.power && !status.mid_command && !status.hex_mode);
			EQUAL(bench_violations(bench), 0);
		}
		EQUAL(counters->eeprom_writes, 0);
		EQUAL(counters->soft_resets, resets);
	}
}

TEST(a_layout_that_does_not_fit_changes_nothing)
{
	static const struct vfd_rect bad[] = {
		{ 0, 0, 257, 32 }, { 0, 1, 256, 32 }, { 251, 0, 5, 32 }, { 0, 0, 256, 7 },
		{ ~0U, 0, 7, 8 }, { 8, 0, ~0U, 8 }, { 0, ~0U - 3, 8, 12 }, { 0, 0, 0, 0 },
	};
	struct bench *bench = bench_start("gu256x32d-k610a8");
	struct vfd_text old;

	bench_write(bench, "text\xc3");
	memcpy(&old, &bench->text, sizeof(old));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		tap_case("area %zu", i);
		EQUAL(bench_layout(bench, VFD_FONT_5X7, 1, &bad[i]), -ERANGE);
		CHECK(!memcmp(&old, &bench->text, sizeof(old)));
	}
}
