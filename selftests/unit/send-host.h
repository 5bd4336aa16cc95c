/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The display that "vfdctl send" gets in the unit tests and the fuzzer. It keeps the commands in
 * the driver's own script, and plays them on a simulated module. Time passes only in sleeps.
 */
#ifndef SEND_HOST_H
#define SEND_HOST_H

#include "bench.h"
#include "features/commands/script.h"
#include "send/send.h"

/**
 * struct fake_host - the display
 * @bench: the module
 * @script: the commands that the driver would keep
 * @send: the stream under test
 * @offline: waiting for the glass fails
 * @now_ms: the time
 * @sleeps_left: how many more sleeps end in time. Later ones last for hours.
 * @bytes: how many bytes of commands have been written
 * @log: a line for each setting, wait and warning, as far as they fit
 */
struct fake_host {
	struct bench *bench;
	struct vfd_script script;
	struct send send;
	bool offline;
	long long now_ms;
	unsigned int sleeps_left;
	size_t bytes;
	char log[4096];
};

extern struct fake_host host;

/* Begins a stream on a new module. Set the flags of host.send before the first byte. */
void host_start(const char *part);
/* Cuts the module's power, and then does what the driver does to heal the glass. */
void host_heal(void);

#endif
