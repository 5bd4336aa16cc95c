// SPDX-License-Identifier: GPL-2.0
/* Turns the options of vfdctl attach, which are the UART overlay's parameters, into properties. */
#include <linux/input-event-codes.h>

#include "attach/attach.h"

#define KEYS		16
#define KEY_COLUMNS	4
/* NR_LDISCS, which differs between kernels, is no higher than this. */
#define LDISC_MAX	63

#define SWITCH(n)	{ "key" #n, .argument = "CODE" }

/* The options that need code of their own come first. The others have a property in @file. */
enum { MODEL, BUSY, RESET, MODE, GPIO, OUTPUTS, FLOW_CONTROL, KEEP, LDISC, FIRST_KEY };

struct cli_option attach_options[] = {
	[MODEL] = { "model", 'm', "PART", "the part number, such as GU140X16G-7000" },
	[BUSY] = { "busy", 0, "LINE", "the busy line is on cts, or cts-inverted" },
	[RESET] = { "reset", 0, "LINE", "the reset line is on rts, or rts-inverted" },
	[MODE] = { "mode", 0, "MODE", "K610: unbuffered, buffered or packet, as it is set" },
	[GPIO] = { "gpio", .help = "A8, A4: offer the port as eight GPIOs" },
	[OUTPUTS] = { "outputs", 0, "MASK", "the same, with fixed directions" },
	[FLOW_CONTROL] = { "flow-control", .help = "the same as --busy cts" },
	[KEEP] = { "keep-on-shutdown", .help = "leave the picture lit when this command ends",
		   "noritake,keep-on-shutdown" },
	[LDISC] = { "ldisc", 0, "NUMBER", "the line discipline's number; default 29" },
	{ "key1", 0, "CODE", "the key code of switch 1; likewise up to --key16" },
	SWITCH(2), SWITCH(3), SWITCH(4), SWITCH(5), SWITCH(6), SWITCH(7),
	SWITCH(8), SWITCH(9), SWITCH(10), SWITCH(11), SWITCH(12), SWITCH(13),
	SWITCH(14), SWITCH(15), SWITCH(16),
	{ "keypad", .help = "A8, A4: a 4x4 keypad is on the port", "noritake,keypad" },
	{ "autorepeat", .help = "a key that is held repeats", "autorepeat" },
	{ "auto-send", .help = "A8: it is set to report keys unasked", "noritake,auto-send" },
	{ "baud", 'b', "RATE", "default 19200, and 38400 on a GU-7000", "current-speed" },
	{ "parity-even", .help = "K610: it is set to even parity", "noritake,parity-even" },
	{ "width", 0, "DOTS", "for --model gu7000, k610a8 or another series", "noritake,width" },
	{ "height", 0, "DOTS", "likewise", "noritake,height" },
	{ "rotate", 0, "0|180", "180 if the module is upside down", "rotation" },
	{ "brightness", 0, "LEVEL", "at the start; default the brightest", "default-brightness" },
	{ "lock", .help = "A8, A4: keep the EEPROM locked", "noritake,lock-eeprom" },
	{ "console", .help = "let the kernel's console use the display", "noritake,console" },
	{ "drm", .help = "add a DRM card", "noritake,drm" },
	{ "bursts", .help = "K610: send bursts even without replies", "noritake,allow-bursts" },
	{ "no-area-write", .help = "K610: do without command 1FH", "noritake,no-area-write" },
	{ "write-only", .help = "K610: never ask the module anything", "noritake,write-only" },
	{ }
};

static const u16 phone_keys[KEYS] = {
	KEY_NUMERIC_1, KEY_NUMERIC_2, KEY_NUMERIC_3, KEY_NUMERIC_A,
	KEY_NUMERIC_4, KEY_NUMERIC_5, KEY_NUMERIC_6, KEY_NUMERIC_B,
	KEY_NUMERIC_7, KEY_NUMERIC_8, KEY_NUMERIC_9, KEY_NUMERIC_C,
	KEY_NUMERIC_STAR, KEY_NUMERIC_0, KEY_NUMERIC_POUND, KEY_NUMERIC_D,
};

static const char *value_of(int option)
{
	return attach_options[option].value;
}

