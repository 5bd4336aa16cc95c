// SPDX-License-Identifier: GPL-2.0
/*
 * "vfdctl send". A second simulated module gets each stream directly, and its glass is the
 * expected value, both for the first module and for that module after the driver has healed it.
 */
#include <stdarg.h>

#include "send-host.h"

#define A8	"gu256x32d-k610a8"
#define A7	"gu112x16g-k610a7"
#define GU	"gu280x16g-7003"

#define BYTES(...)	add((const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))
#define SEND(text)	(add((const u8 *)text, sizeof(text) - 1), feed())
#define LOGS(text)	CHECK(strstr(host.log, text))

static struct vfdsim *direct;
static u8 stream[1 << 20];
static size_t stream_len;
static unsigned int width, height;

static void start(const char *part)
{
	host_start(part);
	direct = direct ?: malloc(vfdsim_size());
	vfdsim_init(direct, part, vfdsim_any_link(part), NULL, NULL);
	vfdsim_set(direct, "draw_line=plain area_pen=ignored");
	vfdsim_power(direct, 0, true);
	stream_len = 0;
	width = host.send.part->width;
	height = host.send.part->height;
}

static void add(const u8 *bytes, size_t len)
{
	memcpy(stream + stream_len, bytes, len);
	stream_len += len;
}

/* Gives both modules the bytes that have been added, in pieces of random size. */
static void feed(void)
{
	vfdsim_feed(direct, 0, stream, stream_len);
	for (size_t at = 0, len; at < stream_len; at += len) {
		len = 1 + tap_random(tap_random(2) ? 12 : 700);
		len = min(len, stream_len - at);
		send_bytes(&host.send, stream + at, len);
		send_flush(&host.send);
	}
	stream_len = 0;
}

static unsigned int wrong_dots(void)
{
	u8 wanted[VFDSIM_IMAGE_MAX], got[VFDSIM_IMAGE_MAX];
	size_t len = vfdsim_glass(direct, wanted);
	unsigned int wrong = 0;

	vfdsim_glass(host.bench->sim, got);
	for (size_t i = 0; i < len; i++)
		wrong += hweight8(wanted[i] ^ got[i]);

	return wrong;
}

static bool is_exact(void)
{
	if (!EQUAL(wrong_dots(), 0))
		return false;
	host_heal();

	return EQUAL(wrong_dots(), 0) && EQUAL(bench_violations(host.bench), 0);
}

static void add_file(const char *scene, const char *source)
{
	char path[4096];
	FILE *file;

	snprintf(path, sizeof(path), "%s/streams/%ux%u/%s.%s.bin", getenv("DATA"), width, height,
		 scene, source);
	file = fopen(path, "rb");
	stream_len = fread(stream, 1, sizeof(stream), file);
	fclose(file);
}

TEST(send_ends_each_public_stream_with_its_last_frame)
{
	static const char *const scenes[] = { "clock", "menu", "video" };
	static const char *const sources[] = { "graphlcd", "klipper", "crypto_arcade" };
	struct picture last;

	for (size_t i = 0; i < ARRAY_SIZE(scenes) * ARRAY_SIZE(sources); i++) {
		const char *scene = scenes[i % 3], *source = sources[i / 3];

		tap_case("%s.%s", scene, source);
		start(i / 3 == 2 ? GU : A8);
		add_file(scene, source);
		feed();
		picture_init(&last, width, height);
		picture_scene(&last, scene, SCENE_FRAMES - 1);
		EQUAL(picture_diff(bench_glass(host.bench), &last), 0);
		is_exact();
		CHECK(!strstr(host.log, "warning"));
	}
}

static void add_word(unsigned int len)
{
	while (len--)
		BYTES(tap_random(5) ? 'a' + tap_random(26) : ' ');
}

/* Text that the module can draw where it is, and that mixes with no other text */
static void add_k610_text(void)
{
	unsigned int tall = tap_random(3) ? 7 : 14, pitch = tall == 7 ? 6 : 11;
	unsigned int len = 1 + tap_random(9);

	BYTES(0x1a, host.send.part->write_mode, tall == 7 ? 0x1d : 0x1e);
	BYTES(0x10, tap_random(width - len * pitch), tall + tap_random(height - tall));
	add_word(len);
}

