// SPDX-License-Identifier: GPL-2.0
/* Users of the GPIO chip, and the model of the port. In each mask of directions, 1 is an input. */
#include <linux/gpio.h>

#include "play.h"

#define LINES		8
#define STORE_NS	(200 * MS)
#define HOG_TRIES	3

static struct {
	u8 inputs, latch;
	u8 inputs_known, latch_known;
	u8 probed_inputs;
	u8 asked;			/* at some time */
	u8 granted;			/* with success */
	u8 busy;			/* in a call now */
	bool unread;			/* the driver could not read it at the first request */
	bool answered;			/* the driver has heard the levels, and may trust that */
	bool stored_blindly;		/* a request came while a write-only link seemed to work */
	bool repeats;			/* a store got no answer, and is to be made again */
	bool stored;			/* the module has been sent directions */
	ktime_t read_at;
	bool doubted;			/* and that was since the last rest */
	bool store_lost;		/* as found at a rest, on lines that nobody had asked for */
	bool store_spoiled;		/* one ran while the module may have been out of step */
	bool stores_again;		/* at the next request, as a user has unlocked the EEPROM */
	bool hogs_due;			/* the driver may not have applied them yet */
	u8 misleading;			/* they have had the other direction's level at rest */
	int fds[LINES];
	unsigned int changes, pulses;
	ktime_t stray_since;		/* of a line that nobody has asked for; or 0 */
} port;

void lines_prepare(void)
{
	if (!display_has(display, GPIO))
		return;
	vfdsim_port_drive(module_lock(), board_now(), display->held_low, 0);
	module_unlock();
}

static void assign(u8 *mask, u8 lines, bool set)
{
	*mask = set ? *mask | lines : *mask & ~lines;
}

bool lines_allow_directions(u8 inputs)
{
	return !((inputs ^ port.inputs) & port.inputs_known);
}

bool lines_are_wrong(const struct vfdsim *sim, char *detail)
{
	if (lines_allow_directions(sim->eeprom.direction) &&
	    !((sim->port.latch ^ port.latch) & port.latch_known))
		return false;
	sprintf(detail, "inputs %02X, not %02X in %02X; latch %02X, not %02X in %02X; asked %02X",
		sim->eeprom.direction, port.inputs, port.inputs_known, sim->port.latch, port.latch,
		port.latch_known, port.asked);

	return true;
}

/* The driver may raise a latch briefly, to tell a low output from an input that is held low. */
void lines_watch(const struct vfdsim *sim)
{
	/* Two of the bytes are a command that the driver may need to change the checksum. */
	int bytes = display->mode == PACKET ? 24 : display->bus == VFDSIM_UART ? 16 : 6;
	s64 allowed = MS + (bytes + 4 * display_has(display, AUTO_SEND)) * byte_ns();

	/* The pulse lasts for a read of the port and a check, and an adapter delays each answer. */
	if (display_has(display, USB))
		allowed += 2 * ADAPTER_LAG_NS;
	if (trouble.open)
		port.stray_since = 0;
	if (port.stray_since && module_time(sim->now) - port.stray_since > allowed)
		fail("a line that nobody asked for changes its level", "for %.1f ms; asked %02X",
		     (module_time(sim->now) - port.stray_since) / 1e6, port.asked);
}

/* What the first request does to all other lines */
static void first_request(void)
{
	u8 inputs = port.inputs, others = ~(port.granted | port.busy);

	if (display_has(display, FIXED_OUTPUTS))
		inputs = ~display->fixed_outputs;
	else if (port.unread)
		inputs |= others;

	port.latch_known &= ~(inputs ^ port.inputs);
	if (port.unread)
		port.latch_known &= ~(inputs & others);
	port.inputs_known &= ~(inputs ^ port.inputs);
	port.inputs = inputs;
}

/* Noise can spell a read too. */
void lines_see_read(void)
{
	if (trouble.out_of_step || trouble.lasting & BIT(NO_ANSWERS))
		return;
	port.answered = true;
	port.read_at = ktime_get();
}

