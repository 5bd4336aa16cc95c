// SPDX-License-Identifier: GPL-2.0
/* Chooses a part, its wiring, the readings of the unknowns and what its EEPROM holds. */
#include "history.h"

const char *const bus_names[] = { "spi", "i2c", "uart", "parallel" };
const char *const busy_names[] = { "irq", "gpio", "cts", "none" };
const char *const mode_names[] = { "unbuffered", "buffered", "packet" };

const char *const trait_names[TRAITS] = {
	[NO_RESET] = "reset=none", [NO_IRQ] = "irq=none", [NO_REPLIES] = "replies=none",
	[BUSY_INVERTED] = "mb-inverted", [REGULATOR] = "vcc=regulator",
	[FALLING_EDGE] = "edge=falling", [LSB_FIRST] = "order=lsb", [SPI_LSB] = "spi-lsb",
	[EVEN_PARITY] = "parity=even", [MINI_UART] = "uart=mini", [AUTO_SEND] = "auto-send",
	[NO_AREA_WRITE] = "no-area-write", [ALLOW_BURSTS] = "bursts", [ROTATED] = "rotation=180",
	[KEYPAD] = "keypad", [GPIO] = "gpio-controller", [LOCKED] = "sim.locked=yes",
	[SCANS_KEYS] = "sim.port=keys", [FIXED_OUTPUTS] = "port-outputs",
	[LOCK_EEPROM] = "dt.noritake,lock-eeprom", [THREADED_IRQS] = "threadirqs",
	[USB] = "bus=usb", [FTDI] = "adapter=ftdi", [RESET_INVERTED] = "reset-inverted",
};

/* Each row has the alternatives to one of the simulator's defaults. */
static const char *const k610_readings[][3] = {
	{ "mb=full" }, { "mb_delay_us=0", "mb_delay_us=5" }, { "scan_us=100", "scan_us=37" },
	{ "reset_flush=yes" }, { "reset_hex=kept" }, { "bad_hex=drop", "bad_hex=literal" },
	{ "sum_hex=decoded" }, { "sum_framing=yes" }, { "spi_idle=ones", "spi_idle=echo" },
	{ "key_release=announced" }, { "key_scan_us=2000" }, { "macro_write_us=9000" },
	{ "macro0_on_reset=no" }, { "area_pen=ignored", "area_pen=obeyed" },
	{ "scroll_memory=overwritten" }, { "scroll_end=hidden" },
	{ "flash_end=shown", "flash_end=restored" }, { "kill_settings=kept" },
	{ "test_byte=executed" }, { "test_memory=cleared", "test_memory=kept" },
	{ "area_length=grid", "area_length=cursor" }, { "area_target=scroll" },
	{ "mini_font=proportional" }, { "font_20x28=other" }, { "delay_f0_ms=2500" },
	{ "scroll_return=ends", "scroll_return=separates" },
};

static const char *const gu7000_readings[][3] = {
	{ "sbusy=buffer" }, { "sync_burst=yes" }, { "mb_delay_us=0" }, { "char_us=1000" },
	{ "clear_us=50000" }, { "init_us=50000" }, { "init_scroll=kept" }, { "init_power=on" },
	{ "window_cursor=absolute" }, { "brightness_us=20000", "brightness_us=50000" },
};

bool display_has(const struct display *display, enum trait trait)
{
	return display->traits & BIT(trait);
}

bool display_reads(const struct display *display, const char *reading)
{
	for (int i = 0; i < MAX_READINGS; i++)
		if (display->readings[i] && strstr(display->readings[i], reading))
			return true;

	return false;
}

bool is_gu7000(const struct display *display)
{
	return display->part->family == VFDSIM_GU7000;
}

bool is_a8(const struct display *display)
{
	return display->part->family == VFDSIM_K610A8;
}

bool has_eeprom(const struct display *display)
{
	return is_a8(display) || display->part->family == VFDSIM_K610A4;
}

bool has_port(const struct display *display)
{
	return has_eeprom(display) && display->bus != VFDSIM_PARALLEL;
}

bool has_windows(const struct display *display)
{
	return is_a8(display) || display->part->family == VFDSIM_K610A7;
}

bool can_verify(const struct display *display)
{
	return !is_gu7000(display) && display->bus != VFDSIM_PARALLEL &&
	       !display_has(display, NO_REPLIES) && !display_reads(display, "spi_reply=none");
}

/* A GU-7000 on SPI counts the first rise of SCK, unless it is in reset or has no supply then. */
bool display_is_sound(const struct display *display)
{
	return !is_gu7000(display) || display->part->generation_b || display->bus != VFDSIM_SPI ||
	       !display_has(display, NO_RESET) || display_has(display, REGULATOR);
}

