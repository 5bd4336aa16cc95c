// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "bench.h"

struct bench b;

static void note_reply(void *ctx, __u64 when, __u8 byte)
{
	if (b.reply_count < sizeof(b.replies))
		b.replies[b.reply_count++] = byte;
	b.reply_at = when;
}

static void note_parsed(void *ctx, __u64 when, __u8 byte)
{
	if (b.parsed_count < sizeof(b.parsed))
		b.parsed[b.parsed_count++] = byte;
}

static void note_powered(void *ctx, __u64 when)
{
	b.parsed_count = 0;
}

static void note_edge(void *ctx, __u64 when, enum vfdsim_line line, bool high)
{
	if (b.edge_count[line] < ARRAY_SIZE(b.edges[line]))
		b.edges[line][b.edge_count[line]] = (struct edge){ when, high };
	b.edge_count[line]++;
}

void power_up(const char *part, enum vfdsim_link link, const char *settings)
{
	static const struct vfdsim_hooks hooks = {
		.line = note_edge,
		.uart_tx = note_reply,
		.parsed = note_parsed,
		.powered = note_powered,
	};
	bool gu;

	b = (struct bench){ .sim = b.sim ?: malloc(vfdsim_size()), .link = link };
	if (vfdsim_init(b.sim, part, link, &hooks, NULL) || vfdsim_set(b.sim, settings))
		errx(1, "cannot set up %s with '%s'", part, settings);
	b.part = vfdsim_part(b.sim);
	b.count = vfdsim_counters(b.sim);
	gu = b.part->family == VFDSIM_GU7000;
	b.spi = (struct vfdsim_spi_format){ 500000, gu ? 3 : 0, gu && !b.part->generation_b };
	b.address = gu ? VFDSIM_I2C_ADDRESS_B : VFDSIM_I2C_ADDRESS;
	b.baud = gu ? 38400 : 19200;
	b.packets = strstr(settings, "mode=packet");
	b.falling_edge = strstr(settings, "edge=falling");
	b.pulses_low = strstr(part, "-7");
	if (link == VFDSIM_PARALLEL)
		vfdsim_parallel(b.sim, 0, 0, b.falling_edge || b.pulses_low);
	vfdsim_power(b.sim, 0, true);
}

void start(const char *part, enum vfdsim_link link, const char *settings)
{
	power_up(part, link, settings);
	wait_idle();
	b.edge_count[VFDSIM_LINE_BUSY] = 0;
}

void wait_ns(__u64 ns)
{
	b.now += ns;
	vfdsim_advance(b.sim, b.now);
}

struct vfdsim_status status(void)
{
	struct vfdsim_status status;

	vfdsim_status(b.sim, &status);
	return status;
}

static void wait_event(void)
{
	__u64 next = vfdsim_next_event(b.sim);

	if (next == VFDSIM_NEVER)
		errx(1, "waiting for a module that will never change");
	wait_ns(next - b.now);
}

__u64 wait_idle(void)
{
	__u64 from = b.now;

	while (!status().idle)
		wait_event();
	return b.now - from;
}

void pulse_reset(__u64 ns)
{
	vfdsim_reset_line(b.sim, b.now, true);
	wait_ns(ns);
	vfdsim_reset_line(b.sim, b.now, false);
}

void fault(const char *what)
{
	EQUAL(vfdsim_fault(b.sim, b.now, what), 0);
}

bool busy(void)
{
	return vfdsim_line(b.sim, b.now, VFDSIM_LINE_BUSY);
}

size_t assemble(const char *script, __u8 *bytes)
{
	size_t len = 0;

	while (*(script += strspn(script, " "))) {
		unsigned long value, times = 1;
		char *end;

		if (*script == '\'') {
			for (script++; *script != '\''; script++)
				bytes[len++] = *script;
			script++;
			continue;
		}
		value = strtoul(script, &end, 16);
		if (end != script + 2)
			errx(1, "bad script at \"%s\"", script);
		if (*end == '*')
			times = strtoul(end + 1, &end, 10);
		memset(bytes + len, value, times);
		len += times;
		script = end;
	}
	return len;
}

void feed(const char *script)
{
	__u8 bytes[SCRIPT_MAX];

	vfdsim_feed(b.sim, b.now, bytes, assemble(script, bytes));
}

static __u8 spi_exchange(__u8 byte)
{
	b.now += 8 * (1000000000 / b.spi.hz);
	return vfdsim_spi_byte(b.sim, b.now, &b.spi, byte);
}

bool put(__u8 byte)
{
	bool acked = true;

	switch (b.link) {
	case VFDSIM_SPI:
		spi_exchange(byte);
		break;
	case VFDSIM_I2C:
		acked = vfdsim_i2c_start(b.sim, b.now, 100000, b.address, false);
		b.now += 90 * US;
		acked = acked && vfdsim_i2c_write(b.sim, b.now, byte);
		vfdsim_i2c_stop(b.sim, b.now);
		break;
	case VFDSIM_UART:
		b.now += (b.parity ? 11 : 10) * 1000000000ULL / b.baud;
		vfdsim_uart_byte(b.sim, b.now, b.baud, b.parity, byte);
		break;
	case VFDSIM_PARALLEL:
		if (b.pulses_low) {
			vfdsim_parallel(b.sim, b.now += 1500, byte, false);
			vfdsim_parallel(b.sim, b.now += 300, byte, true);
			break;
		}
		vfdsim_parallel(b.sim, b.now += 300, byte, b.falling_edge);
		vfdsim_parallel(b.sim, b.now += 300, byte, !b.falling_edge);
		vfdsim_parallel(b.sim, b.now += 300, byte, b.falling_edge);
		break;
	}
	return acked;
}

