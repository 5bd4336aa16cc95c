# SPDX-License-Identifier: GPL-2.0
# Builds the vfdsim tool for the host. Needs libpng-dev.

BUILD	?= ../../build/vfdsim-host
CFLAGS	?= -O2 -g
WARN	:= -Wall -Wextra -Wno-unused-parameter -Werror

OBJS	:= $(patsubst %.c,$(BUILD)/%.o,$(wildcard core/*.c host/*.c))

vfdsim: $(OBJS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lpng -lm

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE -Icore $(WARN) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	rm -rf vfdsim $(BUILD)

.PHONY: clean

-include $(OBJS:.o=.d)
