// SPDX-License-Identifier: GPL-2.0
/* vfdctl text: uses the text node for the module's fonts. Other fonts and layers are pictures. */
#include "display/hidden.h"
#include "display/target.h"
#include "pictures/canvas.h"
#include "screen/scene.h"
#include "text/escape.h"
#include "text/text.h"
#include "text/typeset.h"

enum { AT, ERASE, ALIGN, NO_WRAP, FONT, SPACING, AREA };

static struct cli_option options[] = {
	[AT] = { "at", 0, "COLUMN,ROW", .help = "start there, from 0,0, and keep the other text" },
	[ERASE] = { "erase", 'e', .help = "with --at, blank the rest of each line" },
	[ALIGN] = { "align", 0, "HOW", .help = "left (default), center or right" },
	[NO_WRAP] = { "no-wrap", .help = "cut long lines instead of wrapping them" },
	[FONT] = { "font", 'f', "FONT", "5x7, 10x14, sans:size=20, a file, ...", .file = "font" },
	[SPACING] = { "spacing", 0, "DOTS", "between characters", .file = "spacing" },
	[AREA] = { "area", 'a', "X,Y,W,H", "leave the rest to a picture; or none", .file = "area" },
	{ }
};

/**
 * struct job - what the command line asks for
 * @target: where the text goes
 * @text: the text
 * @at: its first column and row
 * @halves: 0 to put each line on the left, 1 in the middle, 2 on the right
 */
struct job {
	struct target target;
	struct text text;
	unsigned int at[2];
	unsigned int halves;
};

static void require_room(const struct job *job, unsigned int columns, unsigned int rows)
{
	if (options[AT].value && (job->at[0] >= columns || job->at[1] >= rows))
		die("--at %s is outside the %u columns and %u rows", options[AT].value, columns,
		    rows);
}

static void require_utf8(const struct display *display, const struct text *text)
{
	if (!display_has(display, "text/codepage") ||
	    !strcmp(display_choice(display, "text/codepage"), "auto"))
		return;

	for (unsigned int i = 0; i < text->len; i++)
		if (text->chars[i] >= 0x80)
			die("%s takes only ASCII from vfdctl until its text/codepage is auto",
			    display->name);
}

/* Builds the layout from the options, for --output, where no driver holds these settings. */
static struct vfd_layout layout_from_options(const struct target *target)
{
	const struct vfd_part *part = &target->display.part;
	struct vfd_layout layout = {
		.part = part,
		.font = parse_cell_font(options[FONT].value ?: "5x7", part->fonts),
		.spacing = parse_int("--spacing", options[SPACING].value ?: "1", 1,
				     part->series->max_spacing),
		.split = true,
		.area = display_parse_area(&target->display, options[AREA].value),
	};

	if (vfd_layout_fit(&layout))
		die("the area has no room for a character of %s", layout.font->name);

	return layout;
}

/* Returns the bytes for the text node: the user's text, with escapes that position each line. */
static const char *compose(const struct job *job, const struct vfd_layout *layout,
			   struct typesetter *setter)
{
	unsigned int room = layout->columns - job->at[0], pitch = layout->font->width + 1;
	/* The newline ends any escape that the charlcd core still has open. */
	const char *out = options[AT].value ? "" : "\n\f";
	unsigned int row = job->at[1], used;
	struct line line = { };

	setter->width = room * pitch - setter->face->gap;
	typeset_line(setter, &line);
	do {
		const char *cells = text_as_cells(line.chars, line.len, &used);

		used = min(used, room);
		if (options[ERASE].value)
			out = format("%s\033[Lx%uy%u;\033[Lk", out, job->at[0], row);
		out = format("%s\033[Lx%uy%u;%s", out, job->at[0] + (room - used) * job->halves / 2,
			     row, cells);
	} while (++row < layout->rows && typeset_line(setter, &line));

	return out;
}

/*
 * Draws what the driver will show for @bytes, using the driver's own glyphs in place of the
 * ROM's.
 */
static void preview(const char *bytes, const struct vfd_layout *layout, struct vfd_dots *dots)
{
	static struct vfd_scene scene;
	static struct vfd_text text;

	vfd_text_init(&text, layout->part);
	vfd_text_set_layout(&text, *layout);
	vfd_escape_write(&(struct vfd_escape){ }, &text, (const u8 *)bytes, strlen(bytes));
	vfd_scene_add_text(&scene, &text, &(struct vfd_text_view){ .as_dots = true });
	*dots = scene.dots;
}

