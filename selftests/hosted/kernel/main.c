// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: kernel TREE.dtb PROGRAM.so [ARGUMENT...]
 *
 * Does what tools/rig/init does in a guest: starts the simulator, loads the driver,
 * runs the program, and lets the display settle. Then it unloads the driver.
 * $SEED and $JITTER decide the timing, and $RECORD is a directory for the results.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <sanitizer/asan_interface.h>

#include "internal.h"

/* As tools/vfd-qemu has them */
#define EXIT_VIOLATION	122
#define EXIT_PANIC	123

#define SIMULATOR	"/sys/kernel/debug/vfdsim/0/"

static int program_argc;
static char **program_argv;

/* Leaks are found by memory.c, for a fraction of the time. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0:detect_stack_use_after_return=0";
}

void panic(const char *format, ...)
{
	va_list args;

	log_print_latest();
	printf("Bail out! ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	fflush(NULL);
#ifdef __SANITIZE_ADDRESS__
	__sanitizer_print_stack_trace();
#endif
	exit(EXIT_PANIC);
}

/* The text lasts until the next call. */
static const char *read_file(const char *path, const char *save_as)
{
	static char text[SZ_64K];
	int fd = fd_open(path, O_RDONLY);
	ssize_t len = max(fd_read(fd, text, sizeof(text) - 1, NULL), 0L);

	fd_close(fd);
	text[len] = '\0';
	if (save_as)
		record_file(save_as, text, len);

	return text;
}

void program_exit(int status)
{
	const char *violations;

	fd_close_all();
	read_file(SIMULATOR "settle", NULL);
	read_file(SIMULATOR "screen", "screen.pbm");
	read_file(SIMULATOR "status", "status.txt");
	modules_unload();
	leaks_check();

	violations = read_file(SIMULATOR "violations", NULL);
	if (*violations) {
		printf("Bail out! The simulator recorded violations:\n%s", violations);
		status = EXIT_VIOLATION;
	}
	if (status)
		log_print_latest();
	exit(status);
}

static void link_display(void)
{
	struct device *dev;

	list_for_each_entry(dev, &all_devices, link)
		if (dev->bus && dev->parent)
			tree_link(tree_directory(NULL, "/run/displays"), "0", dev->kobj.directory);
}

/* These outlast the driver, and so must be there before leaks are watched for. */
static void make_directories(void)
{
	static const char *const paths[] = {
		"/dev/input", "/sys/class/backlight", "/sys/class/input", "/sys/kernel/debug",
		"/sys/bus/platform/drivers", "/sys/bus/spi/drivers", "/sys/bus/i2c/drivers",
		"/sys/bus/serial/drivers",
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		tree_directory(NULL, paths[i]);
}

static void *init(void *program_main)
{
	int (*run)(int argc, char **argv) = program_main;

	make_directories();
	log_init();
	power_init();
	platform_add_boards();
	modules_load(INIT_SIMULATOR);
	if (!tree_find(NULL, SIMULATOR))
		panic("the simulator does not start");
	link_display();

	leaks_watch();
	modules_load(INIT_SUBSYSTEM);
	modules_load(INIT_DRIVER);
	program_exit(run(program_argc, program_argv));
}

int main(int argc, char **argv)
{
	void *program, *program_main;

	if (argc < 3)
		panic("usage: %s TREE.dtb PROGRAM.so [ARGUMENT...]", argv[0]);
	program_argc = argc - 2;
	program_argv = argv + 2;

	/* A sanitiser's report ends the run without flushing anything. */
	setlinebuf(stdout);
	jitter_init(strtoull(getenv("SEED") ?: "1", NULL, 0), atoi(getenv("JITTER") ?: "8"));
	if (getenv("RECORD"))
		record_start(getenv("RECORD"));
	of_load(argv[1]);

	program = dlopen(argv[2], RTLD_NOW);
	program_main = program ? dlsym(program, "main") : NULL;
	if (!program_main)
		panic("%s", dlerror());

	thread_start("the test", init, program_main);
	threads_run();
}
