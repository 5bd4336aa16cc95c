// SPDX-License-Identifier: GPL-2.0
/* Checks that the display's UART is enabled, and that no other device or program uses it. */
#include "doctor/doctor.h"

/* Returns the alias of @node, such as serial0, or "". */
static const char *alias_of(const char *node)
{
	for (char **alias = matches(TREE "/aliases/serial*"); *alias; alias++)
		if (!strcmp(resolve(format(TREE "%s", read_file(*alias, NULL) ?: "")), node))
			return basename(*alias);

	return "";
}

/* Returns the port's tty name. A serdev port has no tty in sysfs, but the boot log names it. */
static const char *tty_of(const char *port, const char *alias)
{
	const char *device = node_device(port, "amba,platform");
	const char *said = device ? kernel_log(device, "tty") : NULL;
	const char *compatible = node_string(port, "compatible") ?: "";

	if (said && *said)
		return format("%.*s", (int)strcspn(said, "\n "), said);

	return *alias ? format("tty%s%s", strstr(compatible, "pl011") ? "AMA" : "S",
			       alias + strlen("serial")) : "";
}

/* Returns whether @name occurs in @text with no letter or digit directly before or after it. */
static bool mentions(const char *text, size_t len, const char *name)
{
	size_t size = strlen(name);

	for (size_t i = 0; size && i + size <= len; i++)
		if (!memcmp(text + i, name, size) && (!i || !isalnum(text[i - 1])) &&
		    !isalnum(text[i + size]))
			return true;

	return false;
}

static bool file_mentions(const char *path, const char *prefix, const char *name)
{
	size_t len;
	char *text = read_file(path, &len);

	return text && *name && mentions(text, len, format("%s%s", prefix, name));
}

static void check_console(const char *tty, const char *alias)
{
	if (file_mentions("/proc/cmdline", "console=", tty) ||
	    file_mentions("/proc/cmdline", "console=", alias) ||
	    file_mentions("/proc/consoles", "", tty))
		doctor_fail("uart", format("the kernel's console is on %s", tty),
			    "Its messages reach the module as commands. Remove that port's console= from the kernel's command line, which on a Pi is /boot/firmware/cmdline.txt, and reboot.");
}

static void check_programs(const char *tty, const char *alias)
{
	for (char **path = matches("/proc/[0-9]*/cmdline"); *path; path++) {
		const char *program = basename(read_file(*path, NULL) ?: "");
		bool getty = strstr(program, "getty");
		bool bluetooth = !strcmp(program, "hciattach") || !strcmp(program, "btattach");

		if ((!getty && !bluetooth) ||
		    (!file_mentions(*path, "", tty) && !file_mentions(*path, "", alias)))
			continue;

		doctor_fail("uart", format("%s runs on %s", program, tty),
			    format("Run \"sudo systemctl mask --now %s\".",
				   getty ? format("serial-getty@%s", tty) : "hciuart"));
	}
}

/* Checks that no console, getty or Bluetooth daemon is on @tty, or on its @alias. */
void check_rivals(const char *tty, const char *alias)
{
	check_console(tty, alias);
	check_programs(tty, alias);
}

/* A UART takes one device, and the first in the tree wins. */
static void check_siblings(const char *node, const char *port)
{
	for (char **path = matches(format("%s/*/compatible", port)); *path; path++) {
		const char *other = format("%.*s", (int)(basename(*path) - *path - 1), *path);

		if (!strcmp(other, node) || !node_is_enabled(other))
			continue;

		doctor_fail("uart", format("%s is on the same port", basename(other)),
			    strstr(basename(other), "bluetooth") ?
			    "Put dtoverlay=disable-bt before the display's line in config.txt." :
			    "Move one of the two to another UART.");
	}
}

/* enable_uart governs the two UARTs that can be on GPIOs 14 and 15, and no other. */
void check_enable_uart(const char *port)
{
	const char *config = firmware_config(), *alias = alias_of(port), *value, *advice;
	bool mini = strstr(node_string(port, "compatible") ?: "", "aux-uart");

	if (!config || (strcmp(alias, "serial0") && strcmp(alias, "serial1")))
		return;

	value = firmware_setting(config, "enable_uart");
	if (*value && strcmp(value, "0"))
		return;

	advice = format("End %s with these lines, and reboot:\n  [all]\n  enable_uart=1", config);
	if (*value)
		doctor_fail("uart", "config.txt has enable_uart=0", advice);
	else if (mini || !node_is_enabled(port))
		doctor_fail("uart", "config.txt lacks enable_uart=1", advice);
	else
		doctor_note("uart",
			    format("config.txt lacks enable_uart=1, which most boards need.\n%s",
				   advice));
}

void check_uart(const char *node)
{
	const char *port = resolve(format("%s/..", node)), *alias = alias_of(port);
	const char *tty = tty_of(port, alias);
	unsigned int earlier = doctor_faults();

	check_enable_uart(port);
	check_siblings(node, port);
	check_rivals(tty, alias);
	if (doctor_faults() != earlier)
		return;

	if (*tty)
		doctor_pass("uart", format("no console, getty or Bluetooth is on %s", tty));
	else
		doctor_note("uart", "its name is unknown; make sure that no console is on it");
}
