// SPDX-License-Identifier: GPL-2.0
/*
 * Rewrites a BDF font in the strict form that FreeType needs, and in Unicode. Many font editors
 * and scripts leave out lines of the header, count wrongly, or add lines of their own.
 */
#include "plugins/fonts.h"

#define NOT_GIVEN	INT_MIN
/* No font has a larger ascent or descent than this, and so their sum cannot overflow. */
#define LARGEST		10000

/**
 * struct header - the parts of a font's header that matter for drawing
 * @name: the font's name, which may end in its charset
 * @registry: the first part of the name of its charset
 * @encoding: the second part
 * @depth: the bits for each pixel
 * @box_height: the height of the box that holds all glyphs
 * @box_bottom: how far that box begins above the baseline
 * @ascent: the dots of a line that are above the baseline
 * @descent: the dots of a line that are below the baseline
 * @stand_in: the code of the glyph for characters that the font lacks
 */
struct header {
	char name[256], registry[64], encoding[64];
	int depth, box_height, box_bottom, ascent, descent, stand_in;
};

/* Returns the next line without the blanks around it, or NULL at the end of the text. */
static char *next_line(char **text)
{
	char *line = strsep(text, "\r\n");

	if (!line)
		return NULL;
	for (size_t len = strlen(line); len && isspace(line[len - 1]);)
		line[--len] = '\0';

	return (char *)skip_spaces(line);
}

static bool has_keyword(const char *line, const char *keyword)
{
	size_t len = strlen(keyword);

	return !strncmp(line, keyword, len) && (!line[len] || isspace(line[len]));
}

/* A name such as "-Misc-Fixed-...-KOI8-R" has 14 fields, of which the last two are the charset. */
static bool take_charset_from_name(struct header *header)
{
	const char *field = header->name;

	for (int i = 0; field && i < 12; i++)
		field = strchr(field + 1, '-');

	return field && *header->name == '-' &&
	       sscanf(field, "-%63[^-]-%63s", header->registry, header->encoding) == 2;
}

/* Returns whether @line is one of those that matter. */
static bool read_header_line(struct header *header, char *line)
{
	for (char *quote = line; (quote = strchr(quote, '"'));)
		*quote = ' ';

	return sscanf(line, "FONT%*[ \t]%255[^\n]", header->name) == 1 ||
	       sscanf(line, "SIZE %*d %*d %*d %d", &header->depth) == 1 ||
	       sscanf(line, "FONTBOUNDINGBOX %*d %4d %*d %4d", &header->box_height,
		      &header->box_bottom) == 2 ||
	       sscanf(line, "FONT_ASCENT %d", &header->ascent) == 1 ||
	       sscanf(line, "FONT_DESCENT %d", &header->descent) == 1 ||
	       sscanf(line, "DEFAULT_CHAR %d", &header->stand_in) == 1 ||
	       sscanf(line, "CHARSET_REGISTRY %63s", header->registry) == 1 ||
	       sscanf(line, "CHARSET_ENCODING %63s", header->encoding) == 1;
}

/* Reads up to the first glyph. Returns false if the font has no glyph. */
static bool read_header(struct header *header, char **text)
{
	char *line;

	*header = (struct header){
		.depth = 1, .ascent = NOT_GIVEN, .descent = NOT_GIVEN, .stand_in = -1
	};
	while ((line = next_line(text)) && !has_keyword(line, "STARTCHAR"))
		read_header_line(header, line);

	if (!*header->registry)
		take_charset_from_name(header);
	if (header->ascent == NOT_GIVEN)
		header->ascent = header->box_height + header->box_bottom;
	if (header->descent == NOT_GIVEN)
		header->descent = -header->box_bottom;
	header->ascent = min(max(header->ascent, 1), LARGEST);
	header->descent = min(max(header->descent, 0), LARGEST);

	return line;
}

static void write_header(FILE *to, const struct header *header, const struct charset *charset,
			 unsigned int glyphs)
{
	int height = header->ascent + header->descent;
	bool unknown = charset->kind == CHARSET_UNKNOWN;

	fprintf(to, "STARTFONT 2.1\nFONT mended\nSIZE %d 72 72 %d\nFONTBOUNDINGBOX 1 %d 0 %d\n",
		height, header->depth, height, -header->descent);
	fprintf(to, "STARTPROPERTIES %d\nFONT_ASCENT %d\nFONT_DESCENT %d\nDEFAULT_CHAR %ld\n",
		5 + unknown, header->ascent, header->descent,
		max(charset_to_unicode(charset, header->stand_in), 0));
	fputs("CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n", to);
	if (unknown)
		fprintf(to, UNKNOWN_CHARSET " \"%s-%s\"\n", header->registry, header->encoding);
	fprintf(to, "ENDPROPERTIES\nCHARS %u\n", glyphs);
}

/* Copies the glyphs, and returns their number. Returns 0 if the file ends within a glyph. */
static unsigned int write_glyphs(FILE *to, char *text, const struct charset *charset)
{
	enum { BETWEEN_GLYPHS, IN_GLYPH, IN_BITMAP } state = IN_GLYPH;
	unsigned int count = 1;
	char *line;
	long code;

	fputs("STARTCHAR glyph\n", to);
	while ((line = next_line(&text))) {
		if (has_keyword(line, "STARTCHAR")) {
			fprintf(to, "%sSTARTCHAR glyph\n", state ? "ENDCHAR\n" : "");
			state = IN_GLYPH;
			count++;
		} else if (state && has_keyword(line, "ENDCHAR")) {
			fputs("ENDCHAR\n", to);
			state = BETWEEN_GLYPHS;
		} else if (state == IN_GLYPH && sscanf(line, "ENCODING %ld", &code) == 1) {
			fprintf(to, "ENCODING %ld\n", charset_to_unicode(charset, code));
		} else if (state == IN_GLYPH && has_keyword(line, "BITMAP")) {
			fputs("BITMAP\n", to);
			state = IN_BITMAP;
		} else if (state == IN_GLYPH ?
			   has_keyword(line, "DWIDTH") || has_keyword(line, "BBX") :
			   state == IN_BITMAP && isxdigit(*line) && !has_keyword(line, "COMMENT")) {
			fprintf(to, "%s\n", line);
		}
	}
	fputs("ENDFONT\n", to);

	return state == BETWEEN_GLYPHS ? count : 0;
}

/* Returns the mended font, which the caller frees; or NULL if @text is no font. Spoils @text. */
char *bdf_mend(char *text, size_t *len)
{
	char *glyphs, *mended = NULL;
	struct charset charset;
	struct header header;
	unsigned int count;
	FILE *to;

	if (!read_header(&header, &text))
		return NULL;

	charset = charset_open(header.registry, header.encoding);
	to = allocated(open_memstream(&glyphs, len));
	count = write_glyphs(to, text, &charset);
	fclose(to);

	if (count) {
		to = allocated(open_memstream(&mended, len));
		write_header(to, &header, &charset, count);
		fputs(glyphs, to);
		fclose(to);
	}
	free(glyphs);
	charset_close(&charset);

	return mended;
}
