// SPDX-License-Identifier: GPL-2.0
/*
 * Tests a device tree that asks for a feature which the part lacks. A released driver
 * accepted such trees, so the probe must succeed.
 * $WARNING is part of the one expected warning, or is empty if none is expected.
 */
#include "display.h"

TEST(it_probes_with_only_the_expected_warning)
{
	const char *words = getenv("WARNING");
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	unsigned int warnings = 0;
	char line[1024];
	ssize_t len;

	CHECK(log >= 0);
	while ((len = read(log, line, sizeof(line) - 1)) > 0) {
		line[len] = '\0';
		if (!strstr(line, "all the same"))
			continue;
		CHECK(line[0] == '4' && strstr(line, words));
		warnings++;
	}
	close(log);
	EQUAL(warnings, !!*words);
	READS(sys_path(&vfd, "state"), "ok");
}
