// SPDX-License-Identifier: GPL-2.0
/*
 * The system's fonts: found by fontconfig, ordered and shaped by Raqm, and drawn by
 * FreeType. Pango would do all three, but takes no BDF or PCF font.
 */
#include <freetype/ftbdf.h>
#include <freetype/tttables.h>
#include <freetype/tttags.h>
#include <fribidi.h>
#include <hb.h>
#include <raqm.h>
#include <unistd.h>

#include "cli.h"
#include "plugins/fonts.h"
#include "text/cells.h"
#include "text/typeface.h"

#define LOAD_FLAGS	FT_LOAD_TARGET_MONO

#define ARABIC_PAGE		0x06
#define VARIATION_SELECTOR	0xfe0f
#define FIRST_SKIN_TONE		0x1f3fb
#define SKIN_TONES		5

/* One file at one size. @baseline counts from the top of the line that the font states. */
struct font {
	FT_Face ft;
	int baseline;
	bool tried;
};

/**
 * struct system_face - a system font, and the fallback fonts for characters that it lacks
 * @face: the interface to the rest of the program
 * @first: the font that the user asked for
 * @size: its size in dots
 * @stated_height: the height of a line, as the font states it
 * @lowered: how far all baselines move down for the present text, or up if it is negative
 * @pattern: the user's request, as a fontconfig pattern
 * @ranking: all the system's fonts, the best match for @pattern first; NULL until needed
 * @others: one entry for each font of @ranking, opened on demand
 */
struct system_face {
	struct typeface face;
	struct font first;
	int size, stated_height, lowered;
	FcPattern *pattern;
	FcFontSet *ranking;
	struct font *others;
};

/* FreeType and HarfBuzz count in 64ths of a dot. */
static int dots(long units)
{
	return (units + 32) >> 6;
}

static int ascent(FT_Face ft)
{
	return dots(FT_IS_SCALABLE(ft) ? FT_MulFix(ft->ascender, ft->size->metrics.y_scale) :
					 ft->size->metrics.ascender);
}

static int descent(FT_Face ft)
{
	return dots(FT_IS_SCALABLE(ft) ? FT_MulFix(-ft->descender, ft->size->metrics.y_scale) :
					 -ft->size->metrics.descender);
}

/* A bitmap font gets the nearest size that it has. */
static void set_size(FT_Face ft, int size)
{
	int best = 0;

	if (FT_IS_SCALABLE(ft)) {
		FT_Set_Pixel_Sizes(ft, 0, size);
		return;
	}

	for (int i = 1; i < ft->num_fixed_sizes; i++)
		if (abs(dots(ft->available_sizes[i].y_ppem) - size) <
		    abs(dots(ft->available_sizes[best].y_ppem) - size))
			best = i;
	FT_Select_Size(ft, best);
}

/* Sets and returns the largest size whose line fits in @height, but no less than @least. */
static int fit_line(FT_Face ft, int height, int least)
{
	int size = max(height, least);

	for (set_size(ft, size); size > least && ascent(ft) + descent(ft) > height;)
		set_size(ft, --size);

	return size;
}

static void rank_fonts(struct system_face *own)
{
	own->ranking = font_rank(own->pattern);
	own->others = allocated(calloc(own->ranking->nfont + 1, sizeof(*own->others)));
}

/*
 * Opens a fallback font as large as the line allows, and moves its baseline to keep it in the
 * line.
 */
static void open_fallback(struct system_face *own, const FcPattern *listed, struct font *font)
{
	int height = own->stated_height;
	FT_Face ft = font_open_listed(listed);

	font->tried = true;
	if (!ft)
		return;

	fit_line(ft, height, own->size);
	if (FT_HAS_COLOR(ft) || (!FT_IS_SCALABLE(ft) && ascent(ft) + descent(ft) > height)) {
		FT_Done_Face(ft);
		return;
	}

	font->ft = ft;
	font->baseline = own->first.baseline;
	if (ascent(ft) + descent(ft) <= height)
		font->baseline = min(max(font->baseline, ascent(ft)), height - descent(ft));
}

/*
 * Whether a font's glyph for @ch is only a box that stands in for the character. Unifont has such
 * a box for each code that Unicode has not assigned. For the private codes, which icon fonts use,
 * Unifont Sample has boxes too, and Unifont CSUR has the letters of invented scripts.
 */
static bool is_stand_in(const char *family, u32 ch, bool is_fallback)
{
	hb_unicode_general_category_t kind =
		hb_unicode_general_category(hb_unicode_funcs_get_default(), ch);

	if (!family || !strcasestr(family, "Unifont"))
		return false;

	return kind == HB_UNICODE_GENERAL_CATEGORY_UNASSIGNED ||
	       (kind == HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE &&
		(is_fallback || strcasestr(family, "Sample")));
}

static struct font *font_for(struct system_face *own, u32 ch)
{
	FT_Face first = own->first.ft;