static void add_k610_command(void)
{
	unsigned int x = tap_random(width), y = tap_random(height), len = 1 + tap_random(60);
	u8 mode = host.send.part->write_mode;

	if (tap_random(3) && vfd_part_has(host.send.part, VFD_HAS_STRIPS))
		mode = tap_random(2) ? 0x40 : mode;

	switch (tap_random(8)) {
	case 0:
		return BYTES(0x11 + tap_random(5), x, y, min(x + len, 255U), y + tap_random(20));
	case 1:
		return BYTES(0x10, x, y, 0x16 + tap_random(2));
	case 2:
		BYTES(0x1a, mode | tap_random(4), 0x10, x, y, 0x18, len);
		while (len--)
			BYTES(tap_random(256));
		return;
	case 3:
		return BYTES(0x1a, mode | tap_random(4), 0x10, x, y, 0x1b, 0x9a, tap_random(width),
			     tap_random(height));
	case 4:
		return BYTES(0x0b, 0x08 + tap_random(6), 0x09, 0x0a, 0x0e);
	default:
		return add_k610_text();
	}
}

TEST(send_draws_a_k610s_commands_exactly_however_long_the_stream)
{
	for (int part = 0; part < PART_COUNT - 1; part++) {
		start(part_names[part]);
		BYTES(0x1b, 'B');
		for (int round = 0; round < 25; round++) {
			tap_case("%s, round %d", part_names[part], round);
			for (int i = 0; i < 40; i++)
				add_k610_command();
			feed();
			if (!is_exact())
				return;
		}
		CHECK(host.bytes > 2 * VFD_SCRIPT_SIZE);
		CHECK(vfdsim_counters(host.bench->sim)->characters > 1000);
	}
}

#define US_GROUP(...)	BYTES(0x1f, '(', __VA_ARGS__)

/* Without scrolling, so that no letter is cut */
static void add_gu7000_command(void)
{
	unsigned int bands = height / 8, len = 1 + tap_random(40), tall = 1 + tap_random(bands);

	switch (tap_random(12)) {
	case 0:
		BYTES(0x1f, 'w', tap_random(4), 0x1f, 'r', tap_random(2));
		US_GROUP('f', 0x11, len, 0, tall, 0, 1);
		for (len *= tall; len; len--)
			BYTES(tap_random(256));
		return BYTES(0x1f, 'w', 0);
	case 1:
		US_GROUP('w', 0x02, 1 + len % 4, 1, tap_random(width - 80), 0, 0, 0, 28 + len, 0, 2,
			 0);
		return BYTES(0x10 + tap_random(5));
	case 2:
		return BYTES(0x1f, '$', tap_random(60), 0, 0, 0, 0x0b + len % 3);
	case 3:
		BYTES(0x0b);
		US_GROUP('g', 0x03, tap_random(2));
		return US_GROUP('g', 0x40, 1 + tap_random(3), 1 + tap_random(2));
	case 4:
		BYTES(0x1b, '&', 1, 'a' + len % 8, 'a' + len % 8, len % 2 ? 5 : 7);
		for (int i = len % 2 ? 5 : 7; i; i--)
			BYTES(tap_random(256));
		return BYTES(0x1b, '%', tap_random(2));
	case 5:
		return BYTES(0x08 + tap_random(3), 0x1f, 'C', tap_random(2));
	default:
		return add_word(len);
	}
}

TEST(send_draws_a_gu7000s_commands_exactly_however_long_the_stream)
{
	static const char *const parts[] = { GU, "gu140x32f-7000", "gu256x64d-7900" };

	for (size_t part = 0; part < ARRAY_SIZE(parts); part++) {
		start(parts[part]);
		for (int round = 0; round < 60; round++) {
			tap_case("%s, round %d", parts[part], round);
			for (int i = 0; i < 30; i++)
				add_gu7000_command();
			feed();
			if (!is_exact())
				return;
		}
		CHECK(host.bytes > 2 * VFD_SCRIPT_SIZE);
		CHECK(vfdsim_counters(host.bench->sim)->characters > 1000);
	}
}

