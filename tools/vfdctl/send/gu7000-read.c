// SPDX-License-Identifier: GPL-2.0
/* Cuts a GU-7000's stream into commands, and follows its settings and its images. */
#include "send/gu7000.h"
#include "text/codepage.h"

#define MAX_BRIGHTNESS	8
#define MAX_TEXT_SPEED	31

/* The B series also places images and characters by the dot, and a -79xx has flash to write. */
#define GROUP_BY_DOT	0x64
#define GROUP_SET_UP	0x65
#define GU7000_FS	0x1c

#define GROUP(group, function)	((group) << 8 | (function))
#define IMAGE			GROUP(GU7000_IMAGE, GU7000_IMAGE_WRITE)
#define IMAGE_BY_DOT		GROUP(GROUP_BY_DOT, 0x21)
#define TEXT_BY_DOT		GROUP(GROUP_BY_DOT, 0x30)
#define STORE_IMAGE		GROUP(GROUP_SET_UP, 0x10)
#define DEFINE_WINDOW		GROUP(GU7000_WINDOW, GU7000_WINDOW_DEFINE)

/* The functions whose number of parameters is not one */
static const struct {
	u16 function;
	u8 parameters;
} lengths[] = {
	{ GROUP(GU7000_ACTION, GU7000_ACTION_SCROLL), 5 },
	{ GROUP(GU7000_ACTION, GU7000_ACTION_BLINK), 4 },
	{ GROUP(GU7000_FONT, GU7000_FONT_MAGNIFY), 2 },
	{ GROUP(GU7000_IMAGE, 0x10), 11 },	/* shows an image from flash */
	{ GROUP(GROUP_SET_UP, 0x01), 2 },	/* begins the set-up mode */
	{ GROUP(GROUP_SET_UP, 0x02), 3 },	/* ends it */
	{ IMAGE, 5 }, { IMAGE_BY_DOT, 9 }, { TEXT_BY_DOT, 6 }, { STORE_IMAGE, 6 },
	{ DEFINE_WINDOW, 2 },
};

/* Where nobody knows the size of the memory, that of a relative with as many rows is taken. */
static unsigned int likely_memory_width(const struct vfd_part *part)
{
	return part->height == 32 && part->width <= 256 ? 256 : MEMORY_WIDTH;
}

static void set_defaults(struct send *send)
{
	struct gu7000 *gu = send->state;

	*gu = (struct gu7000){
		.windows[0] = { .defined = true, .text_mode = GU7000_OVERWRITE },
		.style = { .width = WIDTH_PADDED, .across = 1, .down = 1 },
	};
	send->memory_width = send->part->memory_width ?: likely_memory_width(send->part);
	send->shift = 0;
	memory_clear(&send->memory);
	gu7000_fit_base_window(send);
}

static void initialise(struct send *send)
{
	bool blinks = ((struct gu7000 *)send->state)->blinks;

	set_defaults(send);
	send->cursor.style = 0;
	if (blinks)
		send_set(send, "blink/mode", "none");
	send_set(send, "brightness", "%u", MAX_BRIGHTNESS);
}

static unsigned int group_length(const u8 *command, unsigned int len)
{
	if (len < 4)
		return 4;
	if (GROUP(command[2], command[3]) == DEFINE_WINDOW && len >= 6 && command[5] == 1)
		return 14;
	for (size_t i = 0; i < ARRAY_SIZE(lengths); i++)
		if (lengths[i].function == GROUP(command[2], command[3]))
			return 4 + lengths[i].parameters;

	return 5;
}

/* Returns the length of a command without its data, as far as its first @len bytes tell. */
static unsigned int command_length(const u8 *command, unsigned int len)
{
	if (command[0] != GU7000_ESC && command[0] != GU7000_US && command[0] != GU7000_FS)
		return 1;

	switch (len < 2 ? 0 : GROUP(command[0], command[1])) {
	case GROUP(GU7000_ESC, GU7000_DOWNLOADS):
	case GROUP(GU7000_ESC, GU7000_CHARSET):
	case GROUP(GU7000_ESC, GU7000_CODE_PAGE):
	case GROUP(GU7000_US, GU7000_SHOW_CURSOR):
	case GROUP(GU7000_US, GU7000_BRIGHTNESS):
	case GROUP(GU7000_US, GU7000_REVERSE):
	case GROUP(GU7000_US, GU7000_SCROLL_SPEED):
	case GROUP(GU7000_US, GU7000_MIXTURE):
		return 3;
	case GROUP(GU7000_ESC, GU7000_DOWNLOAD_DELETE):
		return 4;
	case GROUP(GU7000_ESC, GU7000_DOWNLOAD):
		return 5;
	case GROUP(GU7000_US, GU7000_CURSOR):
		return 6;
	case GROUP(GU7000_FS, '|'):	/* begins the rewriting of flash */
		return 10;
	case GROUP(GU7000_US, GU7000_GROUP):
		return group_length(command, len);
	default:
		return 2;
	}
}

