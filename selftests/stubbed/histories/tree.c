// SPDX-License-Identifier: GPL-2.0
/* The device tree that tools/rig/devicetree.py would write, made without Python or dtc. */
#include <libfdt.h>

#include "board.h"
#include "history.h"

enum { PHANDLE_BOARD = 1, PHANDLE_REGULATOR };

static u64 tree[SZ_4K / sizeof(u64)];

static void flag(const char *name, bool present)
{
	if (present)
		fdt_property(tree, name, NULL, 0);
}

static void string(const char *name, const char *text)
{
	fdt_property(tree, name, text, strlen(text) + 1);
}

static void cell(const char *name, u32 value)
{
	fdt_property_u32(tree, name, value);
}

static void gpios(const char *name, unsigned int first, unsigned int count, bool active_low)
{
	fdt32_t cells[8][3];

	for (unsigned int i = 0; i < count; i++) {
		cells[i][0] = cpu_to_fdt32(PHANDLE_BOARD);
		cells[i][1] = cpu_to_fdt32(first + i);
		cells[i][2] = cpu_to_fdt32(active_low);
	}
	fdt_property(tree, name, cells, count * sizeof(*cells));
}

static void add_link(const struct display *display)
{
	bool spi = display->bus == VFDSIM_SPI;

	if (spi) {
		cell("reg", 0);
		cell("spi-max-frequency", display->rate);
	} else if (display->bus == VFDSIM_I2C) {
		cell("reg", is_gu7000(display) ? VFDSIM_I2C_ADDRESS_B : VFDSIM_I2C_ADDRESS);
	} else if (display->bus == VFDSIM_UART) {
		cell("current-speed", display->rate);
	} else {
		gpios("data-gpios", BOARD_PIN_DATA, 8, false);
		gpios("enable-gpios", BOARD_PIN_ENABLE, 1, display_has(display, FALLING_EDGE));
	}
	if (!is_gu7000(display) && display->bus != VFDSIM_PARALLEL)
		string("noritake,receive-mode", mode_names[display->mode]);
	flag("spi-cpol", spi && display_has(display, FALLING_EDGE));
	flag("noritake,lsb-first", display_has(display, LSB_FIRST));
	flag("noritake,parity-even", display_has(display, EVEN_PARITY));
	flag("noritake,flow-control", display->busy == BUSY_CTS);
	flag("noritake,auto-send", display_has(display, AUTO_SEND));
	flag("noritake,allow-bursts", display_has(display, ALLOW_BURSTS));
}

static void add_hog(const struct display *display, unsigned int line)
{
	const fdt32_t cells[] = { cpu_to_fdt32(line), 0 };
	char name[16];

	sprintf(name, "pa%u-hog", line);
	fdt_begin_node(tree, name);
	flag("gpio-hog", true);
	fdt_property(tree, "gpios", cells, sizeof(cells));
	flag(!(display->hog_outputs & BIT(line)) ? "input" :
	     display->hog_levels & BIT(line) ? "output-high" : "output-low", true);
	fdt_end_node(tree);
}

static void add_display(const struct display *display)
{
	const fdt32_t interrupt[] = {
		cpu_to_fdt32(BOARD_PIN_IRQ), cpu_to_fdt32(IRQ_TYPE_EDGE_FALLING)
	};
	char compatible[48];

	fdt_begin_node(tree, "display");
	sprintf(compatible, "noritake,%s", display->part->name);
	string("compatible", compatible);
	add_link(display);
	if (display->busy <= BUSY_GPIO)
		gpios("busy-gpios", BOARD_PIN_MB, 1, display_has(display, BUSY_INVERTED));
	if (!display_has(display, NO_RESET))
		gpios("reset-gpios", BOARD_PIN_RESET, 1, true);
	if (display->bus == VFDSIM_SPI && !is_gu7000(display) && !display_has(display, NO_IRQ)) {
		cell("interrupt-parent", PHANDLE_BOARD);
		fdt_property(tree, "interrupts", interrupt, sizeof(interrupt));
	}
	if (display_has(display, REGULATOR))
		cell("vcc-supply", PHANDLE_REGULATOR);
	if (display_has(display, ROTATED))
		cell("rotation", 180);
	if (display_has(display, FIXED_OUTPUTS))
		cell("noritake,port-outputs", display->fixed_outputs);
	flag("noritake,no-area-write", display_has(display, NO_AREA_WRITE));
	flag("noritake,keypad", display_has(display, KEYPAD));
	flag("gpio-controller", display_has(display, GPIO));
	flag("noritake,lock-eeprom", display_has(display, LOCK_EEPROM));
	if (display->hogs)
		cell("#gpio-cells", 2);
	for (unsigned int line = 0; line < 8; line++)
		if (display->hogs & BIT(line))
			add_hog(display, line);
	fdt_end_node(tree);
}