TEST(send_scrolls_text_for_ever_in_the_modules_own_font)
{
	static const char *const parts[] = { GU, "gu140x32f-7000" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(parts); i++) {
		start(parts[i / 2]);
		BYTES(0x1f, i % 2 ? 0x03 : 0x02);
		for (int line = 0; line < 300; line++) {
			tap_case("%s, mode %zu, line %d", parts[i / 2], i % 2, line);
			add_word(tap_random(50));
			if (i % 2 == 0)
				BYTES('\r', '\n');
			feed();
			if (line % 20 == 0 && !is_exact())
				return;
		}
	}
}

TEST(send_shows_the_hidden_memory_by_the_scroll_action_and_keeps_its_time)
{
	start(GU);
	SEND("\x1f(w\x10\x01The first page has forty characters on it");
	SEND("and the second page is hidden");
	/* 2 bytes, which is one column, 280 times, at 3 ticks a step */
	SEND("\x1f(a\x10\x02\x00\x18\x01\x03");
	EQUAL(host.now_ms, 280 * 3 * 14);
	is_exact();

	SEND("\x1f$\x18\x01\x01\x00It is on the glass now");
	is_exact();
}

TEST(send_leaves_the_spacing_of_proportional_text_to_the_module)
{
	start(A8);
	SEND("\x1c\x10\x05\x06MINI FONT 1.1\x1b\x98\x09\x10\x03\x10Little illicit wiggle");
	SEND("\x11\x00\x14\xff\x1f\x1a\x83\x10\x02\x1cXOR lifts it");
	is_exact();
	SEND("\x10\x02\x1cXOR lifts it");
	is_exact();

	start(GU);
	SEND("\x1f(g\x03\x02Little illicit wiggle\r\n\x1fr\x01In reverse, it fits");
	is_exact();
	SEND("\x1fr\x00\x0ciii");
	is_exact();
}

TEST(send_keeps_text_under_an_inverted_bar_with_few_bytes)
{
	size_t bytes;

	start(A8);
	SEND("\x1b\x42\x10\x00\x07Run\x10\x00\x0fStop");
	bytes = host.bytes;
	send_bytes(&host.send, (const u8 *)"\x13\x00\x08\xff\x0f", 5);
	vfdsim_feed(direct, 0, (const u8 *)"\x13\x00\x08\xff\x0f", 5);
	send_flush(&host.send);
	CHECK(host.bytes - bytes <= 7);
	is_exact();
}

TEST(send_undoes_hex_mode_and_clips_to_the_glass)
{
	start(A8);
	SEND("`19`1A`80`10``\x08\x18\x02```FF");
	is_exact();
	CHECK(bench_glass(host.bench)->dot[15][97]);
	SEND("\x1b\x42\x11\x60\x10\xff\xff");
	is_exact();
	SEND("\x12\x00\x00\xff\xff");
	is_exact();
}

/* No datasheet says that a module takes a cursor there, so the letters come as dots. */
TEST(send_draws_text_on_the_last_line_without_the_module)
{
	start(A7);
	SEND("\x10\x00\x10HI");
	is_exact();
	EQUAL(vfdsim_counters(host.bench->sim)->characters, 0);
	CHECK(bench_glass(host.bench)->dot[15][0]);
}

TEST(send_draws_text_as_dots_on_a_display_that_is_upside_down)
{
	start(GU);
	host.send.rotated = true;
	SEND("HTL");
	is_exact();
	EQUAL(vfdsim_counters(host.bench->sim)->characters, 0);
}