/*
 * A fault in a start may have left the driver without replies, so that it reads nothing. It
 * needs them for the first request, and again for the first store.
 */
void lines_before_command(const struct vfdsim *sim)
{
	bool stores = is_command(sim, 'D');

	if (stores && !port.stored && port.read_at < trouble.last)
		port.answered = false;
	port.stored |= stores;
	if (port.asked && !port.unread && trouble.in_start && !port.answered) {
		port.unread = true;
		first_request();
	}
}

/* A store that has to be made again may have to wait for its allowance, behind a lock. */
s64 lines_delay_ns(void)
{
	if ((port.repeats || port.hogs_due) &&
	    (port.changes >= STORES_AT_ONCE || eeprom_may_be_spent()))
		return (display_has(display, LOCK_EEPROM) ? 4 : 1) * STORE_PERIOD;

	return port.hogs_due ? retry_ns() : 0;
}

/* Whether a fault may have kept from the module a store that the driver cannot make up for */
bool lines_miss_a_store(void)
{
	/* Two errors can cancel in the checksum, and a lock can keep the driver from repeating. */
	bool blind = port.stored_blindly || trouble.healing == BY_REFRESH ||
		     (port.repeats && lock_may_refuse_writes());

	return port.store_lost ||
	       (trouble.open && blind && (port.store_spoiled || eeprom_awaits(STORE_DIRECTIONS)));
}

/* A lost store shows only when one of the lines that it was to change is requested. */
void lines_rest(void)
{
	port.store_lost = lines_miss_a_store() && module()->eeprom.direction != port.inputs;
	port.store_spoiled = false;
	port.hogs_due = false;
	port.doubted = false;
}

void lines_see_command(const struct vfdsim *sim)
{
	u8 strays = (sim->port.latch ^ port.latch) & port.latch_known & ~port.asked;

	if (is_command(sim, 'D')) {
		port.store_lost = false;
		port.store_spoiled = trouble.out_of_step;
	}
	if (sim->from_macro) {
		/* The manual does not say whose levels last, the macro's or the users'. */
		port.latch_known &= ~(port.latch ^ (u8)~display->outputs);
		port.pulses++;
		/* The driver tells directions by levels, and the macro was made for others. */
		port.misleading |= port.probed_inputs ^ (u8)~display->outputs;
		port.inputs_known &= ~port.misleading;
		return;
	}
	if (trouble.out_of_step && is_command(sim, 'O')) {
		strays = (sim->port.latch ^ port.latch) & ~port.granted;
		port.latch_known &= ~strays;
		port.inputs_known &= ~strays;
		return;
	}

	if ((sim->eeprom.direction ^ port.inputs) & port.inputs_known & ~port.asked)
		fail("a line that nobody asked for changes direction", "inputs %02X; asked %02X",
		     sim->eeprom.direction, port.asked);
	/* Without replies they all become inputs, and have the module's pull-ups for a moment. */
	if (port.unread)
		strays &= ~sim->eeprom.direction;
	lines_watch(sim);
	port.stray_since = !strays ? 0 : port.stray_since ?: module_time(sim->now);
}

static int open_chip(void)
{
	char path[32];
	glob_t found;

	if (__wrap_glob(SYSFS "device/gpiochip*", 0, NULL, &found))
		fail("a file is missing", "the GPIO chip");
	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	__wrap_globfree(&found);

	return fd_open(path, O_RDWR);
}

static int ask_for_line(unsigned int line, bool input, bool high)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1,
		.config.flags = input ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = !input,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = high },
			.mask = 1,
		},
	};
	int chip = open_chip(), error;
	struct call call;

	if (port.fds[line])
		fd_close(port.fds[line]);
	/* Reading the port, storing directions and setting levels may each take a turn. */
	call_begin(&call, "a request for a line", ONE_TURN,
		   STORE_NS + lock_delay_ns() + 100 * byte_ns() + turn_ns());
	error = call_end(&call, __wrap_ioctl(chip, GPIO_V2_GET_LINE_IOCTL, (long)&request));
	port.fds[line] = error ? 0 : request.fd;
	fd_close(chip);
	note_write(false);

	return error;
}