	if (FT_Get_Char_Index(first, ch) && !is_stand_in(first->family_name, ch, false))
		return &own->first;
	if (!own->ranking)
		rank_fonts(own);

	for (int i = 0; i < own->ranking->nfont; i++) {
		FcCharSet *chars;

		if (FcPatternGetCharSet(own->ranking->fonts[i], FC_CHARSET, 0, &chars) ||
		    !FcCharSetHasChar(chars, ch))
			continue;
		if (!own->others[i].tried)
			open_fallback(own, own->ranking->fonts[i], &own->others[i]);
		if (own->others[i].ft && !is_stand_in(own->others[i].ft->family_name, ch, true))
			return &own->others[i];
	}

	return NULL;
}

static bool has(struct typeface *face, u32 ch)
{
	return font_for((struct system_face *)face, ch);
}

static bool is_rtl(const struct line *paragraph)
{
	FriBidiCharType types[TEXT_MAX];

	fribidi_get_bidi_types(paragraph->chars, paragraph->len, types);

	return fribidi_get_par_direction(types, paragraph->len) == FRIBIDI_PAR_RTL;
}

static void draw_glyph(FT_Face ft, unsigned int index, struct bitmap *to, int x, int baseline)
{
	const FT_Bitmap *shape = &ft->glyph->bitmap;
	unsigned int bits;

	if (FT_Load_Glyph(ft, index, LOAD_FLAGS | FT_LOAD_RENDER))
		return;

	/* In a grey bitmap, a pixel is lit if its top bit is set. */
	bits = shape->pixel_mode == FT_PIXEL_MODE_MONO ? 1 :
	       shape->pixel_mode == FT_PIXEL_MODE_GRAY2 ? 2 :
	       shape->pixel_mode == FT_PIXEL_MODE_GRAY4 ? 4 : 8;
	for (int row = 0; row < (int)shape->rows; row++)
		for (int column = 0; column < (int)shape->width; column++)
			if (shape->buffer[row * shape->pitch + column * bits / 8] &
			    0x80 >> column * bits % 8)
				bitmap_set(to, x + ft->glyph->bitmap_left + column,
					   baseline - ft->glyph->bitmap_top + row);
}

/* Looks for "arab" in the list of scripts at the start of the font's GSUB table. */
static bool has_arabic_rules(FT_Face ft)
{
	FT_ULong len = 0;
	FT_Byte start[2048];

	if (FT_Load_Sfnt_Table(ft, TTAG_GSUB, 0, NULL, &len))
		return false;
	len = min(len, sizeof(start));

	return !FT_Load_Sfnt_Table(ft, TTAG_GSUB, 0, start, &len) && memmem(start, len, "arab", 4);
}

/* Shapes @line, and stores each character's font in @fonts. A mark uses the font of its letter. */
static raqm_t *shape(struct system_face *own, const struct line *line, struct font **fonts)
{
	raqm_t *raqm = allocated(raqm_create());
	u32 chars[TEXT_MAX];
	bool good, guessed_arabic = false;

	for (unsigned int i = 0; i < line->len; i++) {
		/* The glass has no skin tones, and a font would draw a swatch for one. */
		chars[i] = line->chars[i] - FIRST_SKIN_TONE < SKIN_TONES ? VARIATION_SELECTOR :
									   line->chars[i];
		fonts[i] = i && vfd_is_zero_width(chars[i]) ? fonts[i - 1] :
			   font_for(own, chars[i]);
		if (!fonts[i])
			fonts[i] = &own->first;
		guessed_arabic |= chars[i] >> 8 == ARABIC_PAGE && !has_arabic_rules(fonts[i]->ft);
	}

	good = raqm_set_text(raqm, chars, line->len);
	for (unsigned int i = 0; i < line->len; i++)
		good &= raqm_set_freetype_face_range(raqm, fonts[i]->ft, i, 1);
	/* Where a font has no rules, HarfBuzz 6 makes up ligatures with the wrong letters. */
	if (guessed_arabic)
		good &= raqm_add_font_feature(raqm, "-rlig", -1);

	if (!good || !raqm_set_freetype_load_flags(raqm, LOAD_FLAGS) ||
	    !raqm_set_par_direction(raqm, line->rtl ? RAQM_DIRECTION_RTL :
							    RAQM_DIRECTION_LTR) ||
	    !raqm_layout(raqm))
		die("the text cannot be laid out in this font");

	return raqm;
}

