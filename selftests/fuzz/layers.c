// SPDX-License-Identifier: GPL-2.0
/* Requests that are written to the node for layers, and the drawing of the layers that they set. */
#include "features/layers/request.h"
#include "bench.h"
#include "fuzz.h"

/* Random bytes seldom spell a request, so most inputs are put together from such words. */
static const char *const words[] = {
	"layer ", "remove ", "clear", "a ", "area=", "order=", "for_ms=", "until_close=", "keep=",
	"move=", "speed=", "repeat=", "pad=", "pause_ms=", "bounce=", "left ", "right ", "up ",
	"down ", "0", "1", "3", "9", "16", "255", "65535", ",", " ", "\n", "\nP4 ", "#", "layer a ",
	"area=3,2,40,9 ", "move=up ", "move=right ", "pad=0 ", "repeat=2 ", "bounce=1 ",
	"pause_ms=50 ", "\nP4 61 13 ", "\nP4 3 2 ",
};

static size_t spell(char *to, struct input *input)
{
	size_t len = 0;

	for (unsigned int count = choose(input, 24); count; count--) {
		unsigned int word = choose(input, ARRAY_SIZE(words) + 4);

		if (word < ARRAY_SIZE(words))
			len = stpcpy(to + len, words[word]) - to;
		else
			to[len++] = choose(input, 256);
	}

	return len;
}

/* The layer may change no dot outside its area, wherever its motion has taken it. */
static void check_drawing(const struct vfd_request *request, struct input *input)
{
	u8 *rows = memset(malloc(request->size), 0x5b, request->size);
	struct vfd_dots dots = { };
	u64 moved = choose(input, 256);

	moved <<= choose(input, 40);
	vfd_request_draw(request, rows, moved, &dots);
	vfd_dots_fill(&dots, &request->area, false);
	assert(!memchr_inv(&dots, 0, sizeof(dots)));
	free(rows);
}

void fuzz(struct input *input)
{
	const char *model = part_names[choose(input, PART_COUNT)];
	const struct vfd_part *part = bench_power_up(model, "")->part;
	const struct vfd_rect *area;
	struct vfd_request request;
	char text[512], *bytes;
	size_t len;
	int head;

	if (choose(input, 4)) {
		len = spell(text, input);
		bytes = memcpy(malloc(len), text, len);
	} else {
		bytes = (char *)take(input, &len);
	}

	head = vfd_request_parse(&request, part, bytes, len);
	assert(head == -EINVAL || head == -ERANGE || head == -E2BIG || head == -ENODATA ||
	       (head > 0 && (size_t)head <= len));
	if (head > 0 && request.kind == VFD_REQUEST_LAYER) {
		area = &request.area;
		assert(area->width && area->x + area->width <= part->width);
		assert(area->height && area->y + area->height <= part->height);
		assert(*request.name && request.size && request.size <= 512 * 1024);
		check_drawing(&request, input);
	}

	/* A request may arrive in pieces, so no beginning of a good request may be refused. */
	for (int cut = 0; cut < head; cut++)
		assert(vfd_request_parse(&request, part, bytes, cut) == -ENODATA);
	free(bytes);
}