static bool is_due_error(int error, bool forbidden)
{
	if (forbidden)
		return error == EPERM;

	return (error == EDQUOT && (port.changes > STORES_AT_ONCE || eeprom_may_be_spent())) ||
	       (error == EROFS && lock_may_refuse_writes()) || (error == EIO && trouble.open);
}

static void expect_store(void)
{
	eeprom_expect(STORE_DIRECTIONS);
	port.changes++;
}

/* The hogs are the first request. */
static void expect_hogs(void)
{
	u8 hogs = display->hogs, inputs = hogs & ~display->hog_outputs;

	first_request();
	expect_store();
	port.asked = hogs;
	port.hogs_due = true;
	port.granted = hogs;
	port.stored_blindly = !can_verify(display);
	port.inputs = (port.inputs & ~hogs) | inputs;
	port.latch = (port.latch & ~hogs) | inputs | display->hog_levels;
	assign(&port.inputs_known, hogs, !lock_may_ignore_writes());
	port.inputs_known &= ~port.misleading;
	port.latch_known |= hogs;
}

/*
 * A reset leaves outputs low and inputs pulled up. Without one the levels stay as they were, and
 * the driver takes a line that reads high for an input.
 */
void lines_see_probe(void)
{
	u8 inputs = module()->eeprom.direction;

	port = (typeof(port)){
		.inputs = inputs, .probed_inputs = inputs, .latch = inputs,
		.unread = !can_verify(display),
	};
	if (!display_has(display, GPIO))
		return;
	if (display_has(display, NO_RESET) && !display_has(display, REGULATOR))
		port.misleading = module()->port.latch ^ inputs;
	port.inputs_known = ~port.misleading;
	port.latch_known = ~(display->held_low | port.misleading);
	if (display->hogs)
		expect_hogs();
	if (trouble.open)
		lines_see_interruption();
}

void lines_see_interruption(void)
{
	if (!trouble.open && ktime_get() > timing.starts_due + turn_ns())
		port.hogs_due = false;
	for (int i = 0; port.hogs_due && i < HOG_TRIES; i++)
		expect_store();
	/* The store that the driver makes again may be struck too. */
	if (port.doubted)
		expect_store();
}

/* A suspend can change the order of calls, so a request under way may come after the unlock. */
void lines_see_unlock(void)
{
	port.stores_again = true;
	if (port.busy)
		expect_store();
}

/* A store that got no answer is made again when the module is known to be there. */
void lines_doubt_store(void)
{
	if (!port.asked || port.doubted)
		return;
	port.repeats = true;
	port.doubted = true;
	expect_store();
}