/* A history costs about as much as the bytes that it sends, so most parts are small. */
static const struct vfdsim_part *choose_part(u64 *random)
{
	unsigned int count = 0, share = below(random, 100);

	if (share < 92)
		return vfdsim_part_find(share < 58 ? "gu144x16d-k610a8" :
					share < 72 ? "gu112x16g-k610a7" :
					share < 76 ? "gu126x32d-k610a4" :
					share < 86 ? "gu112x16g-7002" : "gu112x16g-7003b");
	while (vfdsim_part_at(count))
		count++;

	return vfdsim_part_at(below(random, count));
}

static u32 choose_rate(const struct display *display, u64 *random)
{
	if (display->bus == VFDSIM_SPI)
		return ONE_OF(random, 500000, 500000, 500000, 1000000, 100000);
	if (display->bus == VFDSIM_I2C)
		return is_gu7000(display) && chance(random, 50) ? 400000 : 100000;
	if (is_gu7000(display))
		return ONE_OF(random, 9600, 19200, 38400, 38400, 115200, 115200);
	if (is_a8(display) && chance(random, 15))
		return ONE_OF(random, 1200, 2400, 4800, 57600, 57600);
	if (has_windows(display) && chance(random, 25))
		return 76800;

	return ONE_OF(random, 9600, 19200, 19200, 38400, 38400);
}

static void maybe(struct display *display, enum trait trait, bool possible, unsigned int percent,
		  u64 *random)
{
	if (possible && chance(random, percent))
		display->traits |= BIT(trait);
}

static void choose_wiring(struct display *display, u64 *random)
{
	bool k610 = !is_gu7000(display), spi, uart, serial;

	do
		display->bus = ONE_OF(random, VFDSIM_SPI, VFDSIM_SPI, VFDSIM_SPI, VFDSIM_SPI,
				      VFDSIM_I2C, VFDSIM_I2C, VFDSIM_I2C, VFDSIM_UART, VFDSIM_UART,
				      VFDSIM_UART, VFDSIM_UART, VFDSIM_PARALLEL);
	while (!(display->part->links & BIT(display->bus)));
	spi = display->bus == VFDSIM_SPI;
	uart = display->bus == VFDSIM_UART;
	serial = display->bus != VFDSIM_PARALLEL;

	display->rate = choose_rate(display, random);
	display->busy = uart && chance(random, 25) ? BUSY_CTS :
			ONE_OF(random, BUSY_IRQ, BUSY_IRQ, BUSY_GPIO, BUSY_NONE);
	if (!k610)
		display->mode = BUFFERED;
	else if (!serial || !has_windows(display) || (is_a8(display) && chance(random, 25)))
		display->mode = UNBUFFERED;
	else
		display->mode = chance(random, 30) ? PACKET : BUFFERED;

	maybe(display, NO_RESET, true, 30, random);
	maybe(display, NO_IRQ, k610 && spi, 50, random);
	maybe(display, NO_REPLIES, k610 && serial, 10, random);
	maybe(display, BUSY_INVERTED, display->busy <= BUSY_GPIO, 10, random);
	maybe(display, REGULATOR, true, display_is_sound(display) ? 10 : 100, random);
	maybe(display, FALLING_EDGE, k610 && (spi || !serial), 15, random);
	maybe(display, LSB_FIRST, k610 && spi, 15, random);
	maybe(display, SPI_LSB, spi, 15, random);
	maybe(display, MINI_UART, uart && display->busy != BUSY_CTS, 15, random);
	maybe(display, EVEN_PARITY, k610 && uart && !display_has(display, MINI_UART), 15, random);
	maybe(display, AUTO_SEND, is_a8(display) && uart && display->mode != UNBUFFERED, 30,
	      random);
	maybe(display, NO_AREA_WRITE, k610, 10, random);
	maybe(display, ROTATED, true, 10, random);
	maybe(display, THREADED_IRQS, true, 25, random);
}

/* An adapter has CTS and RTS, but no GPIOs. */
static void choose_adapter(struct display *display, u64 *random)
{
	maybe(display, USB, display->bus == VFDSIM_UART, 30, random);
	if (!display_has(display, USB))
		return;

	display->traits &= ~(BIT(NO_RESET) | BIT(BUSY_INVERTED) | BIT(REGULATOR) | BIT(MINI_UART));
	display->busy = chance(random, 50) ? BUSY_CTS : BUSY_NONE;
	maybe(display, BUSY_INVERTED, display->busy == BUSY_CTS, 20, random);
	maybe(display, NO_RESET, true, 50, random);
	maybe(display, RESET_INVERTED, !display_has(display, NO_RESET), 30, random);
	maybe(display, FTDI, true, 40, random);
}

