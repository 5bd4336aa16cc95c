// SPDX-License-Identifier: GPL-2.0
/* Checks the route through "vfdctl attach": the adapters, their rivals and the line discipline. */
#include "attach/attach.h"
#include "doctor/doctor.h"

#define USB_PORTS	"/dev/tty{USB,ACM}[0-9]*"

static bool is_running(const char *program)
{
	for (char **path = matches("/proc/[0-9]*/comm"); *path; path++)
		if (!strcmp(read_line(*path) ?: "", program))
			return true;

	return false;
}

/* udev's database says whether a rule has told ModemManager to leave the port alone. */
static bool may_be_probed_as_modem(const char *tty)
{
	const char *number = read_line(format("/sys/class/tty/%s/dev", tty)) ?: "";
	const char *record = read_file(format("/run/udev/data/c%s", number), NULL) ?: "";

	return is_running("ModemManager") && !strstr(record, "ID_MM_DEVICE_IGNORE=1") &&
	       !strstr(record, "ID_MM_PORT_IGNORE=1");
}

/* Checks that nothing else writes to @tty. */
void check_adapter(const char *tty)
{
	const char *user = tty_other_user(tty);
	unsigned int earlier = doctor_faults();

	check_rivals(tty, "");
	if (may_be_probed_as_modem(tty))
		doctor_fail("adapter", format("ModemManager may take %s for a modem", tty),
			    "It sends commands that show as letters, such as AT, after each plugging.\n"
			    "Give the adapter a line in " ADAPTERS_FILE ",\n"
			    "which keeps ModemManager off it, and plug it in again.");
	else if (user && doctor_faults() == earlier)
		doctor_fail("adapter", format("%s has %s open", user, tty),
			    "End that program. One that sends the module's own commands can use \"vfdctl send\" instead.");

	if (doctor_faults() == earlier)
		doctor_pass("adapter", format("no console, getty or ModemManager is on %s", tty));
}

static void check_line_discipline(void)
{
	const char *other = ldisc_name(VFD_TTY_LDISC);

	if (exists("/sys/bus/platform/drivers/" TTY_MODULE))
		doctor_pass("modules", TTY_MODULE " is loaded");
	else if (!module_is_installed(TTY_MODULE))
		doctor_fail("modules", TTY_MODULE " is not loaded", module_advice(TTY_MODULE));
	else if (other)
		doctor_note("modules",
			    format("line discipline %d is taken by %s, so attach needs --ldisc",
				   VFD_TTY_LDISC, other));
}

static void check_listed(const char *path)
{
	const char *tty = tty_name_of(path);

	if (!tty) {
		doctor_fail("adapter", format("there is no serial port %s", path),
			    "Plug the adapter in. If it is plugged in, compare what is in\n"
			    "/dev/serial/by-id with its line in " ADAPTERS_FILE ".");
	} else if (!tty_display_dir(tty)) {
		check_adapter(tty);
		doctor_fail("adapter", format("%s is listed, but not attached", tty),
			    format("Plug the adapter in again. If that fails, this shows why:\n"
				   "  sudo vfdctl attach %s", path));
	}
}

/* Checks each adapter that is attached or listed. Returns whether there is any. */
bool check_adapters(void)
{
	char **attached = matches(DISPLAYS "/device/tty"), ***listed = adapters_read();

	if (!*attached && !*listed)
		return false;

	check_line_discipline();
	for (; *attached; attached++)
		check_adapter(read_line(*attached) ?: "");
	for (; *listed; listed++)
		check_listed(**listed);

	return true;
}

/* For a computer that knows of no display. Returns whether an adapter is the likely route. */
bool suggest_adapter(void)
{
	char **ports = matches(USB_PORTS);

	if (!*ports && exists(TREE))
		return false;

	check_line_discipline();
	for (char **port = ports; *port; port++)
		check_adapter(basename(*port));
	doctor_fail("adapter", *ports ? "no display is attached" : "no USB-serial adapter is found",
		    format("%s a command like this, with the part number on the module's label:\n"
			   "  sudo vfdctl attach %s --model GU140X16G-7000",
			   *ports ? "Run" : "Plug one in. Then run", *ports ?: "/dev/ttyUSB0"));

	return true;
}

/* No byte can arrive faster than USB delivers packets, if each has to wait for the one before. */
void check_adapter_speed(const struct display *display)
{
	const char *mode = display_property(display, "noritake,receive-mode") ?: "unbuffered";

	if (display->tty && display->part.series->buffer_optional && !strcmp(mode, "unbuffered") &&
	    atoi(display_property(display, "current-speed") ?: "0") > 19200)
		doctor_note("adapter",
			    "without its buffer, the module is faster at 19200 baud than at this rate.\n"
			    "Better still, switch its buffer on and add --mode buffered.");
}