static void take_line(unsigned int line, bool input, bool high)
{
	u8 bit = BIT(line), inputs_known, latch_known;
	bool was_unread = port.unread, believed;
	bool forbidden, first = !port.asked, ignored = lock_may_ignore_writes();
	unsigned int pulses = port.pulses;
	struct eeprom_write write;
	int error;

	if (port.busy & bit)
		return;
	if (display->hogs & bit) {
		if (ask_for_line(line, input, high) != EBUSY)
			fail("a hog's line is free", "line %u", line);
		return;
	}
	input |= display->held_low & bit;
	forbidden = display_has(display, FIXED_OUTPUTS) &&
		    input == !!(display->fixed_outputs & bit);
	say("requests line %u as %s", line, input ? "an input" : high ? "high" : "low");
	if (first)
		first_request();
	if (first || port.stores_again || !(port.asked & bit) || !(port.inputs_known & bit) ||
	    input != !!(port.inputs & bit))
		expect_store();

	inputs_known = port.inputs_known & bit;
	latch_known = port.latch_known & bit;
	port.inputs_known &= ~bit;
	port.latch_known &= ~bit;
	port.asked |= bit;
	port.busy |= bit;
	write_begin(&write);
	error = ask_for_line(line, input, high);
	believed = write_end(&write) == BELIEVED;
	ignored |= lock_may_ignore_writes();
	port.stores_again &= error || ignored || !believed;
	/* What a failed request has stored is unknown, so the next stores whatever it asks for. */
	if (error == EIO)
		expect_store();
	port.granted |= error ? 0 : bit;
	port.answered &= !!port.granted;
	port.stored_blindly |= !reads(SYSFS "state", "offline") && !can_verify(display);
	port.busy &= ~bit;

	if (forbidden && !error)
		fail("a fixed direction is not kept", "line %u", line);
	if (!is_due_error(error, forbidden))
		must_succeed("a request for a line", error);
	if (error && error != EIO && was_unread == port.unread) {
		port.inputs_known |= inputs_known;
		port.latch_known |= pulses == port.pulses && !input ? latch_known : 0;
	} else if (!error) {
		assign(&port.inputs, bit, input);
		assign(&port.latch, bit, input || high);
		assign(&port.inputs_known, bit, !ignored && !(port.misleading & bit));
		assign(&port.latch_known, bit, !port.pulses);
	}
}

USER(user_requests_line)
{
	unsigned int line = below(random, LINES);
	bool input = chance(random, 35);

	if (display_has(display, FIXED_OUTPUTS) && chance(random, 80))
		input = !(display->fixed_outputs & BIT(line));
	take_line(line, input, chance(random, 50));
}

USER(user_turns_line)
{
	unsigned int line = step->choice % LINES;

	take_line(line, !(port.inputs & BIT(line)), chance(random, 50));
}

static void set_line(unsigned int line, bool high)
{
	struct gpio_v2_line_values values = { .bits = high, .mask = 1 };
	bool changes = high != !!(port.latch & BIT(line));
	unsigned int pulses = port.pulses;
	struct call call;

	say("sets line %u %s", line, high ? "high" : "low");
	call_begin(&call, "setting a line", ONE_TURN, 20 * byte_ns());
	must_succeed(call.name, call_end(&call, __wrap_ioctl(port.fds[line],
							     GPIO_V2_LINE_SET_VALUES_IOCTL,
							     (long)&values)));
	assign(&port.latch, BIT(line), high);
	assign(&port.latch_known, BIT(line), pulses == port.pulses && (changes || !pulses));

	if (port.busy == BIT(line) && port.latch_known & BIT(line) && !trouble.open &&
	    !timing.suspending && high != !!(module()->port.latch & BIT(line)) && is_calm())
		fail("a line is not set as the call returns", "line %u", line);
}

static void read_line(unsigned int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };
	bool high = !(display->held_low & BIT(line));
	struct call call;
	int error;

	say("reads line %u", line);
	call_begin(&call, "reading a line", ONE_TURN, 40 * byte_ns());
	error = call_end(&call, __wrap_ioctl(port.fds[line], GPIO_V2_LINE_GET_VALUES_IOCTL,
					     (long)&values));
	if (trouble.open || !can_verify(display))
		return;
	must_succeed(call.name, error);
	if (port.inputs_known & port.latch_known & BIT(line) && values.bits != high)
		fail("an input reads wrong", "line %u", line);
}

USER(user_uses_line)
{
	unsigned int line = below(random, LINES);

	for (int tries = 0; tries < LINES && !port.fds[line]; tries++)
		line = (line + 1) % LINES;
	if (!port.fds[line] || port.busy & BIT(line))
		return;

	port.busy |= BIT(line);
	if (port.inputs & BIT(line))
		read_line(line);
	else
		set_line(line, chance(random, 50));
	port.busy &= ~BIT(line);
	note_write(false);
}
