// SPDX-License-Identifier: GPL-2.0
/* Probes, and a user who unbinds the display and binds it again. The module keeps its EEPROM. */
#include "play.h"

#define DEVICE		"/run/displays/0"

/* The driver forgets all that users have asked for, and all that it knew of the module. */
void before_probe(void)
{
	timing = (struct schedule){
		.longest_command_ns = timing.longest_command_ns, .edits = timing.edits,
		.unbound = true,
	};
	wanted = (struct wanted){
		.owners = BIT(FRAMEBUFFER), .brightness = is_gu7000(display) ? 8 : 7,
		.refresh_ns = 30 * SECOND,
	};
	trouble.refreshes = -1;

	lock_sees_probe();
	eeprom_sees_probe();
	macros_see_probe();
	lines_see_probe();
	idle_sees_probe();
	note_start();
}

void after_probe(void)
{
	drawing_open();
	keys_open();
	timing.unbound = false;
	result->probes++;
}

static void tell_driver(const char *driver, const char *file, enum wait wait, s64 own_ns)
{
	const char *device = tree_find(NULL, DEVICE)->name;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", driver, file);
	must_succeed(file, put_bytes(path, device, strlen(device), wait, own_ns));
}

/* Files stay open through the unbind, so that nothing waits for the glass first. */
static void unbind(const char *driver)
{
	say("unbinds the display");
	timing.unbound = true;
	judge_await_idle();
	eeprom_sees_interruption(false);
	judge_sees_loss();
	tell_driver(driver, "unbind", ONE_TURN, halt_ns());
	fd_close_all();
}

static void plug(bool in)
{
	struct call call;

	call_begin(&call, in ? "plugging in" : "unplugging", ONE_TURN, in ? 0 : halt_ns());
	must_succeed(call.name, call_end(&call, board_usb_plug(module_board(), in)));
}

/*
 * Unlike an unbind, this cuts the bytes off wherever they are, which the module takes as a
 * fault.
 */
USER(user_replugs)
{
	say("unplugs the adapter");
	timing.unbound = true;
	judge_await_idle();
	judge_sees_loss();
	note_strike(UNPLUGGED);
	damage_by_loss(module());
	plug(false);
	fd_close_all();

	pass(spread(random, 20, 3000) * MS);
	/* Many modules take their supply from the USB. */
	if (step->choice % 2)
		cut_power();

	say("plugs the adapter in");
	plug(true);
	before_probe();
	tty_attach();
	after_probe();
}

USER(user_rebinds)
{
	unsigned int what = step->choice % 8;
	char driver[PATH_MAX];
	bool absent;

	tree_path(tree_find(NULL, DEVICE "/driver"), driver);
	unbind(driver);
	pass(chance(random, 30) ? 0 : spread(random, 1, 3000) * MS);
	if (what == 0)
		cut_power();
	absent = (what == 1 || what == 2) && lasting_begin(OUTAGE);

	say("binds the display%s", absent ? ", with the module absent" : "");
	before_probe();
	tell_driver(driver, "bind", ONE_TURN, 0);
	after_probe();

	if (absent) {
		pass(spread(random, 10, 12000) * MS);
		say("the module is back");
		lasting_end(OUTAGE);
	}
}