static void expect(struct gu7000 *gu, u32 count, void (*take_data)(struct send *send, u8 byte))
{
	gu->take_data = take_data;
	gu->data_left = count;
	gu->data_done = 0;
}

static void skip_data(struct send *send, u8 byte)
{
}

/* An image comes column by column, from the top. */
static void take_image_byte(struct send *send, u8 byte)
{
	const struct gu7000 *gu = send->state;
	const struct vfd_rect *image = &gu->image;
	int bands = DIV_ROUND_UP(image->height, VFD_BAND_ROWS);
	int down = gu->data_done % bands * VFD_BAND_ROWS;

	gu7000_paint(send, image->x + gu->data_done / bands, image->y + down,
		     min_t(int, image->height - down, VFD_BAND_ROWS), flip_byte(byte));
}

/* A module ignores an image that is too large, and takes its data for commands. */
static void begin_image(struct send *send, int x, int y, int width, int height, u8 type)
{
	struct gu7000 *gu = send->state;

	if (type != 1 || width > send->memory_width || height > (int)send->part->height)
		return;

	gu->image = (struct vfd_rect){ x, y, width, height };
	expect(gu, width * DIV_ROUND_UP(height, VFD_BAND_ROWS), take_image_byte);
}

static void take_download_width(struct send *send, u8 width);

static void take_download_column(struct send *send, u8 byte)
{
	struct gu7000 *gu = send->state;
	struct download *slot;

	gu->incoming.columns[gu->data_done] = byte;
	if (gu->data_left)
		return;

	slot = gu7000_find_download(gu, gu->incoming.code) ?: gu7000_find_download(gu, 0);
	if (slot)
		*slot = gu->incoming;
	if (gu->incoming.code++ < gu->command[4])
		expect(gu, 1, take_download_width);
}

static void take_download_width(struct send *send, u8 width)
{
	struct gu7000 *gu = send->state;

	gu->incoming.width = width;
	if (width == 5 || width == 7)
		expect(gu, width, take_download_column);
}

static bool is_code_page(u8 number)
{
	for (unsigned int i = 0; i < VFD_CODEPAGES; i++)
		if (vfd_codepages[i].number == number)
			return true;

	return false;
}

/* Here and below, a parameter that is out of range leaves the setting as it is. */
static void run_escape(struct send *send)
{
	struct gu7000 *gu = send->state;
	const u8 *command = gu->command;
	bool names_character = command[2] == 1 && command[3] >= ' ';
	struct download *slot = gu7000_find_download(gu, command[3]);

	switch (command[1]) {
	case GU7000_INITIALISE:
		return initialise(send);
	case GU7000_DOWNLOADS:
		if (command[2] <= 1)
			gu->uses_downloads = command[2];
		return;
	case GU7000_DOWNLOAD:
		gu->incoming.code = command[3];
		if (names_character && command[4] >= command[3])
			expect(gu, 1, take_download_width);
		return;
	case GU7000_DOWNLOAD_DELETE:
		if (names_character && slot)
			slot->code = 0;
		return;
	case GU7000_CHARSET:
		if (command[2] < VFD_CHARSETS)
			gu->style.charset = command[2];
		return;
	case GU7000_CODE_PAGE:
		if (is_code_page(command[2]))
			gu->style.page = command[2];
		return;
	default:
		return send_omit(send, OMITS_UNKNOWN);
	}
}

