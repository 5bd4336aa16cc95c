/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One module on a bench, and a host to drive it.
 *
 * Bytes are written as a script: pairs of hex digits, 'quoted text', and XX*N
 * for N of a byte. For example "10 00 07 'Hi' 18 08 FF*8".
 */
#ifndef BENCH_H
#define BENCH_H

#include <errno.h>

#include "tap.h"
#include "vfdsim.h"

#define US	1000ULL
#define MS	1000000ULL

#define A8	"gu256x32d-k610a8"
#define A8_180	"gu180x32d-k610a8"
#define A7_112	"gu112x16g-k610a7"
#define A7_128	"gu128x64c-k610a7"
#define A4	"gu126x64d-k610a4"
#define GU_B	"gu280x16g-7003b"
#define GU	"gu280x16g-7003"

#define SCRIPT_MAX	2048

struct edge {
	__u64 when;
	bool high;
};

struct bench {
	struct vfdsim *sim;
	const struct vfdsim_part *part;
	const struct vfdsim_counters *count;
	enum vfdsim_link link;
	__u64 now;

	/* How the host talks. It starts out matching the factory settings. */
	struct vfdsim_spi_format spi;
	__u8 address;
	__u32 baud;
	enum vfdsim_parity parity;
	bool packets, falling_edge;
	bool pulses_low;	/* the parallel strobe is a GU-7000's /WR */

	/* What came back on any link, and through the hooks. Logs keep their start. */
	__u8 replies[256], parsed[256];
	struct edge edges[2][64];
	unsigned int reply_count, parsed_count, edge_count[2];
	__u64 reply_at;
};

extern struct bench b;

/* A fresh module that was powered at time 0. The first leaves it starting up. */
void power_up(const char *part, enum vfdsim_link link, const char *settings);
void start(const char *part, enum vfdsim_link link, const char *settings);

void wait_ns(__u64 ns);
/* Gives how long it took. */
__u64 wait_idle(void);
void pulse_reset(__u64 ns);
void fault(const char *what);
bool busy(void);
struct vfdsim_status status(void);

size_t assemble(const char *script, __u8 *bytes);
/* Past the link. */
void feed(const char *script);
/* One byte in its wire time, come what may. False for a NAK. */
bool put(__u8 byte);
/* Back to back. */
void blast(const char *script);
/* As a careful host does: waiting for MB, and in packets if b.packets is set. */
void send_bytes(const __u8 *bytes, size_t len);
void send_script(const char *script);
/* Waits for the module, then fetches and forgets its reply. True if that is @script. */
bool replied(const char *script);

bool dot(int x, int y);
unsigned int lit(void);
/* How many dots of the memory are set, whatever lies over them. */
unsigned int in_memory(void);
/* Rows of '#' and '.', with a space between them, against the glass at x, y. */
bool shows(int x, int y, const char *rows);
bool shows_text(enum vfdsim_font font, int x, int top, int pitch, const char *text);

/* Each prints what it found instead, and forgets the violations. */
bool clean(void);
bool flagged(enum vfdsim_kind kind);	/* that kind and no other */

/* The caller frees it. A NUL follows the contents. */
__u8 *read_file(const char *path, size_t *len);

#endif /* BENCH_H */