static int draw(struct typeface *face, const struct line *line, struct bitmap *to, int x, int y)
{
	static struct font *fonts[TEXT_MAX];
	struct system_face *own = (struct system_face *)face;
	raqm_glyph_t *glyph;
	int width = 0;
	size_t count;
	raqm_t *raqm;

	if (!line->len)
		return 0;

	raqm = shape(own, line, fonts);
	y += own->lowered;
	for (glyph = raqm_get_glyphs(raqm, &count); glyph && count--; glyph++) {
		if (to)
			draw_glyph(glyph->ftface, glyph->index, to,
				   x + width + dots(glyph->x_offset),
				   y + fonts[glyph->cluster]->baseline - dots(glyph->y_offset));
		width += dots(glyph->x_advance);
	}
	raqm_destroy(raqm);

	return width;
}

/* Widens @top and @bottom, which count down from the top of the stated line, to hold a glyph. */
static void cover_glyph(const struct font *font, u32 ch, int *top, int *bottom)
{
	FT_GlyphSlot glyph = font->ft->glyph;

	if (FT_Load_Char(font->ft, ch, LOAD_FLAGS) || !glyph->bitmap.rows || isspace(min(ch, 0x7f)))
		return;

	*top = min(*top, font->baseline - glyph->bitmap_top);
	*bottom = max(*bottom, font->baseline - glyph->bitmap_top + (int)glyph->bitmap.rows);
}

static void warn_of_charset(FT_Face ft, const struct text *text)
{
	BDF_PropertyRec charset;

	if (!text || FT_Get_BDF_Property(ft, UNKNOWN_CHARSET, &charset))
		return;

	for (unsigned int i = 0; i < text->len; i++) {
		if (text->chars[i] >= 0x80 && FT_Get_Char_Index(ft, text->chars[i])) {
			warning("the font's charset %s is unknown, so some letters may be wrong",
				charset.u.atom);
			return;
		}
	}
}

/*
 * Many bitmap fonts state a wrong ascent or descent. So the line grows to hold the glyphs of @text,
 * or of ASCII if that is NULL. If the line is then higher than @room, it shrinks to those glyphs.
 */
static void prepare(struct typeface *face, const struct text *text, int room)
{
	struct system_face *own = (struct system_face *)face;
	int top = INT_MAX, bottom = INT_MIN;

	warn_of_charset(own->first.ft, text);
	if (FT_IS_SCALABLE(own->first.ft))
		return;

	for (unsigned int i = 0; i < (text ? text->len : 0x7f); i++) {
		u32 ch = text ? text->chars[i] : i;

		if (ch >= ' ' && FT_Get_Char_Index(own->first.ft, ch))
			cover_glyph(&own->first, ch, &top, &bottom);
	}
	if (top > bottom || max(bottom, own->stated_height) - min(top, 0) <= room) {
		top = min(top, 0);
		bottom = max(bottom, own->stated_height);
	}

	own->lowered = -top;
	face->height = bottom - top;
}

static void close_face(struct typeface *face)
{
	struct system_face *own = (struct system_face *)face;

	for (int i = 0; own->ranking && i < own->ranking->nfont; i++)
		if (own->others[i].ft)
			FT_Done_Face(own->others[i].ft);
	if (own->ranking)
		FcFontSetDestroy(own->ranking);
	FT_Done_Face(own->first.ft);
	FcPatternDestroy(own->pattern);
	free(own->others);
	free(own);
}

static FT_Face open_pattern(struct system_face *own, const char *name)
{
	FcPattern *asked = allocated(FcPatternDuplicate(own->pattern));

	rank_fonts(own);
	font_check_family(asked, own->ranking, name);
	FcPatternDestroy(asked);

	return font_open_listed(own->ranking->fonts[0]);
}

struct typeface *font_open(const char *name, int line_height)
{
	struct system_face *own = allocated(calloc(1, sizeof(*own)));
	const char *file = font_file_in(name);
	const char *properties = file ? name + strlen(file) : name;
	FT_Face ft;

	own->pattern = FcNameParse((const FcChar8 *)skip_spaces(properties));
	if (!own->pattern || !*name)
		bad_usage("\"%s\" is not a font's pattern, such as \"sans:bold:size=20\"", name);
	own->size = font_take_size(own->pattern, properties);
	FcPatternAddDouble(own->pattern, FC_PIXEL_SIZE, own->size ?: line_height);

	if (file && access(file, R_OK))
		die("cannot read %s: %m", file);
	ft = file ? font_file_open(file, 0) : open_pattern(own, name);
	if (!ft)
		die("%s is not a TrueType, OpenType, BDF or PCF font", file ?: name);

	if (own->size)
		set_size(ft, own->size);
	else
		own->size = fit_line(ft, line_height, LEAST_SIZE);
	if (!FT_IS_SCALABLE(ft))
		own->size = ascent(ft) + descent(ft);

	own->first = (struct font){ .ft = ft, .baseline = ascent(ft) };
	own->stated_height = max(ascent(ft) + descent(ft), 1);
	own->face = (struct typeface){
		.height = own->stated_height,
		.draw = draw,
		.has = has,
		.is_rtl = is_rtl,
		.prepare = prepare,
		.close = close_face,
	};

	return &own->face;
}
