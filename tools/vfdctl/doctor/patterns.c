// SPDX-License-Identifier: GPL-2.0
/* Shows test patterns, and asks the user what the glass shows. */
#include "doctor/doctor.h"
#include "k610/k610.h"
#include "pictures/canvas.h"
#include "pictures/encoder.h"

#define PEN_XOR		0x03

/* The survey's patterns are squares with this side, which fit on every part. */
#define SIDE		16

#define ANSWERS(...)	((const char *const[]){ __VA_ARGS__, NULL })
#define SEND(...)	glass_command((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static bool takes_k610_commands(const struct display *display)
{
	return display->part.series->cmdset == &vfd_k610_cmdset && glass_takes_commands();
}

static void wipe(const struct display *display)
{
	const struct vfd_part *part = &display->part;

	SEND(K610_WRITE_MODE, part->write_mode,
	     K610_CLEAR_AREA, 0, 0, part->width - 1, part->height - 1);
}

/*
 * Avoids Graphic Area Write (1FH) if possible, so that its absence is not mistaken for a bad
 * link.
 */
void show_test_card(const struct display *display)
{
	const struct vfd_part *part = &display->part;
	struct vfd_dots dots = { };
	u8 bytes[ENCODED_MAX];
	struct text text;

	decode_text(&text, "TEST");
	canvas_box(&dots, 0, 0, part->width, part->height, false);
	canvas_text(&dots, 4, 4, typeface_open("5x7", part->height, &text), &text);
	if (!takes_k610_commands(display)) {
		glass_show(&dots);
		return;
	}

	if (display->rotated)
		vfd_dots_rotate(&dots, part->width, part->height);
	wipe(display);
	glass_command(bytes, encode_picture(bytes, &dots, part));
}

/* Right checksums show that the bytes arrive, so the link's settings cannot be the cause. */
static const char *picture_advice(const struct display *display)
{
	if (display_number(display, "verified"))
		return "The module's checksums are right, so the link is sound.\n"
		       "Check that model= is the part number that is printed on it.";

	/* The bus comes first, as it is the likeliest cause on a new module. */
	return skip_spaces(format("%s\n%s", setup_advice(display), garbling_advice(display)));
}

static bool check_test_card(const struct display *display)
{
	bool maybe_1fh = vfd_part_has(&display->part, VFD_HAS_AREA_WRITE) &&
			 !takes_k610_commands(display);
	const char *try_1fh = feature_missing(display, FEATURE_COMMANDS) ?
			      "\nOr it lacks command 1FH; try the overlay's no_area_write." :
			      "\nOr it lacks command 1FH; run this as root to tell.";

	switch (doctor_ask("Do you see TEST at the top left, in a frame along all four edges?",
			   ANSWERS("yes", "nothing at all", "stray letters or dots",
				   "TEST, but the frame is cut off or does not follow the edges",
				   "TEST, but upside down"))) {
	case 1:
		doctor_pass("test card", "the link, the size and the rotation are right");
		doctor_fact("test_card", "right");
		return true;
	case 2:
		doctor_fail("test card", "the glass is dark",
			    format("Check the 5 V supply%s.\n%s",
				   display_number(display, "verified") ? "" :
				   ", the level shifter and the jumpers", picture_advice(display)));
		break;
	case 3:
		doctor_fail("test card", "the picture is garbled",
			    format("%s%s", picture_advice(display), maybe_1fh ? try_1fh : ""));
		break;
	case 4:
		doctor_fail("test card", format("the glass is not %ux%u dots", display->part.width,
						display->part.height),
			    "Set model= to the part number that is printed on the module.");
		break;
	case 5:
		doctor_fail("test card", "the module is mounted the other way up",
			    display->rotated ? "Remove rotate=180." : "Add rotate=180.");
		break;
	default:
		doctor_note("test card", "nobody has confirmed what the glass shows");
		doctor_fact("test_card", "unseen");
	}

	return false;
}

static void area_write(u8 left, u8 top, u8 right, u8 bottom, unsigned int lit, unsigned int dark)
{
	u8 bytes[5 + 2 * SIDE] = { K610_AREA_WRITE, left, top, right, bottom };

	memset(bytes + 5, 0xff, lit);
	glass_command(bytes, 5 + lit + dark);
}

/* The user's answers so far, which decide what the survey may try */
static bool card_is_right, has_area_write;