TEST(send_hands_settings_and_effects_to_the_driver)
{
	start(GU);
	SEND("\x1b@\x1f(a\x40\x00\x1fX\x04\x1f(a\x11\x02\x20\x10\x03\x1f(a\x40\x04x");
	CHECK(!strcmp(host.log, "brightness=8\npower=0\nbrightness=4\nblink/on_ms=448\n"
		      "blink/off_ms=224\nblink/count=3\nblink/mode=invert\n"
		      "screen_saver=invert\nscreen_saver=none\n"));
	EQUAL(host.now_ms, 3 * (448 + 224));

	start(A8);
	SEND("\x1b\xfc\x1b\x46\x1b\x81\x1b\x82\x02\x03\xff\xff\x1b\x88\x01");
	SEND("\x1b\x9f\xfd\x1b\x9f\x05");
	SEND("\x1b\x90\x22\0035\x5e\x0d\x00\x1b\x9f\xf8\x1b\x9c\x13");
	LOGS("brightness=4\npower=0\nwindow2/area=2 3 254 29\nwindow2/wipe=cover-left\n"
	     "await window2/wipe\n");
	LOGS("scroll/direction=left\nscroll/with_contents=0\nscroll/pad=1\nscroll/repeat=3\n"
	     "scroll/text=5€\nawait scroll/text\nfade=fast\nbrightness=3\n");
	EQUAL(host.now_ms, 50);
}

TEST(send_leaves_out_stores_and_requests_with_one_warning_each)
{
	start(A8);
	SEND("\x1b\x4d\x1b\x49\x02\x1b\x44\x0f\x1b\x4b\x1b\x43\x1b\x52\x1b\x43");
	SEND("\x1b\x01\x05\x10\x04\x07ok\x1b\x4c\x01");
	is_exact();
	CHECK(!strcmp(host.log,
		      "warning: commands that write the module's EEPROM or flash, or change its link, are left out\n"
		      "warning: the program asks for a reply, and will get none\n"));
	EQUAL(vfdsim_counters(host.bench->sim)->eeprom_writes, 0);

	/* The set-up mode of a -79xx, and an image for its flash whose data would read as text */
	start("gu140x16g-7900");
	send_bytes(&host.send, (const u8 *)"\x1f(e\x01IN\x1f(e\x10\0\0\0\3\0\0abc\x1f(e\x02OUT",
		   26);
	SEND("ok");
	is_exact();
	LOGS("flash");
}

TEST(send_leaves_what_a_stored_macro_has_drawn)
{
	static const u8 logo[] = { 0x11, 200, 0, 255, 31 };

	start(A8);
	SEND("\x1b\x42");
	send_bytes(&host.send, (const u8 *)"\x03", 1);
	LOGS("run_macro=3\n");
	vfdsim_feed(host.bench->sim, 0, logo, sizeof(logo));
	vfdsim_feed(direct, 0, logo, sizeof(logo));
	SEND("\x10\xc4\x0aover\x1a\x80\x10\xf0\x03\x18\x02\x00\x55");
	EQUAL(wrong_dots(), 0);
}

TEST(send_unwraps_packets_for_a_module_in_packet_mode)
{
	static const u8 packets[] = {
		2, 2, 'h', 'i', 'h' + 'i', 3, 2, 1, 'x', 0, 3, 2, 1, '!', '!', 3
	};

	start(A8);
	host.send.in_packets = true;
	send_bytes(&host.send, packets, sizeof(packets));
	send_flush(&host.send);
	vfdsim_feed(direct, 0, (const u8 *)"hi!", 3);
	is_exact();
	LOGS("damaged packet");
}

TEST(send_catches_up_after_an_outage_and_after_another_program_has_cleared)
{
	start(A8);
	host.offline = true;
	add_file("video", "klipper");
	feed();
	EQUAL(host.bytes, 0);
	host.offline = false;
	CHECK(send_flush(&host.send));
	is_exact();

	vfd_script_forget(&host.script);
	host_heal();
	SEND("\x10\x00\007back");
	is_exact();
}

TEST(send_redraws_a_module_that_cannot_answer)
{
	start(GU);
	host.send.write_only = true;
	SEND("one");
	vfdsim_inject(host.bench->sim, 0, (const u8 *)"\x1f\x02\x1fr\x01\r\nnoise", 12);
	host.now_ms += 30000;
	SEND(" two");
	EQUAL(wrong_dots(), 0);
}
