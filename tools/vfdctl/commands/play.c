// SPDX-License-Identifier: GPL-2.0
/*
 * vfdctl play. Frames are shown at their due times. The driver skips frames that the module is
 * too slow for, and this file skips frames that vfdctl itself is too late for.
 */
#include <sys/stat.h>

#include "pictures/render.h"

#define DEFAULT_FRAME_MS	100

enum { LOOP, REPEAT, FPS };

static struct cli_option options[] = {
	[LOOP] = { "loop", 'l', .help = "play until interrupted" },
	[REPEAT] = { "repeat", 'n', "N", .help = "play N times; default 1" },
	[FPS] = { "fps", 'r', "RATE", .help = "frames a second; default the file's own, or 10" },
	{ }
};

struct frame {
	struct vfd_dots dots;
	int64_t ns;
};

/**
 * struct player - an animation
 * @render: how frames are converted to dots
 * @output: with --output, the file that gets the frames instead
 * @frame_ns: the time for each frame that --fps asks for, or 0
 * @frames: the frames in memory
 * @count: the number of @frames
 * @shown: how many of @frames have been shown in this pass
 * @due: when the next frame is due, or 0 before the first frame
 */
struct player {
	struct render render;
	FILE *output;
	int64_t frame_ns;
	struct frame *frames;
	size_t count, shown;
	int64_t due;
};

static void present(struct player *player, const struct frame *frame, bool may_skip)
{
	const struct display *display = &player->render.target.display;
	bool first = !player->due;

	if (player->render.target.output) {
		if (!player->output)
			player->output = output_open(player->render.target.output);
		write_pbm(player->output, &frame->dots, display->part.width, display->part.height);
		return;
	}

	if (first || !may_skip || now_ns() < player->due + frame->ns) {
		sleep_until(player->due);
		target_put(&player->render.target, &frame->dots, &player->render.area);
	}

	/* Start the clock only when the first frame shows, as the module may still be starting. */
	if (first) {
		display_wait(display);
		target_warn_if_hidden(&player->render.target, &frame->dots);
		player->due = now_ns();
	}
	player->due += frame->ns;
}

static void catch_up(struct player *player)
{
	for (; player->shown < player->count; player->shown++)
		present(player, &player->frames[player->shown], player->shown + 1 < player->count);
}

/*
 * A file is read whole before anything shows. A pipe may never end, so its frames play on
 * arrival.
 */
static void load(struct player *player, const char *path, bool again)
{
	struct image image;
	struct frame *frame;
	struct stat status;
	bool live;

	render_open(&player->render, &image, path);
	live = fstat(fileno(image.file), &status) || !S_ISREG(status.st_mode);

	while (image_next(&image)) {
		/* Double the array whenever the count reaches a power of two. */
		if (!(player->count & (player->count - 1)))
			player->frames = allocated(reallocarray(player->frames,
								2 * player->count + 1,
								sizeof(*frame)));
		frame = &player->frames[player->count++];
		/*
		 * The steady dither only helps animations. A single picture looks better
		 * diffused.
		 */
		if (!player->render.dither_is_chosen)
			player->render.dither = !live && image_is_still(&image) ? DITHER_DIFFUSION :
										  DITHER_STEADY;
		render_frame(&player->render, &image, &frame->dots);
		frame->ns = player->frame_ns;
		if (!frame->ns)
			frame->ns = (image.delay_ms ?: DEFAULT_FRAME_MS) * NS_PER_MS;

		if (live)
			catch_up(player);
		if (live && !again) {
			player->count = 0;
			player->shown = 0;
		}
	}

	if (image.unplayed == UNPLAYED_FILM)
		warning("only the first frame of %s can be read. To play all:\n%s", image.name,
			image_ffmpeg_line(&image));
	else if (image.unplayed)
		warning("%s moves, but is drawn at rest; save it as a GIF to play it", image.name);
	image_close(&image);
}

static int run(char **operands)
{
	int passes = parse_int("--repeat", options[REPEAT].value ?: "1", 1, INT_MAX);
	bool loop = options[LOOP].value;
	static struct player player;

	if (loop && options[REPEAT].value)
		bad_usage("give --loop or --repeat, not both");
	if (options[FPS].value)
		player.frame_ns = 1e9 / parse_real("--fps", options[FPS].value, 0.001, 1000);

	render_init(&player.render, DITHER_STEADY);
	player.render.plays = true;
	if (player.render.target.output && loop)
		bad_usage("--loop would never finish writing --output");

	do {
		load(&player, *operands ?: "-", loop || passes > 1);
	} while (*operands && *++operands);

	do {
		catch_up(&player);
		player.shown = 0;
	} while (loop || --passes);

	if (player.output) {
		output_close(player.output, player.render.target.output);
	} else {
		sleep_until(player.due);
		display_wait(&player.render.target.display);
	}

	return EXIT_SUCCESS;
}

const struct command play_command = {
	.name = "play",
	.operands = "[FILE...]",
	.summary = "Play a GIF or WebP, a stream of pictures, or several files in turn",
	.details = "With no FILE, or -, read standard input. --output gets concatenated PBMs.\n",
	.most = ANY_NUMBER,
	.options = { options, render_options, layer_options, target_options },
	.run = run,
};
