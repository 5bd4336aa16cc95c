// SPDX-License-Identifier: GPL-2.0
/* vfdctl layers: lists the layers of a display, topmost first. */
#include "display/layer.h"
#include "screen/stack.h"

#define ROW	"%-*s %-15s %-6s %-10s %s\n"

static int run(char **operands)
{
	struct listed_layer layers[VFD_MAX_USER_LAYERS];
	int count, longest = strlen("NAME");
	struct display display;

	display_open(&display);
	feature_require(&display, FEATURE_LAYERS);
	count = layers_list(&display, layers);
	if (count < 0)
		die("cannot read /dev/%s-layers: %s", display.name, access_hint(errno));

	for (int i = 0; i < count; i++)
		longest = max_t(int, longest, strlen(layers[i].layer.name));
	if (count)
		printf(ROW, longest, "NAME", "AREA", "ORDER", "ENDS-IN", "MOVES");

	for (const struct listed_layer *at = layers; at < layers + count; at++)
		printf(ROW, longest, at->layer.name,
		       format("%u,%u,%u,%u", at->area.x, at->area.y, at->area.width,
			      at->area.height),
		       format("%u", at->layer.order),
		       at->layer.for_ms ? format("%.1fs", at->layer.for_ms / 1e3) : "-",
		       *at->motion ? at->motion : "-");

	return EXIT_SUCCESS;
}

const struct command layers_command = {
	.name = "layers",
	.operands = "",
	.summary = "List the layers and the pop-up, topmost first",
	.run = run,
};
