// SPDX-License-Identifier: GPL-2.0
/* Opens a font's file as a face of FreeType whose characters are in Unicode. */
#include "plugins/fonts.h"

#include <freetype/ftbdf.h>

/* A byte order mark or some comments may come before a BDF font's first keyword. */
#define BDF_SIGNATURE	"STARTFONT"
#define BDF_START_LEN	4096

static FT_Library library;

static void free_bytes(void *face)
{
	free(((FT_Face)face)->generic.data);
}

/* Takes over @text, and frees it. */
static FT_Face open_bdf(char *text)
{
	size_t len;
	char *mended = bdf_mend(text, &len);
	FT_Face ft;

	free(text);
	if (!mended || FT_New_Memory_Face(library, (FT_Byte *)mended, len, 0, &ft)) {
		free(mended);
		return NULL;
	}
	ft->generic.data = mended;
	ft->generic.finalizer = free_bytes;

	return ft;
}

/* Returns the text of the file if it is a BDF font, and otherwise NULL. */
static char *read_bdf(const char *path)
{
	char start[BDF_START_LEN] = "", *text = NULL;
	FILE *file = fopen(path, "r");
	size_t size;

	if (!file)
		return NULL;

	if (fread(start, 1, sizeof(start) - 1, file) && strstr(start, BDF_SIGNATURE)) {
		rewind(file);
		if (getdelim(&text, &size, '\0', file) < 0)
			die("cannot read %s: %m", path);
	}
	fclose(file);

	return text;
}

static void write_glyph(FILE *to, FT_GlyphSlot glyph, unsigned long code)
{
	const FT_Bitmap *shape = &glyph->bitmap;

	fprintf(to, "STARTCHAR\nENCODING %lu\nDWIDTH %ld 0\nBBX %u %u %d %d\nBITMAP\n", code,
		glyph->advance.x / 64, shape->width, shape->rows, glyph->bitmap_left,
		glyph->bitmap_top - (int)shape->rows);
	for (unsigned int row = 0; row < shape->rows; row++) {
		for (unsigned int byte = 0; 8 * byte < shape->width; byte++)
			fprintf(to, "%02X", shape->buffer[row * shape->pitch + byte]);
		fputc('\n', to);
	}
	fputs("ENDCHAR\n", to);
}

/* Writes out a PCF font as BDF, because FreeType cannot change the codes of an open font. */
static char *as_bdf(FT_Face ft, const char *registry, const char *encoding)
{
	FT_UInt index;
	size_t len;
	char *text;
	FILE *to = allocated(open_memstream(&text, &len));

	FT_Select_Size(ft, 0);
	fprintf(to, "FONT_ASCENT %ld\nFONT_DESCENT %ld\nCHARSET_REGISTRY %s\nCHARSET_ENCODING %s\n",
		ft->size->metrics.ascender / 64, -ft->size->metrics.descender / 64, registry,
		encoding);
	for (FT_ULong code = FT_Get_First_Char(ft, &index); index;
	     code = FT_Get_Next_Char(ft, code, &index))
		if (!FT_Load_Glyph(ft, index, FT_LOAD_DEFAULT))
			write_glyph(to, ft->glyph, code);
	fclose(to);

	return text;
}

/* Returns NULL if the file is not a font. @index chooses one of several fonts in the file. */
FT_Face font_file_open(const char *path, int index)
{
	const char *registry, *encoding;
	char *text = read_bdf(path);
	FT_Face ft;

	if (!library && FT_Init_FreeType(&library))
		die("FreeType does not start");
	if (text)
		return open_bdf(text);

	if (FT_New_Face(library, path, index, &ft))
		return NULL;
	/* FreeType has chosen the font's map from Unicode, if there is one. */
	if (ft->charmap || !ft->num_charmaps)
		return ft;

	FT_Set_Charmap(ft, ft->charmaps[0]);
	if (FT_IS_SFNT(ft) || FT_Get_BDF_Charset_ID(ft, &encoding, &registry) || !registry ||
	    !encoding)
		return ft;

	text = as_bdf(ft, registry, encoding);
	FT_Done_Face(ft);

	return open_bdf(text);
}