static void show_as_cells(struct job *job, struct typesetter *setter)
{
	const struct display *display = &job->target.display;
	bool live = !job->target.output;
	struct vfd_layout layout;
	struct cell_face cells;
	struct vfd_dots dots;
	const char *bytes, *owner = NULL;
	int fd = -1;

	if (live) {
		require_utf8(display, &job->text);
		fd = display_open_text(display);
		owner = screen_owner(display);
		settings_apply(display, "text", options);
	}
	layout = live ? display_layout(display) : layout_from_options(&job->target);
	require_room(job, layout.columns, layout.rows);

	cell_face_init(&cells, layout.font, live && !display->rotated ? &layout : NULL);
	setter->face = &cells.face;
	bytes = compose(job, &layout, setter);
	preview(bytes, &layout, &dots);

	if (live) {
		display_print(display, fd, bytes);
		settings_keep();
		display_wait(display);
		warn_if_taken(display, owner, "text");
		warn_if_hidden(display, LEVEL_TEXT, &dots);
	} else {
		target_show(&job->target, &dots, NULL);
	}

	warn_of_missing(setter->face, &job->text);
	if (setter->done < job->text.len)
		warning("not all of the text fits in %u columns and %u rows", layout.columns,
			layout.rows);
}

/* Returns the rectangle that --at replaces: only the lines and the width that the text occupies. */
static struct vfd_rect replaced_by(const struct typesetter *setter, const struct vfd_rect *room,
				   unsigned int halves)
{
	struct vfd_rect part = *room;
	int width, height;

	typeset_measure(*setter, room->height, &width, &height);
	part.height = min_t(int, room->height, max(height, setter->face->height));
	if (!options[ERASE].value && width < setter->width) {
		part.x += (setter->width - width) * halves / 2;
		part.width = width;
	}

	return part;
}

static void show_as_picture(struct job *job, struct typesetter *setter)
{
	struct vfd_rect room = display_parse_area(&job->target.display, options[AREA].value);
	const char *font = options[FONT].value ?: "5x7";
	struct typeface *face = typeface_open(font, room.height, &job->text);
	unsigned int column = max(typeface_width_of(face, '0'), 1);
	struct vfd_dots dots = { };
	struct bitmap *bitmap;
	bool whole;

	if (options[SPACING].value)
		bad_usage("--spacing is only for the module's own fonts, and not for a layer");
	require_room(job, room.width / column, max(room.height / face->height, 1));
	room.x += job->at[0] * column;
	room.width -= job->at[0] * column;
	room.y += job->at[1] * face->height;
	room.height -= job->at[1] * face->height;

	setter->face = face;
	setter->width = room.width;
	bitmap = bitmap_new(room.width, room.height);
	/* Centre a font that is too high, so that it is cut equally at the top and the bottom. */
	whole = typeset(*setter, bitmap, 0, 0, job->halves + 3 * (face->height > bitmap->height));
	canvas_bitmap(&dots, room.x, room.y, bitmap);
	free(bitmap);

	if (options[AT].value)
		room = replaced_by(setter, &room, job->halves);
	target_show(&job->target, &dots, &room);

	warn_of_missing(face, &job->text);
	if (!whole)
		warning("not all of the text fits; a smaller size would show more");
}

static int run(char **operands)
{
	static struct job job;
	struct typesetter setter = { .text = &job.text, .cut = options[NO_WRAP].value };

	job.halves = parse_choice("--align", options[ALIGN].value ?: "left", "left center right");
	if (options[AT].value)
		parse_list("--at", options[AT].value, "COLUMN,ROW", job.at);
	else if (options[ERASE].value)
		bad_usage("--erase goes only with --at; without that, all other text goes");
	parse_text(&job.text, operands);
	target_open(&job.target);

	if (job.target.layer.name && options[AT].value)
		bad_usage("a layer is replaced as a whole, so place it with --area and not --at");

	if (!job.target.layer.name &&
	    (!options[FONT].value || names_cell_font(options[FONT].value)))
		show_as_cells(&job, &setter);
	else
		show_as_picture(&job, &setter);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.operands = "TEXT...",
	.summary = "Show text, in the module's font or in any other",
	.details = "A TEXT of - reads standard input. Colour codes are dropped.\n",
	.least = 1,
	.most = ANY_NUMBER,
	.options = { options, layer_options, target_options },
	.run = run,
};