/* To a module without 1FH, each of these bytes is a letter or a harmless move of the cursor. */
static void check_area_write(const struct display *display)
{
	bool avoided = display_property(display, "noritake,no-area-write");
	unsigned int answer;

	wipe(display);
	SEND(K610_CURSOR, 0, 7);
	area_write(8, 8, 29, 13, 22, 0);
	answer = doctor_ask("Is there now one solid bar, and nothing else?",
			    ANSWERS("yes", "no: letters, nothing, or something else"));
	if (!answer)
		return;

	has_area_write = answer == 1;
	doctor_fact("area_write", has_area_write ? "yes" : "no");
	if (has_area_write)
		doctor_pass("command 1FH", "it works");
	else if (avoided)
		doctor_pass("command 1FH", "the module lacks it, and the driver does without");
	else
		doctor_fail("command 1FH", "the module lacks it, so text works and pictures do not",
			    "Add no_area_write to the overlay's parameters. It costs no speed.");
}

void check_patterns(const struct display *display)
{
	card_is_right = check_test_card(display);
	if (card_is_right && takes_k610_commands(display) &&
	    vfd_part_has(&display->part, VFD_HAS_AREA_WRITE))
		check_area_write(display);
}

/*
 * Asks @question, and records @yes_means or @no_means as the fact @name. @no words the second
 * answer.
 */
static void survey(const char *name, const char *question, const char *yes_means,
		   const char *no, const char *no_means)
{
	unsigned int answer = doctor_ask(question, ANSWERS("yes", format("no: %s", no),
							   "no: something else"));

	doctor_fact(name, ANSWERS("unseen", yes_means, no_means, "other")[answer]);
}

/* Asks how the module ordered a square's 32 bytes, of which the first 16 were lit. */
static void survey_order(const char *name)
{
	survey(name, "Is the block wider than it is tall?", "bands",
	       "it is taller than it is wide", "columns");
}

static void probe_area_write(const struct display *display)
{
	wipe(display);
	area_write(0, 0, SIDE - 1, SIDE - 1, SIDE, SIDE);
	survey_order("area_write_order");

	wipe(display);
	SEND(K610_SET_AREA, 0, 4, SIDE - 1, 11);
	area_write(SIDE, 4, 2 * SIDE - 1, 11, SIDE, 0);
	survey("area_write_unaligned", "Is the bar straight and even?", "exact",
	       "it has a step in the middle", "shifted");
}

/*
 * Has the module draw a line, then inverts the dots nearest to the ideal line. A match is all
 * dark.
 */
static void probe_line(const struct display *display)
{
	const u8 right = 21, bottom = 9;
	struct vfd_dots nearest = { };

	wipe(display);
	SEND(K610_CURSOR, 0, 0, K610_ESC, K610_LINE, right, bottom);
	canvas_line(&nearest, 0, 0, right, bottom);
	for (u8 x = 0; x <= right; x++)
		for (u8 y = 0; y <= bottom; y++)
			if (vfd_dot(&nearest, x, y))
				SEND(K610_INVERT_AREA, x, y, x, y);
	survey("draw_line", "Is every dot dark?", "nearest dots", "a few are lit", "other dots");
}

static void probe_pen(const struct display *display)
{
	wipe(display);
	SEND(K610_SET_AREA, 0, 0, SIDE - 1, SIDE - 1,
	     K610_WRITE_MODE, display->part.write_mode | PEN_XOR,
	     K610_SET_AREA, 2, 2, SIDE - 3, SIDE - 3,
	     K610_WRITE_MODE, display->part.write_mode);
	survey("area_pen", "Is the square solid?", "ignored", "it is hollow", "obeyed");
}

static void probe_pattern(const struct display *display)
{
	wipe(display);
	glass_set("window1/flash", "0");
	glass_set("window1/area", format("0 0 %d %d", SIDE, SIDE));
	glass_set("window1/mode", "pattern");
	glass_set("window1/pattern_data", format("%s%032d", "ffffffffffffffffffffffffffffffff", 0));
	glass_set("window1/pattern", "user");
	glass_set("window1/visible", "1");
	doctor_wait(display);
	survey_order("pattern_order");
	glass_set("window1/visible", "0");
}

/*
 * The driver replays all users' commands when more are written, so leave them ending in a dark
 * glass.
 */
void end_patterns(const struct display *display)
{
	if (takes_k610_commands(display)) {
		wipe(display);
		SEND(K610_HOME);
	}
}

void probe_unknowns(const struct display *display)
{
	if (!card_is_right || !doctor_may_ask() || !takes_k610_commands(display))
		return;

	doctor_note("survey", "the display works. The last questions have no wrong answer.\n"
		    "They are about what its datasheet leaves open.");
	if (has_area_write)
		probe_area_write(display);
	probe_pen(display);
	if (vfd_part_has(&display->part, VFD_HAS_WINDOWS)) {
		probe_line(display);
		if (!feature_missing(display, FEATURE_EFFECTS))
			probe_pattern(display);
	}
}
