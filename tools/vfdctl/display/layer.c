// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "display/layer.h"
#include "screen/stack.h"

enum { NAME, ORDER, FOR };

struct cli_option layer_options[] = {
	[NAME] = { "layer", 0, "NAME", .help = "lie over the rest, as the layer with this name" },
	[ORDER] = { "order", 0, "N", .help = "lie over layers with a lower N; 0 (default) to 999" },
	[FOR] = { "for", 0, "SECONDS", .help = "remove the layer after this time" },
	{ }
};

const char *parse_layer_name(const char *name)
{
	if (!vfd_layer_name_is_valid(name))
		bad_usage("a layer's name needs 1 to %d of A-Z a-z 0-9 - _ . and is not \"%s\"",
			  VFD_LAYER_NAME_MAX, name);

	return name;
}

/* Returns a time in milliseconds. Only 0 gives 0, because 0 often means "never". */
unsigned int parse_seconds(const char *what, const char *value, unsigned int most_ms)
{
	double seconds = parse_real(what, value, 0, most_ms / 1000);

	return seconds ? max(lround(1000 * seconds), 1) : 0;
}

struct layer layer_from_options(void)
{
	const char *order = layer_options[ORDER].value, *seconds = layer_options[FOR].value;
	const char *name = layer_options[NAME].value;

	if (!name && (order || seconds))
		bad_usage("--order and --for go only with --layer");

	return (struct layer){
		.name = name ? parse_layer_name(name) : NULL,
		.order = parse_int("--order", order ?: "0", 0, POPUP_ORDER - 1),
		.for_ms = parse_seconds("--for", seconds ?: "0", VFD_LAYER_MAX_MS),
	};
}

/* The callers may run for ever, so the path is not made with format(), which never frees. */
static const char *node_path(const struct display *display)
{
	static char path[NAME_MAX];

	snprintf(path, sizeof(path), "/dev/%s-layers", display->name);

	return path;
}

/* Writes one request. Returns false if it names a layer that does not exist. */
static bool request(const struct display *display, const char *bytes, size_t len)
{
	const char *path = node_path(display);
	int error = write_file(path, bytes, len);

	if (error == ENOENT && exists(path))
		return false;
	if (error == ENOSPC)
		die("%s has %d layers already, which is the most; see \"vfdctl layers\"",
		    display->name, VFD_MAX_USER_LAYERS);
	if (error == ENODEV || (error == ENOENT && !exists(display->dir)))
		display_failed(display, ENODEV);
	if (error == ENOENT)
		feature_require(display, FEATURE_LAYERS);
	if (error)
		die("cannot write %s: %s", path, access_hint(error));

	return true;
}

void layer_set(const struct display *display, const struct layer *layer,
	       const struct vfd_rect *area, const char *more, const char *pbm, size_t len)
{
	char *bytes = allocated(malloc(VFD_REQUEST_MAX_HEAD + len));
	int head = snprintf(bytes, VFD_REQUEST_MAX_HEAD,
			    "layer %s area=%u,%u,%u,%u order=%u for_ms=%u %s\n", layer->name,
			    area->x, area->y, area->width, area->height, layer->order,
			    layer->for_ms, more);

	memcpy(bytes + head, pbm, len);
	request(display, bytes, head + len);
	free(bytes);
}

/* Makes the part of @dots that lies in @area the picture of @layer. */
void layer_show(const struct display *display, const struct layer *layer,
		const struct vfd_dots *dots, const struct vfd_rect *area)
{
	char pbm[sizeof("P4\n280 64\n") + sizeof(*dots)] = { };
	int len = sprintf(pbm, "P4\n%u %u\n", area->width, area->height);

	for (unsigned int y = 0; y < area->height; y++) {
		for (unsigned int x = 0; x < area->width; x++)
			if (vfd_dot(dots, area->x + x, area->y + y))
				pbm[len + x / 8] |= 0x80 >> x % 8;
		len += DIV_ROUND_UP(area->width, 8);
	}

	layer_set(display, layer, area, "", pbm, len);
}

/* A layer may have ended by itself a moment ago, so a name that no layer has is only a warning. */
void layer_remove(const struct display *display, const char *name)
{
	const char *line = format("remove %s\n", name);

	if (!request(display, line, strlen(line)))
		warning("%s has no layer called %s", display->name, name);
}

/* A user or a container may have been given the other nodes alone, and can still clear those. */
void layers_clear(const struct display *display)
{
	const char *path = node_path(display);
	int error = write_file(path, "clear\n", strlen("clear\n"));

	if (error && !feature_missing(display, FEATURE_LAYERS))
		warning("any layers stay, because %s cannot be written: %s", path,
			access_hint(error));
}

static unsigned int listed_number(const char *line, const char *key)
{
	const char *at = strstr(line, key);

	return at ? strtoul(at + strlen(key), NULL, 10) : 0;
}

static bool parse_listed(const char *line, char *name, struct listed_layer *listed)
{
	const char *motion = strstr(line, " move=");
	struct vfd_rect *area = &listed->area;

	*listed = (struct listed_layer){
		.layer = { name, listed_number(line, " order="), listed_number(line, " for_ms=") },
		.speed = listed_number(line, " speed="),
		.step = listed_number(line, " step="),
	};
	if (motion && sscanf(motion, " move=%7s", listed->motion) != 1)
		return false;

	return sscanf(line, "%31s area=%u,%u,%u,%u", name, &area->x, &area->y, &area->width,
		      &area->height) == 5;
}

/*
 * Fills in up to %VFD_MAX_USER_LAYERS @layers, topmost first, and returns their number. Returns -1
 * with errno set if they cannot be read. The names are valid until the next call.
 */
int layers_list(const struct display *display, struct listed_layer *layers)
{
	static char names[VFD_MAX_USER_LAYERS][VFD_LAYER_NAME_MAX + 1];
	FILE *node = fopen(node_path(display), "r");
	char line[VFD_REQUEST_MAX_HEAD];
	int count = 0;

	if (!node)
		return -1;

	while (count < VFD_MAX_USER_LAYERS && fgets(line, sizeof(line), node))
		count += parse_listed(line, names[count], &layers[count]);
	fclose(node);

	return count;
}

bool layer_find(const struct display *display, const char *name, struct listed_layer *found)
{
	struct listed_layer layers[VFD_MAX_USER_LAYERS];

	for (int i = layers_list(display, layers) - 1; i >= 0; i--) {
		*found = layers[i];
		if (!strcmp(found->layer.name, name))
			return true;
	}

	return false;
}
