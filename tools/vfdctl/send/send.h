/* SPDX-License-Identifier: GPL-2.0 */
/*
 * "vfdctl send" takes the bytes that a program would send to a module. They pass three stages:
 *
 *  - A family's reader cuts the stream into commands. It draws in a model of the display memory
 *    (memory.h), and hands settings and effects to the driver.
 *  - render.c compares the model with what the module shows, and has the family's writer make
 *    commands for the difference. The module's own font draws the text.
 *  - stream.c writes those commands to the sysfs file "commands".
 *
 * No byte of the stream reaches the module as a command, so a broken stream can do no harm. The
 * driver keeps only the latest commands for healing the glass. Before it forgets any, stream.c
 * writes a "checkpoint", which draws the whole model.
 */
#ifndef SEND_SEND_H
#define SEND_SEND_H

#include "features/commands/command.h"
#include "send/memory.h"
#include "text/font.h"
#include "util.h"

struct send;

/* What is left out of a stream. Each kind gets one warning. */
enum omission {
	OMITS_STORE, OMITS_REPLY, OMITS_PORT, OMITS_UNKNOWN, OMITS_PACKET, OMITS_SETTING, OMISSIONS
};

/* The module's own cursor. @style is 0 while the cursor is off. */
struct cursor {
	int x, y;
	u32 style;
};

/**
 * struct writer - makes the commands of one family
 * @draw_stand_in: draws letters as dots
 * @can_draw: whether the module may be told to draw letters where they are
 * @begin: sets the modes that all later commands rely on
 * @dots: draws @len bytes of dots in one band
 * @letters: draws letters over what is there, with the top of their cell at @y
 * @scroll_up: optional; moves the whole glass up by one band
 * @cursor: shows the cursor, or hides it
 * @gap: a gap of up to this many bytes between two pieces of dots is cheaper to fill
 */
struct writer {
	stand_in *draw_stand_in;
	bool (*can_draw)(const struct vfd_part *part, const struct letters *letters);
	void (*begin)(struct send *send);
	void (*dots)(struct send *send, enum pen pen, int x, int band, const u8 *bytes, int len);
	void (*letters)(struct send *send, const struct letters *letters, int y);
	void (*scroll_up)(struct send *send);
	void (*cursor)(struct send *send);
	int gap;
};

/**
 * struct reader - follows the commands of one family
 * @state_size: how much memory the reader needs in &send.state
 * @power_on: sets the reader's state up
 * @take: follows one byte of the stream
 * @writer: the same family's writer
 */
struct reader {
	size_t state_size;
	void (*power_on)(struct send *send);
	void (*take)(struct send *send, u8 byte);
	const struct writer *writer;
};

/* What the module shows. @key tells which letters a dot depends on, and is 0 if nobody knows. */
struct shown {
	struct column columns[VFD_MAX_WIDTH];
	u64 key[VFD_MAX_WIDTH][VFD_MAX_HEIGHT];
	int shift;
	struct cursor cursor;
};

/* Commands that have yet to be written, and the modes that they leave; -1 is unknown. */
struct output {
	u8 bytes[VFD_COMMANDS_MAX];
	size_t len;
	bool overflowed;
	int pen, style, x, y;
};

/**
 * struct send - one stream on its way to one display
 * @part: the module
 * @rotated: the display is upside down, so the driver takes no characters
 * @in_packets: the module is set to packet mode
 * @write_only: no check tells the driver of a fault
 * @reader: the module's family
 * @state: the reader's own state
 * @memory: the model
 * @run: proportional letters that may yet grow, and are not in @memory
 * @run_pen: the pen of @run
 * @memory_width: the width at which the display memory wraps around
 * @shift: the byte of the display memory with which the glass begins
 * @cursor: the cursor, in the memory's coordinates
 * @view: the part of the model that is on the glass, while render.c works on it
 * @shown: what the module shows when it has executed @output
 * @output: commands that have yet to be written
 * @needs_checkpoint: the next write must draw everything
 * @room: how many more bytes the driver could keep after the last write
 * @checkpoint_at: when the last checkpoint was written, in milliseconds
 * @due_at: when the step of an action that is under way ends, in milliseconds
 * @warned: a bit for each &enum omission that the user has been told of
 */
struct send {
	const struct vfd_part *part;
	bool rotated, in_packets, write_only;
	const struct reader *reader;
	void *state;

	struct memory memory;
	struct letters run;
	enum pen run_pen;
	int memory_width, shift;
	struct cursor cursor;

	struct memory view;
	struct shown shown;
	struct output output;
	bool needs_checkpoint;
	size_t room;
	int64_t checkpoint_at, due_at;
	unsigned int warned;
};

extern const struct reader k610_reader, gu7000_reader;
extern const struct writer k610_writer, gu7000_writer;

/* stream.c. The caller sets the first four members of a zeroed @send, and frees @send->state. */
void send_begin(struct send *send);
void send_bytes(struct send *send, const u8 *bytes, size_t len);
bool send_flush(struct send *send);

/* stream.c, for the readers */
void send_omit(struct send *send, enum omission kind);
__printf(3, 4) void send_set(struct send *send, const char *file, const char *fmt, ...);
void send_begin_action(struct send *send);
void send_pace(struct send *send, unsigned int ms);
void send_letters(struct send *send, const struct letters *letters, enum pen pen);
void send_end_run(struct send *send);
void send_run_macro(struct send *send, unsigned int number);
int glyph_columns(enum vfd_font_id font, u32 ch, bool trimmed, u64 *columns);
int trim_columns(u64 *columns, int width);

/* render.c */
void render(struct send *send);
void render_all(struct send *send);
void render_note_foreign(struct send *send);
void output_reset(struct output *output);
void output_add(struct send *send, const u8 *bytes, size_t len);

#define OUTPUT(send, ...) \
	output_add(send, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* host.c: the display. The tests have their own version of these functions. */

/* Waits until all that was written is on the glass. Returns false if the display is offline. */
bool host_sync(void);
/* Returns how many more bytes of commands the driver can keep. */
size_t host_room(void);
void host_commands(const u8 *bytes, size_t len);
/* @file is one in the display's directory, "brightness", or "power". Returns false if refused. */
bool host_set(const char *file, const char *value);
/* Waits until the text of an effect's file begins with @value. */
void host_await(const char *file, const char *value);
void host_warn(const char *message);
int64_t host_now_ms(void);
void host_sleep_until_ms(int64_t ms);

#endif
