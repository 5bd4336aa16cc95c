// SPDX-License-Identifier: GPL-2.0
/* Feeds a stream to its family's reader, and writes the result to the driver. */
#include <stdarg.h>

#include "gu7000/gu7000.h"
#include "send/send.h"

/* The most bytes of a stream that are followed before the glass is brought up to date */
#define SEND_PIECE		256

/* Where the driver cannot notice a fault, a checkpoint this often heals the glass. */
#define SEND_REFRESH_MS		30000

#define SEND_SETTING_MAX	1024

/* The width of a space in a proportional font */
#define BLANK_WIDTH		2

void send_omit(struct send *send, enum omission kind)
{
	static const char *const messages[OMISSIONS] = {
		[OMITS_STORE] =
		"commands that write the module's EEPROM or flash, or change its link, are left out",
		[OMITS_REPLY] = "the program asks for a reply, and will get none",
		[OMITS_PORT] = "commands that set the port's lines are left out; use its GPIO chip",
		[OMITS_UNKNOWN] = "commands that vfdctl does not know are left out",
		[OMITS_PACKET] = "the stream has a damaged packet, which is left out",
		[OMITS_SETTING] = "the driver has refused one of the stream's settings or effects",
	};

	if (!(send->warned & BIT(kind)))
		host_warn(messages[kind]);
	send->warned |= BIT(kind);
}

/* The driver forgets the commands that it has played if a write is longer than its room. */
static bool needs_checkpoint(const struct send *send, size_t room)
{
	if (send->needs_checkpoint || send->output.overflowed || send->output.len > room)
		return true;

	/* More room than after the last write shows that something else has made it forget. */
	return room > send->room ||
	       (send->write_only && host_now_ms() - send->checkpoint_at >= SEND_REFRESH_MS);
}

/* Writes what has changed. Returns false if the display is offline, so that this is still owed. */
bool send_flush(struct send *send)
{
	struct output *output = &send->output;
	size_t room;

	render(send);
	if (!output->len && !output->overflowed && !send->needs_checkpoint)
		return true;
	if (!host_sync())
		return false;

	room = host_room();
	if (needs_checkpoint(send, room)) {
		render_all(send);
		send->needs_checkpoint = false;
		send->checkpoint_at = host_now_ms();
	}
	host_commands(output->bytes, output->len);
	send->room = host_room();
	output_reset(output);

	return true;
}

/* What was drawn before a setting or a pause must be on the glass first. */
static void settle(struct send *send)
{
	if (send_flush(send))
		host_sync();
}

void send_set(struct send *send, const char *file, const char *fmt, ...)
{
	char value[SEND_SETTING_MAX];
	va_list args;

	va_start(args, fmt);
	vsnprintf(value, sizeof(value), fmt, args);
	va_end(args);

	settle(send);
	if (!host_set(file, value))
		send_omit(send, OMITS_SETTING);
}

/* Call this at the start of a command that takes its time, before send_pace(). */
void send_begin_action(struct send *send)
{
	settle(send);
	send->due_at = host_now_ms();
}

/* Shows the model until the action has run for @ms more. A link that is late skips the step. */
void send_pace(struct send *send, unsigned int ms)
{
	send->due_at += ms;
	if (host_now_ms() < send->due_at) {
		send_flush(send);
		host_sleep_until_ms(send->due_at);
	}
}

void send_end_run(struct send *send)
{
	if (send->run.len)
		memory_write(&send->memory, &send->run, send->run_pen);
	send->run.len = 0;
}

/*
 * Draws one character. Only the module knows how wide a proportional character is, so one that
 * directly follows another joins its run, and the module will place it.
 */
void send_letters(struct send *send, const struct letters *letters, enum pen pen)
{
	struct letters *run = &send->run;

	if (run->len && run->len < RUN_MAX && letters->reach && letters->y == run->y &&
	    letters->x == run->x + run->width && letters->style == run->style &&
	    run->x + run->reach + letters->reach <= 2 * MEMORY_WIDTH) {
		run->codes[run->len++] = letters->codes[0];
		run->ink = run->width + letters->ink;
		run->width += letters->width;
		run->reach += letters->reach;
		send->memory.changed = true;
		return;
	}

	send_end_run(send);
	if (!letters->reach) {
		memory_write(&send->memory, letters, pen);
		return;
	}

	/* Where a run is narrower than its estimate, the module keeps what it shows now. */
	render(send);
	send->memory.changed = true;
	*run = *letters;
	send->run_pen = pen;
}

/* Runs a macro from the module's EEPROM. What it draws stays until the stream draws over it. */
void send_run_macro(struct send *send, unsigned int number)
{
	const struct letters everything = {
		.width = send->part->width, .height = send->part->height, .foreign = true,
	};

	send_set(send, "run_macro", "%u", number);
	memory_write(&send->memory, &everything, PEN_OVERWRITE);
	render_note_foreign(send);
	/* The macro may have changed any mode. */
	send->needs_checkpoint = true;
}

/* Drops the dark columns at both ends of a glyph, and returns its new width. */
int trim_columns(u64 *columns, int width)
{
	int first = 0, end = width;

	while (end && !columns[end - 1])
		end--;
	while (first < end && !columns[first])
		first++;

	memmove(columns, columns + first, (end - first) * sizeof(*columns));
	memset(columns + end - first, 0, (width - end + first) * sizeof(*columns));

	return end ? end - first : BLANK_WIDTH;
}

/* Fills @columns with the driver's own glyph for @ch, and returns its width. */
int glyph_columns(enum vfd_font_id id, u32 ch, bool trimmed, u64 *columns)
{
	const struct vfd_font *font = &vfd_fonts[id];
	struct vfd_glyph glyph;

	if (!vfd_font_glyph(font, ch, &glyph))
		vfd_font_glyph(font, '?', &glyph);

	for (unsigned int x = 0; x < font->width; x++) {
		columns[x] = 0;
		for (unsigned int y = 0; y < font->height; y++)
			columns[x] |= (u64)vfd_glyph_dot(&glyph, font->width, font->height,
							 x, y) << y;
	}

	return trimmed ? trim_columns(columns, font->width) : (int)font->width;
}

/* The driver's kept commands must have been forgotten, so that the glass begins dark. */
void send_begin(struct send *send)
{
	send->reader = send->part->series->cmdset == &vfd_gu7000_cmdset ? &gu7000_reader :
									  &k610_reader;
	send->state = calloc(1, send->reader->state_size);
	if (!send->state)
		abort();

	send->memory.part = send->part;
	send->memory.draw_stand_in = send->reader->writer->draw_stand_in;
	send->memory_width = send->part->width;
	send->room = host_room();
	send->checkpoint_at = host_now_ms();
	send->reader->power_on(send);
	output_reset(&send->output);
	send->reader->writer->begin(send);
}

void send_bytes(struct send *send, const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		send->reader->take(send, bytes[i]);
		if ((i + 1) % SEND_PIECE == 0)
			send_flush(send);
	}
}
