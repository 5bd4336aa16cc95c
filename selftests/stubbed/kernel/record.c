// SPDX-License-Identifier: GPL-2.0
/* Saves what a run did, for comparing it with another. */
#include "internal.h"

/* Bytes go on one line of wire.txt until a pause of this length. */
#define PAUSE_NS	(5 * NSEC_PER_MSEC)
#define BYTES_PER_LINE	32

static const char *directory;
static FILE *wire, *wire_text, *kernel_log;

static FILE *create(const char *name)
{
	char path[PATH_MAX];
	FILE *file;

	scnprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, "w");
	if (!file)
		panic("cannot write %s: %s", path, strerror(errno));

	return file;
}

void record_start(const char *in)
{
	directory = in;
	wire = create("wire.bin");
	wire_text = create("wire.txt");
	kernel_log = create("dmesg.txt");
}

void record_log(const char *line)
{
	if (directory)
		fputs(line, kernel_log);
}

void record_file(const char *name, const void *bytes, size_t len)
{
	FILE *file;

	if (!directory)
		return;
	file = create(name);
	fwrite(bytes, 1, len, file);
	fclose(file);
}

static void record_byte(u8 byte)
{
	static unsigned int column = BYTES_PER_LINE;
	static ktime_t last;
	ktime_t now = ktime_get();

	if (column == BYTES_PER_LINE || now - last > PAUSE_NS) {
		fprintf(wire_text, "%s%lld.%06lld", last ? "\n" : "", now / NSEC_PER_SEC,
			ktime_to_us(now % NSEC_PER_SEC));
		column = 0;
	}
	fprintf(wire_text, " %02x", byte);
	fputc(byte, wire);
	column++;
	last = now;
}

/*
 * The linker routes each byte through here. The simulator's own log is not enough, because a
 * power cut empties it.
 */
void __wrap_board_log_byte(struct board *board, u8 byte)
{
	if (directory)
		record_byte(byte);
	__real_board_log_byte(board, byte);
}
