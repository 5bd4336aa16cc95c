# SPDX-License-Identifier: GPL-2.0
# Shared by the C tests. Objects go under $(BUILD), mirroring the source tree.

TOP	:= $(abspath $(dir $(lastword $(MAKEFILE_LIST)))/../..)
SIM	:= $(TOP)/tools/vfdsim
BUILD	?= $(TOP)/build/selftests/$(notdir $(CURDIR))
KSFT	:= $(shell $(TOP)/tools/rig/kernel source)/tools/testing/selftests

CFLAGS	?= -O1 -g
FLAGS	:= -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror \
	   -I$(SIM)/core -I$(TOP)/selftests/lib -isystem $(KSFT)
SANITISE := -fsanitize=address,undefined -fno-sanitize-recover=all

objects	= $(patsubst $(TOP)/%.c,$(BUILD)/%.o,$(wildcard $(1)))
TAP	:= $(call objects,$(TOP)/selftests/lib/tap.c)

all:

$(BUILD)/%.o: $(TOP)/%.c Makefile $(TOP)/selftests/lib/rules.mk
	@mkdir -p $(@D)
	@$(CC) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	rm -rf $(BUILD)

.PHONY: all run clean
.SECONDARY:

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
