// SPDX-License-Identifier: GPL-2.0
/* Works out which font a user's name for it means: a file, or a pattern of fontconfig. */
#include "cli.h"
#include "plugins/fonts.h"

#define MOST_SIZE		256
#define GENERIC_FAMILIES	"sans", "sansserif", "serif", "mono", "monospace"

FT_Face font_open_listed(const FcPattern *font)
{
	FcChar8 *path;
	int index = 0;

	FcPatternGetInteger(font, FC_INDEX, 0, &index);

	if (FcPatternGetString(font, FC_FILE, 0, &path))
		return NULL;

	return font_file_open((char *)path, index);
}

/*
 * Returns all of the system's fonts, with the best match for @pattern first. This reads each font
 * directory's own cache, because Debian's configuration hides all bitmap fonts.
 */
FcFontSet *font_rank(FcPattern *pattern)
{
	FcStrList *directories = FcConfigGetFontDirs(NULL);
	FcFontSet *all = allocated(FcFontSetCreate()), *ranking;
	FcResult result;
	FcChar8 *path;

	while (directories && (path = FcStrListNext(directories))) {
		FcCache *cache = FcDirCacheRead(path, FcFalse, NULL);
		FcFontSet *fonts;

		if (!cache)
			continue;
		fonts = allocated(FcCacheCopySet(cache));
		for (int i = 0; i < fonts->nfont; i++)
			FcFontSetAdd(all, FcPatternDuplicate(fonts->fonts[i]));
		FcFontSetDestroy(fonts);
		FcDirCacheUnload(cache);
	}
	if (directories)
		FcStrListDone(directories);

	FcConfigSubstitute(NULL, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	ranking = FcFontSetSort(NULL, &all, 1, pattern, FcFalse, NULL, &result);
	FcFontSetDestroy(all);

	return ranking ?: allocated(FcFontSetCreate());
}

/* Returns @family in lower case without spaces and hyphens, for comparing names. */
static char *family_key(const FcChar8 *family)
{
	char *key = format("%s", family), *to = key;

	for (; *family; family++)
		if (*family != ' ' && *family != '-')
			*to++ = tolower(*family);
	*to = '\0';

	return key;
}

static bool is_of_family(const FcPattern *font, const char *key)
{
	static const char *const generics[] = { GENERIC_FAMILIES };
	FcChar8 *family;

	for (size_t i = 0; i < ARRAY_SIZE(generics); i++)
		if (!strcmp(key, generics[i]))
			return true;
	for (int i = 0; !FcPatternGetString(font, FC_FAMILY, i, &family); i++)
		if (!strcmp(key, family_key(family)))
			return true;

	return false;
}

/* Exits unless the best match has the right family, since fontconfig matches any name. */
void font_check_family(const FcPattern *asked, const FcFontSet *ranking, const char *name)
{
	bool named = false, found = false;
	FcChar8 *family;

	if (!ranking->nfont)
		die("no font is installed; Debian's package fonts-dejavu-core has some");

	for (int i = 0; !FcPatternGetString(asked, FC_FAMILY, i, &family); i++) {
		named = true;
		found |= is_of_family(ranking->fonts[0], family_key(family));
	}
	if (named && !found)
		bad_usage("no font goes by \"%s\". Give a size such as 5x7, a file, or a family\n"
			  "from \"fc-list : family\", as in \"DejaVu Sans:bold:size=20\"", name);
}

/* Returns the file that the name begins with, or NULL if it is a pattern. */
const char *font_file_in(const char *name)
{
	static const char *const endings[] = { ".ttf", ".ttc", ".otf", ".otb", ".bdf", ".pcf" };
	const char *file = exists(name) ? name : format("%.*s", (int)strcspn(name, ":"), name);

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (strcasestr(file, endings[i]))
			return file;

	return strchr(file, '/') ? file : NULL;
}

/* Removes the size from @pattern and returns it, or 0 if it has none. A point counts as one dot. */
int font_take_size(FcPattern *pattern, const char *name)
{
	double size;

	if (FcPatternGetDouble(pattern, FC_PIXEL_SIZE, 0, &size) &&
	    FcPatternGetDouble(pattern, FC_SIZE, 0, &size)) {
		if (strcasestr(name, "size"))
			bad_usage("the size in \"%s\" is not a number", name);
		return 0;
	}
	if (!(size >= LEAST_SIZE && size <= MOST_SIZE))
		bad_usage("a font's size must be from %d to %d dots", LEAST_SIZE, MOST_SIZE);
	FcPatternDel(pattern, FC_PIXEL_SIZE);
	FcPatternDel(pattern, FC_SIZE);

	return size + 0.5;
}
