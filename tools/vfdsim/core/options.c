// SPDX-License-Identifier: GPL-2.0
/* Factory settings, and the key=value language that changes them. */
#include "internal.h"

struct option {
	struct vfdsim_option text;
	size_t offset;
	u32 max;		/* of a number; 0 for a choice */
};

#define CHOICE(key, values, field, help) \
	{ { key, values, help }, offsetof(struct vfdsim_config, field), 0 }
#define NUMBER(key, max, field, help) \
	{ { key, "N", help }, offsetof(struct vfdsim_config, field), max }

static const struct option options[] = {
	CHOICE("interface", "spi|i2c|uart|parallel", link, "the link that the module is set to"),
	CHOICE("mode", "unbuffered|buffered|packet", mode, "receive mode"),
	CHOICE("edge", "rising|falling", falling_edge, "SPI or parallel clock edge"),
	CHOICE("order", "msb|lsb", lsb_first, "SPI bit order"),
	NUMBER("baud", 115200, baud, "UART rate"),
	CHOICE("parity", "none|even", even_parity, "UART parity"),
	CHOICE("auto_send", "off|on", auto_send, "A8: the UART reports port changes"),
	CHOICE("locked", "no|yes", locked, "A8: the EEPROM is locked"),
	CHOICE("port", "io|keys", key_scan, "A8: what the port is set up for"),
	CHOICE("replies", "wired|none", no_replies, "K610: the return path"),
	NUMBER("macro_bytes", VFDSIM_MACRO_SPACE, macro_bytes, "A8: macro space in use"),

	CHOICE("irq_line", "wired|dead", irq_dead, "/IRQ never pulses"),
	CHOICE("reset_line", "wired|dead", reset_dead, "/RES does not reach the module"),
	CHOICE("busy_line", "wired|low|high", busy_line, "MB or SBUSY is dead at a level"),
	NUMBER("lose", ~0U, lose, "one byte in N is lost; 0 is none"),
	NUMBER("lose_in_bursts", ~0U, lose_in_bursts, "the same, of bytes beyond lose_beyond"),
	NUMBER("lose_beyond", ~0U, lose_beyond, "how many bytes of a burst are safe"),
	NUMBER("lose_seed", ~0U, lose_seed, "decides which bytes are lost"),

	CHOICE("mb", "working|full", mb_when_full, "K610: what MB means with the buffer on"),
	NUMBER("mb_full_at", VFDSIM_QUEUE, mb_full_at, "K610: bytes that count as nearly full"),
	CHOICE("mb_in_reset", "no|yes", mb_in_reset, "K610: MB is high in reset and start-up"),
	NUMBER("mb_delay_us", 20, mb_delay_us, "how late MB or SBUSY rises"),
	NUMBER("scan_us", 100, scan_us, "K610: scan delay added to every byte"),
	CHOICE("reset_flush", "no|yes", reset_flush, "K610: 19H drops buffered bytes"),
	CHOICE("reset_hex", "on|kept", reset_keeps_hex, "K610: hex mode after 19H"),
	CHOICE("bad_hex", "digit|drop|literal", bad_hex, "K610: a non-digit in a hex escape"),
	CHOICE("area_write", "no|yes", area_write, "K610: the firmware has 1FH"),
	CHOICE("area_length", "packed|grid|cursor", area_length, "K610: how much data 1FH takes"),
	CHOICE("sum_hex", "raw|decoded", sum_decoded, "K610: how escapes add to the checksum"),
	CHOICE("sum_framing", "no|yes", sum_framing, "K610: framing adds to the checksum"),
	CHOICE("sum_macros", "no|yes", sum_macros, "A8: a running macro adds to the checksum"),
	CHOICE("packet_span", "no|yes", packet_span, "K610: a command may span packets"),
	NUMBER("spi_max_hz", 4000000, spi_max_hz, "fastest SPI clock"),
	NUMBER("spi_good_bytes", ~0U, spi_good_bytes, "bytes in a row that survive a faster clock"),
	CHOICE("spi_slip", "late|early", spi_slips_early, "where a wrong clock puts the bits"),
	NUMBER("spi_burst", 65535, spi_burst, "K610: most SPI bytes with no gap; 0 is any"),
	CHOICE("spi_reply", "queue|last|none", spi_reply, "K610: SPI replies with the buffer on"),
	CHOICE("spi_idle", "zero|ones|echo", spi_idle, "K610: SOUT with no reply waiting"),
	NUMBER("i2c_max_hz", 3400000, i2c_max_hz, "fastest I2C clock"),
	NUMBER("i2c_burst", 65535, i2c_burst, "K610: most I2C bytes with no gap; 0 is any"),
	CHOICE("i2c_excess", "nak|lost", i2c_excess_lost, "K610: the bytes beyond i2c_burst"),
	CHOICE("menu_bytes", "refused|lost|executed", menu_bytes, "A8: bytes during its menu"),
	CHOICE("menu_mb", "low|high", menu_mb_high, "A8: MB during its menu"),
	CHOICE("key_release", "silent|announced", key_release, "A8: a key's release"),
	NUMBER("key_scan_us", 15000, key_scan_us, "A8: time to notice a port change"),
	CHOICE("parity_bit", "2|3", parity_bit3, "A8: where 1BH 49H holds the parity"),
	NUMBER("macro_write_us", 9000, macro_write_us, "A8: time to store a macro byte"),
	CHOICE("macro0_on_reset", "no|yes", macro0_on_reset, "A8: /RES runs macro 0"),
	CHOICE("draw_line", "unknown|plain", plain_lines, "K610: the dots of Draw Line"),
	CHOICE("area_pen", "unknown|ignored|obeyed", area_pen, "K610: the pen in 11H-17H"),
	CHOICE("area_target", "memory|scroll", area_hits_scroll, "K610: areas, in window 1"),
	CHOICE("mini_font", "padded|proportional", mini_proportional, "K610: at fixed spacing"),
	CHOICE("font_20x28", "ascii|other", large_font_other, "K610: the codes of that font"),
	CHOICE("delay_f0_ms", "2400|2500", long_delays, "K610: the longest Command Delay"),
	CHOICE("scroll_return", "optional|ends|separates", scroll_return, "K610: 0DH in a scroll"),
	CHOICE("scroll_memory", "kept|overwritten", scroll_overwrites, "K610: dots under a scroll"),
	CHOICE("scroll_end", "shown|hidden", scroll_end_hidden, "K610: a scroll that has ended"),
	CHOICE("flash_end", "hidden|shown|restored", flash_end, "K610: a window after its flash"),
	CHOICE("kill_settings", "forgotten|kept", kill_keeps, "K610: settings after Window Kill"),
	CHOICE("pattern_order", "bands|columns", pattern_by_columns, "K610: a user pattern"),
	NUMBER("fade_ms", 1000, fade_ms, "K610: time of one level in the fastest fade"),
	CHOICE("test_byte", "lost|executed", test_byte_executed, "K610: what ends a self-test"),
	CHOICE("test_memory", "screen|cleared|kept", test_memory, "K610: dots after a self-test"),

	CHOICE("sbusy", "execution|buffer", sbusy_buffer_only, "GU-7000: what SBUSY covers"),
	CHOICE("sync_burst", "no|yes", sync_burst, "GU-7000: takes bytes back to back"),
	NUMBER("char_us", 1000000, char_us, "GU-7000: time of a character"),
	NUMBER("clear_us", 1000000, clear_us, "GU-7000: time of a clear"),
	NUMBER("brightness_us", 1000000, brightness_us, "GU-7000: time to set the brightness"),
	NUMBER("init_us", 1000000, init_us, "GU-7000: time of ESC @"),
	NUMBER("scroll_us", 1000000, scroll_us, "GU-7000: time of a scroll step at speed 0 or 1"),
	CHOICE("init_scroll", "reset|kept", init_keeps_scroll, "GU-7000: the shift after ESC @"),
	CHOICE("init_power", "kept|on", init_powers_on, "GU-7000: VFD power after ESC @"),
	NUMBER("smooth_us", 1000000, smooth_us, "GU-7000: base time of a smooth text scroll"),
	CHOICE("window_cursor", "relative|absolute", absolute_cursor, "GU-7000: in a user window"),
};