void blast(const char *script)
{
	__u8 bytes[SCRIPT_MAX];
	size_t len = assemble(script, bytes), i;

	for (i = 0; i < len; i++)
		put(bytes[i]);
}

static void put_politely(__u8 byte)
{
	wait_ns(20 * US);
	while (busy())
		wait_event();
	put(byte);
}

/* Packets are cut every 32 bytes, so a caller sends short commands one at a time. */
void send_bytes(const __u8 *bytes, size_t len)
{
	while (len) {
		size_t part = len < 32 ? len : 32, i;
		__u8 sum = 0;

		if (b.packets) {
			put_politely(0x02);
			put_politely(part);
		}
		for (i = 0; i < part; i++) {
			put_politely(bytes[i]);
			sum += bytes[i];
		}
		if (b.packets) {
			put_politely(sum);
			put_politely(0x03);
		}
		bytes += part;
		len -= part;
	}
}

void send_script(const char *script)
{
	__u8 bytes[SCRIPT_MAX];

	send_bytes(bytes, assemble(script, bytes));
}

bool replied(const char *script)
{
	__u8 wanted[SCRIPT_MAX];
	size_t len = assemble(script, wanted), i;
	bool same;

	wait_ns(40 * MS);
	if (b.link == VFDSIM_I2C)
		vfdsim_i2c_start(b.sim, b.now, 100000, b.address, true);
	for (i = 0; i < len && b.link != VFDSIM_UART; i++) {
		note_reply(NULL, b.now, b.link == VFDSIM_I2C ? vfdsim_i2c_read(b.sim, b.now) :
							       spi_exchange(0));
		wait_idle();
	}

	same = b.reply_count == len && !memcmp(b.replies, wanted, len);
	for (i = 0; !same && i < b.reply_count; i++)
		printf("# reply %02X\n", b.replies[i]);
	b.reply_count = 0;
	return same;
}

static const __u8 *glass(void)
{
	static __u8 image[VFDSIM_IMAGE_MAX];

	vfdsim_glass(b.sim, image);
	return image;
}

static bool dot_in(const __u8 *image, int x, int y)
{
	return image[y * ((b.part->width + 7) / 8) + x / 8] & 0x80 >> x % 8;
}

bool dot(int x, int y)
{
	return dot_in(glass(), x, y);
}

static unsigned int count_dots(size_t (*fetch)(const struct vfdsim *sim, __u8 *image))
{
	__u8 image[VFDSIM_IMAGE_MAX];
	size_t len = fetch(b.sim, image);
	unsigned int count = 0;

	while (len)
		count += __builtin_popcount(image[--len]);
	return count;
}

unsigned int lit(void)
{
	return count_dots(vfdsim_glass);
}

unsigned int in_memory(void)
{
	return count_dots(vfdsim_memory);
}

bool shows(int x, int y, const char *rows)
{
	const __u8 *image = glass();
	int at = x;

	for (; *rows; rows++) {
		if (*rows == ' ') {
			at = x;
			y++;
		} else if (dot_in(image, at++, y) != (*rows == '#')) {
			return false;
		}
	}
	return true;
}

static __u32 next_character(const char **utf8)
{
	__u32 unicode = (__u8)*(*utf8)++;

	if (unicode >= 0x80)
		unicode &= unicode < 0xe0 ? 0x1f : 0x0f;
	while ((**utf8 & 0xc0) == 0x80)
		unicode = unicode << 6 | (*(*utf8)++ & 0x3f);
	return unicode;
}

bool shows_text(enum vfdsim_font font, int x, int top, int pitch, const char *text)
{
	const __u8 *image = glass();
	struct vfdsim_glyph glyph;
	unsigned int i, j;

	for (; *text; x += pitch) {
		if (!vfdsim_glyph(font, next_character(&text), &glyph))
			return false;
		for (i = 0; i < glyph.width; i++)
			for (j = 0; j < glyph.height; j++)
				if (dot_in(image, x + i, top + j) != (glyph.column[i] >> j & 1))
					return false;
	}
	return true;
}

static bool judge(bool good)
{
	const struct vfdsim_violation *violation;
	unsigned int i;

	for (i = 0; !good && i < 3 && (violation = vfdsim_violation(b.sim, i)); i++)
		printf("# %s: %s\n", vfdsim_kind_name(violation->kind), violation->message);
	vfdsim_clear_violations(b.sim);
	return good;
}

bool clean(void)
{
	return judge(!b.count->violations);
}

bool flagged(enum vfdsim_kind kind)
{
	return judge(b.count->violations && b.count->by_kind[kind] == b.count->violations);
}

__u8 *read_file(const char *path, size_t *len)
{
	FILE *file = fopen(path, "rb");
	__u8 *bytes;

	if (!file || fseek(file, 0, SEEK_END))
		err(1, "%s", path);
	*len = ftell(file);
	rewind(file);
	bytes = calloc(1, *len + 1);
	if (fread(bytes, 1, *len, file) != *len)
		err(1, "%s", path);
	fclose(file);
	return bytes;
}
