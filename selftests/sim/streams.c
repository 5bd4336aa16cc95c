// SPDX-License-Identifier: GPL-2.0
/* Whole pictures: the public hosts' streams, and random frames on every part and link. */
#include "bench.h"

#define FRAMES	48

static __u8 *read_data(const char *kind, const char *name, const char *suffix, size_t *len)
{
	char path[4096];

	snprintf(path, sizeof(path), "%s/%s/%ux%u/%s.%s", getenv("DATA") ?: "../data", kind,
		 b.part->width, b.part->height, name, suffix);
	return read_file(path, len);
}

/* Each byte crosses the link, so the hosts' bytes are judged as well as their dots. */
static void play(const char *part, enum vfdsim_link link, const char *scene, const char *suffix)
{
	__u8 glass[VFDSIM_IMAGE_MAX], *frames, *stream;
	size_t frames_len, stream_len, body = 0, i;
	unsigned int shown = 0;

	tap_case("%s.%s", scene, suffix);
	start(part, link, "");
	frames = read_data("workloads", scene, "pbm", &frames_len);
	stream = read_data("streams", scene, suffix, &stream_len);

	for (i = 0; i < stream_len; i++) {
		send_bytes(stream + i, 1);
		wait_idle();
		if (status().mid_command)
			continue;
		body = vfdsim_glass(b.sim, glass);
		while (shown < FRAMES &&
		       !memcmp(glass, frames + frames_len / FRAMES * (shown + 1) - body, body))
			shown++;
	}
	EQUAL(shown, FRAMES);
	CHECK(body && !memcmp(glass, frames + frames_len - body, body));
	EQUAL(b.count->bytes, stream_len);
	CHECK(clean());
	free(frames);
	free(stream);
}

static const char * const scenes[] = { "clock", "menu", "video" };

TEST(graphlcd_streams_show_every_frame)
{
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		play(A8, VFDSIM_UART, scenes[i], "graphlcd.bin");
}

TEST(klipper_streams_show_every_frame)
{
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		play(A8, VFDSIM_SPI, scenes[i], "klipper.bin");
}

TEST(crypto_arcade_streams_show_every_frame)
{
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		play(GU, VFDSIM_SPI, scenes[i], "crypto_arcade.bin");
}

/* Sends random dots to one band, in runs, and notes them in @wanted. */
static void draw_band(unsigned int band, __u8 *wanted)
{
	unsigned int stride = (b.part->width + 7) / 8;
	unsigned int x, len, i, row;

	for (x = 0; x < b.part->width; x += len) {
		__u8 data[128];
		char script[600];
		int at;

		len = 1 + tap_random(sizeof(data));
		if (len > b.part->width - x)
			len = b.part->width - x;
		if (b.part->family == VFDSIM_GU7000)
			at = sprintf(script, "1F 24 %02X %02X %02X 00 1F 28 66 11 %02X 00 01 00 01",
				     x & 0xff, x >> 8, band, len);
		else if (b.part->family == VFDSIM_K610A4 || tap_random(2))
			at = sprintf(script, "10 %02X %02X 18 %02X", x, 8 * band, len);
		else
			at = sprintf(script, "1F %02X %02X %02X %02X",
				     x, 8 * band, x + len - 1, 8 * band + 7);

		for (i = 0; i < len; i++) {
			data[i] = tap_random(8) ? tap_random(256) : 0x60;
			at += sprintf(script + at, " %02X", data[i]);
			for (row = 0; row < 8; row++)
				if (data[i] & 0x80 >> row)
					wanted[(8 * band + row) * stride + (x + i) / 8] |=
						0x80 >> (x + i) % 8;
		}
		/* Position and data apart, so that no short command spans two packets. */
		if (!strncmp(script, "10 ", 3)) {
			script[8] = '\0';
			send_script(script);
			send_script(script + 9);
		} else {
			send_script(script);
		}
	}
}

static void draw_random_frame(const char *part, enum vfdsim_link link, const char *settings)
{
	__u8 wanted[VFDSIM_IMAGE_MAX] = { }, glass[VFDSIM_IMAGE_MAX];
	unsigned int band;

	tap_case("%s, link %d, %s", part, link, settings);
	start(part, link, settings);
	if (b.part->family != VFDSIM_GU7000)
		send_script(b.part->has_mode_bit7 ? "1B 42 1A 80" : "1B 42");
	wait_idle();
	for (band = 0; band < b.part->height / 8; band++)
		draw_band(band, wanted);
	wait_idle();
	CHECK(!memcmp(glass, wanted, vfdsim_glass(b.sim, glass)));
	CHECK(clean());
}

TEST(a_careful_host_draws_on_every_part_and_link)
{
	static const char * const readings[] = {
		"",
		"mb=full scan_us=100 sbusy=buffer",
		"mb_delay_us=0 reset_flush=yes",
	};
	const struct vfdsim_part *part;
	unsigned int pairs = 0;

	for (unsigned int i = 0; (part = vfdsim_part_at(i)); i++) {
		for (int link = VFDSIM_SPI; link <= VFDSIM_PARALLEL; link++) {
			if (!(part->links & 1 << link))
				continue;
			pairs++;
			for (size_t j = 0; j < ARRAY_SIZE(readings); j++)
				draw_random_frame(part->name, link, readings[j]);
			if (part->family != VFDSIM_GU7000 && part->family != VFDSIM_K610A4 &&
			    link != VFDSIM_PARALLEL)
				draw_random_frame(part->name, link, "mode=packet");
			if (part->family == VFDSIM_K610A8)
				draw_random_frame(part->name, link, "mode=unbuffered scan_us=100");
		}
	}
	EQUAL(pairs, 175);
}

TEST(a_host_that_ignores_mb_is_caught)
{
	static const struct {
		const char *part;
		enum vfdsim_link link;
		const char *settings;
		enum vfdsim_kind kind;
	} cases[] = {
		{ A8, VFDSIM_SPI, "", VFDSIM_OVERFLOW },
		{ A8, VFDSIM_SPI, "mode=unbuffered", VFDSIM_EARLY },
		{ A8, VFDSIM_I2C, "", VFDSIM_OVERFLOW },
		{ A8, VFDSIM_UART, "baud=76800", VFDSIM_EARLY },
		{ A8, VFDSIM_PARALLEL, "", VFDSIM_EARLY },
		{ GU, VFDSIM_SPI, "", VFDSIM_EARLY },
		{ GU, VFDSIM_SPI, "sync_burst=yes", VFDSIM_OVERFLOW },
		{ GU, VFDSIM_UART, "baud=115200", VFDSIM_OVERFLOW },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("case %zu", i);
		start(cases[i].part, cases[i].link, cases[i].settings);
		b.baud = status().baud;
		if (b.part->family == VFDSIM_GU7000)
			blast("1F 28 66 11 18 01 02 00 01 FF*560");
		else
			blast("1A 80 10 00 00 18 FA FF*250 10 00 08 18 FA FF*250");
		wait_idle();
		CHECK(b.count->by_kind[cases[i].kind]);
		CHECK(b.count->bytes < b.count->link_bytes);
	}
}