const struct vfdsim_option *vfdsim_option_at(unsigned int index)
{
	return index < ARRAY_SIZE(options) ? &options[index].text : NULL;
}

void vfdsim_factory_settings(struct vfdsim *sim)
{
	struct vfdsim_config *cfg = &sim->cfg;
	bool gu7000 = vfdsim_is_gu7000(sim);

	cfg->mode = MODE_BUFFERED;
	if (sim->part->family == VFDSIM_K610A4 || (!gu7000 && sim->cfg.link == VFDSIM_PARALLEL) ||
	    (sim->part->family == VFDSIM_K610A8 && sim->cfg.link == VFDSIM_UART))
		cfg->mode = MODE_UNBUFFERED;
	cfg->lsb_first = gu7000 && !sim->part->generation_b;
	cfg->baud = gu7000 ? 38400 : 19200;
	cfg->mb_delay_us = !gu7000 ? 10 : sim->cfg.link == VFDSIM_PARALLEL ? 0 : 20;
	/* A K610 is said to take 4 MHz, and was seen to fail at 1.25 MHz. */
	cfg->spi_max_hz = gu7000 ? 2000000 : 1000000;
	cfg->i2c_max_hz = gu7000 ? 400000 : 100000;
	cfg->lose_beyond = 1;
	cfg->lose_seed = 1;
	cfg->mb_full_at = 224;
	cfg->mb_in_reset = true;
	cfg->area_write = true;
	cfg->packet_span = true;
	cfg->key_scan_us = 15000;
	cfg->macro_write_us = 50;
	cfg->macro0_on_reset = true;
	cfg->fade_ms = 30;
	cfg->smooth_us = 14000;
	cfg->char_us = 152;
	cfg->clear_us = 14000;
	cfg->brightness_us = 152;
	cfg->init_us = 14000;
	cfg->scroll_us = 14000;
}