/* --ldisc is about the computer and not the display, so it can go with a line of the file. */
bool attach_has_options(void)
{
	for (int i = 0; attach_options[i].name; i++)
		if (i != LDISC && value_of(i))
			return true;

	return false;
}

bool attach_keeps_picture(void)
{
	return value_of(KEEP);
}

/* Returns the number that --ldisc gives, or 0. */
int attach_ldisc_option(void)
{
	return value_of(LDISC) ? parse_int("--ldisc", value_of(LDISC), 1, LDISC_MAX) : 0;
}

/* As in an overlay, a number may also be hexadecimal. */
static int number_of(const struct cli_option *option, int most)
{
	const char *value = option->value;
	char *end;
	unsigned long number = strtoul(value, &end, 16);

	if (!strncasecmp(value, "0x", 2) && !*end && number <= (unsigned long)most)
		return number;

	return parse_int(format("--%s", option->name), value, 0, most);
}

static const char *describe_keys(void)
{
	const char *keymap = "";
	bool given = false;

	for (int key = 0; key < KEYS; key++) {
		const struct cli_option *option = &attach_options[FIRST_KEY + key];

		given |= !!option->value;
		keymap = format("%s%s%d", keymap, key ? " " : "linux,keymap=",
				key / KEY_COLUMNS << 24 | key % KEY_COLUMNS << 16 |
				(option->value ? number_of(option, KEY_MAX) : phone_keys[key]));
	}

	return given ? format("%s\n", keymap) : "";
}

static void describe_wiring(FILE *text)
{
	static const char *const modes[] = { "unbuffered", "buffered", "packet" };

	if (value_of(BUSY) || value_of(FLOW_CONTROL))
		fputs("noritake,flow-control\n", text);
	if (value_of(BUSY) && parse_choice("--busy", value_of(BUSY), "cts cts-inverted"))
		fputs("cts-inverted\n", text);
	if (value_of(RESET))
		fputs("reset-on-rts\n", text);
	if (value_of(RESET) && parse_choice("--reset", value_of(RESET), "rts rts-inverted"))
		fputs("rts-inverted\n", text);
	if (value_of(MODE))
		fprintf(text, "noritake,receive-mode=%s\n",
			modes[parse_choice("--mode", value_of(MODE),
					   "unbuffered buffered packet")]);
	if (value_of(GPIO) || value_of(OUTPUTS))
		fputs("gpio-controller\n", text);
	if (value_of(OUTPUTS))
		fprintf(text, "noritake,port-outputs=%d\n",
			number_of(&attach_options[OUTPUTS], 0xff));
}

/* Exits if an option has a bad form. The driver checks whether the part can do what is asked. */
void attach_describe(struct vfd_tty_description *description)
{
	FILE *text = allocated(fmemopen(description->text, sizeof(description->text), "w"));
	const struct vfd_part *part;

	if (!value_of(MODEL))
		bad_usage("attach needs --model, with the part number on the module's label");
	part = model_find(value_of(MODEL));
	if (!part)
		bad_usage("%s", model_complaint(value_of(MODEL)));

	fprintf(text, "compatible=noritake,%s\n%s", part->id, describe_keys());
	describe_wiring(text);
	for (const struct cli_option *option = attach_options; option->name; option++) {
		if (!option->file || !option->value)
			continue;
		if (option->argument)
			fprintf(text, "%s=%d\n", option->file, number_of(option, ANY_NUMBER));
		else
			fprintf(text, "%s\n", option->file);
	}
	fclose(text);
}

static const char *replace(const char *text, const char *property, const char *option)
{
	const char *at = strstr(text, property);

	return at ? format("%.*s--%s%s", (int)(at - text), text, option, at + strlen(property)) :
		    text;
}

/*
 * The driver's messages name properties. Returns @message with the options' names in their
 * place.
 */
const char *attach_in_options(const char *message)
{
	for (const struct cli_option *option = attach_options; option->name; option++)
		if (option->file)
			message = replace(message, option->file, option->name);
	message = replace(message, "noritake,receive-mode", "mode");
	message = replace(message, "gpio-controller", "gpio");

	return replace(message, "compatible", "model");
}