static void choose_readings(struct display *display, u64 *random)
{
	bool gu7000 = is_gu7000(display), buffered = !gu7000 && display->mode != UNBUFFERED;
	size_t rows = gu7000 ? ARRAY_SIZE(gu7000_readings) : ARRAY_SIZE(k610_readings);
	unsigned int percent = ONE_OF(random, 0, 20, 50, 50);
	const char **next = display->readings;

	for (size_t i = 0; i < rows; i++) {
		const char *const *row = gu7000 ? gu7000_readings[i] : k610_readings[i];

		if (chance(random, percent))
			*next++ = row[row[1] && chance(random, 50)];
	}

	if (buffered && display->bus == VFDSIM_SPI && chance(random, percent / 2))
		*next++ = chance(random, 80) ? "spi_reply=last" : "spi_reply=none";
	if (buffered && display->bus == VFDSIM_SPI && chance(random, percent / 2))
		*next++ = chance(random, 50) ? "spi_burst=30" :
			  chance(random, 50) ? "spi_burst=20" : "spi_burst=1";
	if (buffered && display->bus == VFDSIM_I2C && chance(random, percent / 2))
		*next++ = chance(random, 50) ? "i2c_burst=20" : "i2c_burst=8";
	if (buffered && display->bus == VFDSIM_I2C && chance(random, percent))
		*next++ = "i2c_excess=lost";
	/* Only an owner who knows that the module takes them would allow them unproved. */
	maybe(display, ALLOW_BURSTS, buffered && !display_reads(display, "_burst="), 10, random);
	/* A write-only module would then read offline for good, as healing.rst says. */
	if (can_verify(display) && chance(random, percent / 2))
		*next++ = "mb_in_reset=no";
}

/* A hog agrees with the fixed directions, and drives no line that is held low. */
static void choose_hogs(struct display *display, u64 *random)
{
	display->hogs = BIT(below(random, 8)) | (below(random, 256) & below(random, 256));
	display->hog_outputs = display_has(display, FIXED_OUTPUTS) ? display->fixed_outputs :
			       chance(random, 30) ? display->outputs :
			       below(random, 256) & ~display->held_low;
	display->hog_outputs &= display->hogs;
	display->hog_levels = below(random, 256) & display->hog_outputs;
}

static void choose_eeprom(struct display *display, u64 *random)
{
	maybe(display, LOCKED, has_eeprom(display), 35, random);
	maybe(display, LOCK_EEPROM, has_eeprom(display), 40, random);
	maybe(display, KEYPAD, has_port(display) && can_verify(display), 28, random);
	maybe(display, GPIO, has_port(display) && !display_has(display, KEYPAD), 60, random);
	maybe(display, FIXED_OUTPUTS, display_has(display, GPIO), 15, random);
	maybe(display, SCANS_KEYS, display_has(display, KEYPAD),
	      display_has(display, LOCKED) ? 90 : 40, random);

	if (display_has(display, GPIO)) {
		display->outputs = chance(random, 60) ? below(random, 256) : 0;
		if (display_has(display, FIXED_OUTPUTS))
			display->fixed_outputs = below(random, 256);
		if (chance(random, 40))
			display->held_low = below(random, 256) & ~display->outputs &
					    ~display->fixed_outputs;
		if (!display_has(display, USB) && chance(random, 30))
			choose_hogs(display, random);
	}
	if (is_a8(display) && chance(random, 60))
		display->macros = below(random, 256);
	display->slow_macro_ms = ONE_OF(random, 200, 500, 1000, 2000);
}

void display_choose(struct display *display, u64 *random)
{
	*display = (struct display){ .part = choose_part(random) };
	choose_wiring(display, random);
	choose_adapter(display, random);
	choose_readings(display, random);
	choose_eeprom(display, random);
}

/* The first line is as tools/vfd-qemu --display takes it. */
void display_print(const struct display *display)
{
	printf("# model=%s,bus=%s,mb=%s", display->part->name, bus_names[display->bus],
	       busy_names[display->busy]);
	if (display->bus != VFDSIM_PARALLEL)
		printf(",%s=%u", display->bus == VFDSIM_UART ? "baud" : "speed", display->rate);
	if (display->bus != VFDSIM_PARALLEL && !is_gu7000(display))
		printf(",mode=%s", mode_names[display->mode]);
	for (int i = 0; i < TRAITS; i++)
		if (display_has(display, i) && i != FIXED_OUTPUTS && i != THREADED_IRQS)
			printf(",%s", trait_names[i]);
	if (display_has(display, USB) && !display_has(display, NO_RESET))
		printf(",reset=wired");
	if (display_has(display, FIXED_OUTPUTS))
		printf(",dt.noritake,port-outputs=<%#x>", display->fixed_outputs);
	for (int i = 0; i < MAX_READINGS; i++)
		if (display->readings[i])
			printf(",sim.%s", display->readings[i]);
	printf("\n");

	if (display_has(display, THREADED_IRQS))
		printf("# interrupts are threaded\n");
	if (display->hogs)
		printf("# lines %#x are hogs, of which %#x are outputs and %#x high\n",
		       display->hogs, display->hog_outputs, display->hog_levels);
	if (display->outputs || display->macros || display->held_low)
		printf("# the EEPROM holds outputs %#x and macros %#x; lines %#x are held low\n",
		       display->outputs, display->macros, display->held_low);
}