/* An A4 is allowed the rates of an A8, and vfdsim_unreal() tells. */
static bool has_baud(enum vfdsim_family family, u32 baud)
{
	switch (baud) {
	case 9600:
	case 19200:
	case 38400:
		return true;
	case 1200:
	case 2400:
	case 4800:
	case 57600:
		return family == VFDSIM_K610A8 || family == VFDSIM_K610A4;
	case 76800:
		return family != VFDSIM_GU7000;
	case 115200:
		return family == VFDSIM_GU7000;
	}
	return false;
}

const char *vfdsim_unreal(const struct vfdsim *sim)
{
	if (!(sim->part->links & BIT(sim->wired)))
		return "a -7000 has no synchronous port";
	if (sim->part->family == VFDSIM_K610A4 && (sim->cfg.baud < 4800 || sim->cfg.baud > 38400))
		return "an A4 takes 4800 to 38400 baud";
	return NULL;
}

static bool part_allows(const struct vfdsim *sim)
{
	const struct vfdsim_config *cfg = &sim->cfg;
	enum vfdsim_family family = sim->part->family;

	if (!has_baud(family, cfg->baud) || !cfg->mb_full_at || !cfg->lose_beyond)
		return false;
	if (cfg->link != sim->wired && !(sim->part->links & BIT(cfg->link)))
		return false;
	if (family == VFDSIM_K610A4 && cfg->mode != MODE_UNBUFFERED)
		return false;
	if (vfdsim_is_a8_or_a4(sim))
		return sim->cfg.link != VFDSIM_PARALLEL ||
		       (cfg->mode == MODE_UNBUFFERED && !cfg->key_scan);
	if (cfg->auto_send || cfg->locked || cfg->key_scan || cfg->macro_bytes)
		return false;
	if (family == VFDSIM_K610A7)
		return cfg->mode != MODE_UNBUFFERED;
	return cfg->mode == MODE_BUFFERED && cfg->lsb_first != sim->part->generation_b &&
	       !cfg->falling_edge && !cfg->even_parity;
}

bool vfdsim_next_word(const char **text, struct vfdsim_word *word)
{
	static const char separators[] = " ,\t\r\n";

	word->text = *text + strspn(*text, separators);
	word->len = strcspn(word->text, separators);
	*text = word->text + word->len;
	return word->len;
}

bool vfdsim_word_is(struct vfdsim_word word, const char *text)
{
	return strlen(text) == word.len && !strncasecmp(word.text, text, word.len);
}

int vfdsim_hex_digit(u8 c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool vfdsim_word_number(struct vfdsim_word word, unsigned int base, u32 *value)
{
	u64 sum = 0;
	size_t i = 0;

	if (word.len > 2 && !strncasecmp(word.text, "0x", 2)) {
		base = 16;
		i = 2;
	}
	for (; i < word.len; i++) {
		int digit = vfdsim_hex_digit(word.text[i]);

		if (digit < 0 || digit >= (int)base)
			return false;
		sum = sum * base + digit;
		if (sum >> 32)
			return false;
	}
	*value = sum;
	return word.len;
}

static bool parse_value(const struct option *option, struct vfdsim_word word, u32 *value)
{
	const char *choice = option->text.values;

	if (option->max)
		return vfdsim_word_number(word, 10, value) && *value <= option->max;

	for (*value = 0; ; ++*value) {
		size_t len = strcspn(choice, "|");

		if (len == word.len && !strncasecmp(choice, word.text, len))
			return true;
		if (!choice[len])
			return false;
		choice += len + 1;
	}
}

static int set_one(struct vfdsim *sim, struct vfdsim_word word)
{
	const char *equals = memchr(word.text, '=', word.len);
	struct vfdsim_word key, value;
	u32 *field, old, new;
	unsigned int i;

	if (!equals)
		return -EINVAL;
	key = (struct vfdsim_word){ word.text, equals - word.text };
	value = (struct vfdsim_word){ equals + 1, word.len - key.len - 1 };

	for (i = 0; i < ARRAY_SIZE(options); i++)
		if (vfdsim_word_is(key, options[i].text.key))
			break;
	if (i == ARRAY_SIZE(options))
		return -ENOENT;
	if (!parse_value(&options[i], value, &new))
		return -EINVAL;

	field = (u32 *)((char *)&sim->cfg + options[i].offset);
	old = *field;
	*field = new;
	if (!part_allows(sim)) {
		*field = old;
		return -EINVAL;
	}
	return 0;
}

int vfdsim_set(struct vfdsim *sim, const char *settings)
{
	struct vfdsim_word word;
	int err = 0;

	while (!err && vfdsim_next_word(&settings, &word))
		err = set_one(sim, word);
	vfdsim_update_reset(sim);
	vfdsim_settle(sim);
	return err;
}
