// SPDX-License-Identifier: GPL-2.0
/*
 * Checks the images that an SVG links to or embeds. librsvg leaves out an image that it cannot
 * load without saying so, and decodes an embedded image however large it is.
 */
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <libxml/xmlreader.h>

#include "plugins/svg.h"

/* The limits for an SVG that is embedded in another, and for a compressed SVG once it is whole */
#define MOST_DEPTH	4
#define MOST_BYTES	(256 << 20)

/* How much of a link a message quotes */
#define QUOTED_LEN	80

/**
 * struct survey - what has been found in one file
 * @image: the file
 * @depth: how many SVGs enclose the part that is being read
 * @pixels: the sum of the sizes of the embedded images
 * @has_size: the size of the present embedded image is known
 * @omitted: the number of links that will not be drawn
 * @first_omitted: the first of those links
 */
struct survey {
	const struct image *image;
	unsigned int depth;
	uint64_t pixels;
	bool has_size;
	unsigned int omitted;
	const char *first_omitted;
};

static void survey_svg(struct survey *survey, const u8 *bytes, size_t len);

static void omit(struct survey *survey, const char *what)
{
	if (!survey->omitted++)
		survey->first_omitted = what;
}

static void on_size(GdkPixbufLoader *loader, int width, int height, struct survey *survey)
{
	survey->has_size = true;
	survey->pixels += (uint64_t)width * height;
	if (survey->pixels > IMAGE_MAX_PIXELS)
		die("%s embeds an image of %dx%d pixels, which takes it over the limit of %s",
		    survey->image->name, width, height, "64 megapixels");

	/* With a size of 0, the loader decodes nothing. */
	gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void survey_bitmap(struct survey *survey, const u8 *bytes, size_t len)
{
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new();

	survey->has_size = false;
	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), survey);
	gdk_pixbuf_loader_write(loader, bytes, len, NULL);
	gdk_pixbuf_loader_close(loader, NULL);
	g_object_unref(loader);

	if (!survey->has_size)
		omit(survey, "an embedded image that cannot be read");
}

/* @link has the form "data:TYPE,BYTES" or "data:TYPE;base64,BYTES". */
static void survey_embedded(struct survey *survey, const char *link)
{
	size_t type_len = strcspn(link, ","), len;
	const char *data = link + type_len + !!link[type_len];
	GBytes *unescaped = g_uri_unescape_bytes(data, -1, NULL, NULL);
	char *type = g_ascii_strdown(link, type_len);
	GString *bytes = g_string_new(unescaped ? NULL : data);

	if (unescaped) {
		g_string_append_len(bytes, g_bytes_get_data(unescaped, NULL),
				    g_bytes_get_size(unescaped));
		g_bytes_unref(unescaped);
	}
	len = bytes->len;
	if (strstr(type, "base64") && len > 1)
		g_base64_decode_inplace(bytes->str, &len);

	if (strstr(type, "svg") || memmem(bytes->str, len, "<svg", 4))
		survey_svg(survey, (u8 *)bytes->str, len);
	else
		survey_bitmap(survey, (u8 *)bytes->str, len);
	g_string_free(bytes, true);
	g_free(type);
}

static bool is_named(xmlTextReader *reader, const char *name)
{
	return xmlStrEqual(xmlTextReaderConstLocalName(reader), (const xmlChar *)name);
}

static void survey_element(struct survey *survey, xmlTextReader *reader)
{
	if (!is_named(reader, "image") && !is_named(reader, "feImage") &&
	    !is_named(reader, "use") && !is_named(reader, "include"))
		return;

	while (xmlTextReaderMoveToNextAttribute(reader) == 1) {
		const char *link = (const char *)xmlTextReaderConstValue(reader);

		if (!is_named(reader, "href") || !link)
			continue;
		link = skip_spaces(link);
		if (!strncasecmp(link, "data:", 5))
			survey_embedded(survey, link);
		else if (*link && *link != '#')
			omit(survey, format("the linked file \"%.*s\"", QUOTED_LEN, link));
	}
}

/* Returns what gzip has packed into @bytes, or as much of that as can be read. */
static GByteArray *unpack(const struct survey *survey, const u8 *bytes, size_t len)
{
	GZlibDecompressor *gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
	GConverterResult result = G_CONVERTER_CONVERTED;
	GByteArray *whole = g_byte_array_new();

	while (result == G_CONVERTER_CONVERTED) {
		size_t taken = 0, made = 0;
		u8 piece[4096];

		result = g_converter_convert(G_CONVERTER(gzip), bytes, len, piece, sizeof(piece),
					     G_CONVERTER_INPUT_AT_END, &taken, &made, NULL);
		bytes += taken;
		len -= taken;
		g_byte_array_append(whole, piece, made);
		if (whole->len > MOST_BYTES)
			die("%s unpacks to over %d MiB", survey->image->name, MOST_BYTES >> 20);
	}
	g_object_unref(gzip);

	return whole;
}

/* Faults in the XML are left for librsvg to report. */
static void survey_svg(struct survey *survey, const u8 *bytes, size_t len)
{
	GByteArray *whole = len && *bytes == 0x1f ? unpack(survey, bytes, len) : NULL;
	xmlTextReader *reader;

	if (++survey->depth > MOST_DEPTH)
		die("%s has SVGs within SVGs, over %d deep", survey->image->name, MOST_DEPTH);

	reader = xmlReaderForMemory((const char *)(whole ? whole->data : bytes),
				    whole ? whole->len : len, NULL, NULL,
				    XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
	while (reader && xmlTextReaderRead(reader) == 1)
		if (xmlTextReaderNodeType(reader) == XML_READER_TYPE_ELEMENT)
			survey_element(survey, reader);
	xmlFreeTextReader(reader);

	survey->depth--;
	if (whole)
		g_byte_array_unref(whole);
}

/* Exits if the embedded images are too large, and warns of images that will not be drawn. */
void svg_check_links(const struct image *image, const u8 *bytes, size_t len)
{
	struct survey survey = { .image = image };

	survey_svg(&survey, bytes, len);
	if (survey.omitted)
		warning("%s is drawn without %s%s;\n"
			"vfdctl draws only images that are embedded in an SVG as PNG or JPEG",
			image->name, survey.first_omitted,
			survey.omitted > 1 ? format(" and %u more", survey.omitted - 1) : "");
}