static void run_group(struct send *send)
{
	const struct window *window = current_window(send);
	struct gu7000 *gu = send->state;
	const u8 *at = gu->command + 4;

	switch (GROUP(gu->command[2], gu->command[3])) {
	case GROUP(GU7000_ACTION, 0) ... GROUP(GU7000_ACTION, 0xff):
		return gu7000_action(send);
	case IMAGE:
		return begin_image(send, window->x, window->band * VFD_BAND_ROWS, gu7000_word(at),
				   gu7000_word(at + 2) * VFD_BAND_ROWS, at[4]);
	case IMAGE_BY_DOT:
		return begin_image(send, gu7000_word(at), gu7000_word(at + 2), gu7000_word(at + 4),
				   gu7000_word(at + 6), at[8]);
	case GROUP(GU7000_FONT, GU7000_FONT_WIDTH):
		if (at[0] <= (WIDTH_PADDED | WIDTH_PROPORTIONAL))
			gu->style.width = at[0];
		return;
	case GROUP(GU7000_FONT, GU7000_FONT_MAGNIFY):
		if (at[0] < 1 || at[0] > 4 || at[1] < 1 || at[1] > 2)
			return;
		gu->style.across = at[0];
		gu->style.down = at[1];
		return;
	case GROUP(GU7000_WINDOW, GU7000_WINDOW_SELECT):
		return gu7000_select_window(send, at[0]);
	case DEFINE_WINDOW:
		return gu7000_define_window(send, at);
	case GROUP(GU7000_WINDOW, GU7000_WINDOW_SCREEN):
		if (at[0] > 1 || at[0] == gu->all_screen)
			return;
		gu->all_screen = at[0];
		return gu7000_fit_base_window(send);
	case GROUP(GROUP_SET_UP, 0) ... GROUP(GROUP_SET_UP, 0xff):
		if (GROUP(gu->command[2], gu->command[3]) == STORE_IMAGE)
			expect(gu, gu7000_word(at + 3) | at[5] << 16, skip_data);
		return send_omit(send, OMITS_STORE);
	case TEXT_BY_DOT:
		expect(gu, at[5], skip_data);
		return send_omit(send, OMITS_UNKNOWN);
	default:
		return send_omit(send, OMITS_UNKNOWN);
	}
}

static void run_us(struct send *send)
{
	static const enum pen pens[] = { PEN_OVERWRITE, PEN_OR, PEN_AND, PEN_XOR };
	struct gu7000 *gu = send->state;
	const u8 *command = gu->command;
	u8 value = command[2];

	switch (command[1]) {
	case GU7000_OVERWRITE ... GU7000_SCROLL_SIDEWAYS:
		current_window(send)->text_mode = command[1];
		return;
	case GU7000_CURSOR:
		return gu7000_set_cursor(send, gu7000_word(command + 2), gu7000_word(command + 4));
	case GU7000_SHOW_CURSOR:
		gu->shows_cursor = value <= 1 ? value : gu->shows_cursor;
		return;
	case GU7000_BRIGHTNESS:
		if (value >= 1 && value <= MAX_BRIGHTNESS)
			send_set(send, "brightness", "%u", value);
		return;
	case GU7000_REVERSE:
		gu->style.reverse = value <= 1 ? value : gu->style.reverse;
		return;
	case GU7000_SCROLL_SPEED:
		gu->text_speed = value <= MAX_TEXT_SPEED ? value : gu->text_speed;
		return;
	case GU7000_MIXTURE:
		gu->pen = value < ARRAY_SIZE(pens) ? pens[value] : gu->pen;
		return;
	case GU7000_GROUP:
		return run_group(send);
	default:
		return send_omit(send, OMITS_UNKNOWN);
	}
}

static void run_command(struct send *send)
{
	const u8 *command = ((struct gu7000 *)send->state)->command;

	if (command[0] >= ' ')
		return gu7000_draw_character(send, command[0]);

	send_end_run(send);
	switch (command[0]) {
	case GU7000_BACKSPACE ... GU7000_HOME:
	case GU7000_RETURN:
		return gu7000_move_cursor(send, command[0]);
	case GU7000_CLEAR:
		return gu7000_clear_window(send);
	case GU7000_WINDOW_BASE ... GU7000_WINDOW_BASE + GU7000_WINDOWS:
		return gu7000_select_window(send, command[0] - GU7000_WINDOW_BASE);
	case GU7000_ESC:
		return run_escape(send);
	case GU7000_FS:
		return send_omit(send, command[1] == '|' ? OMITS_STORE : OMITS_UNKNOWN);
	case GU7000_US:
		return run_us(send);
	}
}

static void take(struct send *send, u8 byte)
{
	struct gu7000 *gu = send->state;

	if (gu->saver)
		send_set(send, "screen_saver", "none");
	gu->saver = false;

	if (gu->data_left) {
		u32 left = --gu->data_left;

		gu->take_data(send, byte);
		/* After the last byte, the function may have begun to expect other data. */
		gu->data_done += !!left;
		return;
	}

	gu->command[gu->len++] = byte;
	if (gu->len < command_length(gu->command, gu->len))
		return;
	gu->len = 0;
	run_command(send);
	send->cursor = (struct cursor){
		current_window(send)->x, current_window(send)->band, gu->shows_cursor
	};
}

const struct reader gu7000_reader = {
	.state_size = sizeof(struct gu7000),
	.power_on = set_defaults,
	.take = take,
	.writer = &gu7000_writer,
};
