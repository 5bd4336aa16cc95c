// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdarg.h>

#include "send-host.h"

/* Longer than any action */
#define LATE_MS	(1000 * 1000 * 1000)

struct fake_host host;

static __printf(1, 2) void note(const char *fmt, ...)
{
	size_t len = strlen(host.log);
	va_list args;

	va_start(args, fmt);
	vsnprintf(host.log + len, sizeof(host.log) - len, fmt, args);
	va_end(args);
}

static void play(void)
{
	static struct vfd_script_entry entry;

	while (vfd_script_peek(&host.script, &entry)) {
		vfdsim_feed(host.bench->sim, 0, entry.bytes, entry.command.len);
		vfd_script_pass(&host.script, &entry);
	}
}

void host_heal(void)
{
	struct bench *bench = host.bench;

	vfdsim_power(bench->sim, 0, false);
	vfdsim_power(bench->sim, 0, true);
	bench_init(bench, false);
	vfd_script_rewind(&host.script);
	bench->cmdset->commands->begin(&bench->enc, &host.script.first);
	vfd_stream_flush(&bench->enc.stream);
	play();
}

void host_start(const char *part)
{
	free(host.send.state);
	memset(&host, 0, sizeof(host));
	host.sleeps_left = ~0U;
	host.bench = bench_power_up(part, "");

	/* No link carries less in one K610 command than a packet does. */
	vfd_script_init(&host.script, &(struct vfd_parser){
		.part = host.bench->part,
		.max_command = vfd_part_has(host.bench->part, VFD_HAS_REPLIES) ?
			       32 : VFD_COMMANDS_MAX,
		.write_mode = host.bench->part->write_mode,
	});
	host_heal();
	host.send.part = host.bench->part;
	send_begin(&host.send);
}

bool host_sync(void)
{
	return !host.offline;
}

size_t host_room(void)
{
	return VFD_SCRIPT_SIZE - (host.script.end - host.script.start);
}

void host_commands(const u8 *bytes, size_t len)
{
	int ret;

	host.script.last.rotated = host.send.rotated;
	ret = vfd_script_add(&host.script, bytes, len);
	if (ret) {
		warnx("the driver refuses %zu bytes: %s", len, strerror(-ret));
		abort();
	}
	host.bytes += len;
	play();
}

bool host_set(const char *file, const char *value)
{
	note("%s=%s\n", file, value);

	return true;
}

void host_await(const char *file, const char *value)
{
	note("await %s\n", file);
}

void host_warn(const char *message)
{
	note("warning: %s\n", message);
}

int64_t host_now_ms(void)
{
	return host.now_ms;
}

void host_sleep_until_ms(int64_t ms)
{
	host.now_ms = ms;
	if (host.sleeps_left)
		host.sleeps_left--;
	else
		host.now_ms += LATE_MS;
}