/* The display on a USB adapter has no node. The stub kernel attaches it with this text. */
static void add_adapter(const struct display *display)
{
	static const char *const by_trait[TRAITS] = {
		[BUSY_INVERTED] = "cts-inverted",
		[RESET_INVERTED] = "rts-inverted",
		[EVEN_PARITY] = "noritake,parity-even",
		[AUTO_SEND] = "noritake,auto-send",
		[NO_AREA_WRITE] = "noritake,no-area-write",
		[ALLOW_BURSTS] = "noritake,allow-bursts",
		[ROTATED] = "rotation=180",
		[KEYPAD] = "noritake,keypad",
		[GPIO] = "gpio-controller",
		[LOCK_EEPROM] = "noritake,lock-eeprom",
	};
	char text[1024], *end = text;

	end += sprintf(end, "compatible=noritake,%s\ncurrent-speed=%u\nnoritake,receive-mode=%s\n",
		       display->part->name, display->rate, mode_names[display->mode]);
	for (int i = 0; i < TRAITS; i++)
		if (display_has(display, i) && by_trait[i])
			end += sprintf(end, "%s\n", by_trait[i]);
	if (display_has(display, FIXED_OUTPUTS))
		end += sprintf(end, "noritake,port-outputs=%u\n", display->fixed_outputs);
	sprintf(end, "%s%s", display->busy == BUSY_CTS ? "noritake,flow-control\n" : "",
		display_has(display, NO_RESET) ? "" : "reset-on-rts\n");

	string("vfdsim,attach", text);
	flag("vfdsim,usb", true);
	flag("vfdsim,ftdi", display_has(display, FTDI));
	flag("vfdsim,reset-on-rts", !display_has(display, NO_RESET));
	flag("vfdsim,rts-inverted", display_has(display, RESET_INVERTED));
}

/* The lock and key scanning come later, with the rest of the EEPROM's contents. */
static void add_settings(const struct display *display)
{
	static const char *const by_trait[TRAITS] = {
		[NO_REPLIES] = "replies=none", [FALLING_EDGE] = "edge=falling",
		[LSB_FIRST] = "order=lsb", [EVEN_PARITY] = "parity=even",
		[AUTO_SEND] = "auto_send=on", [NO_AREA_WRITE] = "area_write=no",
	};
	char text[1024], *end = text + sprintf(text, "mode=%s", mode_names[display->mode]);

	if (display->bus == VFDSIM_UART)
		end += sprintf(end, " baud=%u", display->rate);
	for (int i = 0; i < TRAITS; i++)
		if (display_has(display, i) && by_trait[i])
			end += sprintf(end, " %s", by_trait[i]);
	for (int i = 0; i < MAX_READINGS; i++)
		if (display->readings[i])
			end += sprintf(end, " %s", display->readings[i]);
	string("vfdsim,settings", text);
}

static void add_board(const struct display *display)
{
	bool mini = display_has(display, MINI_UART);

	fdt_begin_node(tree, "vfdsim-0");
	string("compatible", "vfdsim,board");
	cell("phandle", PHANDLE_BOARD);
	cell("vfdsim,index", 0);
	string("vfdsim,part", display->part->name);
	string("vfdsim,link", bus_names[display->bus]);
	add_settings(display);
	if (display->bus == VFDSIM_UART)
		cell("clock-frequency", mini ? 250000000 : 48000000);
	else if (display->bus == VFDSIM_I2C)
		cell("clock-frequency", display->rate);
	flag("vfdsim,mb-no-interrupt", display->busy != BUSY_IRQ);
	flag("vfdsim,mb-inverted", display_has(display, BUSY_INVERTED));
	flag("vfdsim,mb-on-cts", display->busy == BUSY_CTS);
	flag("vfdsim,switched-supply", display_has(display, REGULATOR));
	flag("vfdsim,spi-lsb-first", display_has(display, SPI_LSB));
	flag("vfdsim,mini-uart", mini);
	flag("vfdsim,enable-idles-high", display->bus == VFDSIM_PARALLEL &&
	     (is_gu7000(display) || display_has(display, FALLING_EDGE)));
	if (display_has(display, USB))
		add_adapter(display);
	else
		add_display(display);
	fdt_end_node(tree);
}

const void *display_tree(const struct display *display)
{
	fdt_create(tree, sizeof(tree));
	fdt_finish_reservemap(tree);
	fdt_begin_node(tree, "");
	add_board(display);
	if (display_has(display, REGULATOR)) {
		fdt_begin_node(tree, "regulator-0");
		string("compatible", "regulator-fixed");
		cell("phandle", PHANDLE_REGULATOR);
		gpios("gpio", BOARD_PIN_POWER, 1, false);
		fdt_end_node(tree);
	}
	fdt_end_node(tree);
	WARN_ON(fdt_finish(tree));

	return tree;
}
