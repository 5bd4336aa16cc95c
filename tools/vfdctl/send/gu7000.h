/* SPDX-License-Identifier: GPL-2.0 */
/* What the files that read and write a GU-7000's commands share. */
#ifndef SEND_GU7000_H
#define SEND_GU7000_H

#include "gu7000/gu7000.h"
#include "send/send.h"

#define GU7000_LINE_FEED	0x0a
#define GU7000_SCROLL_UP	0x02

/* The module's unit of time for its actions */
#define GU7000_TICK_MS		14

/* The bits of the character width */
#define WIDTH_PADDED		0x01
#define WIDTH_PROPORTIONAL	0x02

/* The settings that decide a character's dots */
union style {
	struct {
		u32 width : 2, across : 3, down : 2, reverse : 1, page : 8, charset : 8;
	};
	u32 bits;
};

/* An area of the display memory with its cursor, in columns and bands */
struct window {
	bool defined;
	int left, top, right, bottom;
	int x, band;
	u8 text_mode;
};

struct download {
	u8 code, width, columns[7];
};

/**
 * struct gu7000 - what a GU-7000 remembers of a stream
 * @command: the command that is arriving, without its data
 * @len: how much of it has arrived
 * @take_data: if not NULL, takes the next @data_left bytes
 * @data_left: see @take_data
 * @data_done: how many bytes @take_data has had
 * @image: where an image that is arriving goes, in dots
 * @windows: the base window, and the user's four
 * @selected: the window that commands act on
 * @all_screen: the base window is the whole display memory
 * @style: the settings for characters
 * @pen: how new dots mix with the old
 * @text_speed: how fast text scrolls sideways
 * @shows_cursor: the cursor is on
 * @uses_downloads: the characters in @downloads replace the ROM's
 * @downloads: the characters that the stream has defined; a free slot has the code 0
 * @incoming: the character that is being defined
 * @blinks: the glass blinks until it is told to stop
 * @saver: a screen saver is running
 */
struct gu7000 {
	u8 command[16];
	unsigned int len;
	void (*take_data)(struct send *send, u8 byte);
	u32 data_left, data_done;
	struct vfd_rect image;

	struct window windows[GU7000_WINDOWS + 1];
	unsigned int selected;
	bool all_screen;
	union style style;
	enum pen pen;
	u8 text_speed;
	bool shows_cursor, uses_downloads;
	struct download downloads[GU7000_DOWNLOAD_SLOTS], incoming;
	bool blinks, saver;
};

static inline int gu7000_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline struct window *current_window(const struct send *send)
{
	struct gu7000 *gu = send->state;

	return &gu->windows[gu->selected];
}

/* gu7000-window.c */
void gu7000_fit_base_window(struct send *send);
void gu7000_select_window(struct send *send, unsigned int number);
void gu7000_define_window(struct send *send, const u8 *parameters);
void gu7000_set_cursor(struct send *send, int x, int band);
void gu7000_clear_window(struct send *send);
void gu7000_paint(struct send *send, int x, int y, int height, u64 dots);

/* gu7000-text.c */
void gu7000_move_cursor(struct send *send, u8 opcode);
void gu7000_draw_character(struct send *send, u8 code);
struct download *gu7000_find_download(struct gu7000 *gu, u8 code);
stand_in gu7000_draw_stand_in;

/* gu7000-actions.c */
void gu7000_action(struct send *send);

#endif
