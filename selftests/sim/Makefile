# SPDX-License-Identifier: GPL-2.0
# Tests of the simulator, under ASan and UBSan. "make run" prints TAP.
# ONLY=WORD runs the tests whose names contain WORD; SEED=N changes the random ones.

TOP	:= $(abspath ../..)
SIM	:= $(TOP)/tools/vfdsim
BUILD	?= $(TOP)/build/selftests/sim

CFLAGS	?= -O1 -g
FLAGS	:= -std=gnu11 -D_GNU_SOURCE -I$(SIM)/core -Wall -Wextra -Wno-unused-parameter -Werror \
	   -fsanitize=address,undefined -fno-sanitize-recover=all

objects	= $(patsubst $(TOP)/%.c,$(BUILD)/%.o,$(wildcard $(1)/*.c))
CORE	:= $(call objects,$(SIM)/core)
HOST	:= $(call objects,$(SIM)/host)
TESTS	:= $(call objects,$(CURDIR))

all: $(BUILD)/tests $(BUILD)/vfdsim

run: all
	@DATA=$(TOP)/selftests/data VFDSIM=$(BUILD)/vfdsim $(BUILD)/tests $(ONLY)

$(BUILD)/tests: $(TESTS) $(CORE)
$(BUILD)/vfdsim: $(HOST) $(CORE)
$(BUILD)/tests $(BUILD)/vfdsim:
	@$(CC) $(FLAGS) $(CFLAGS) -o $@ $^ -lpng -lm

$(BUILD)/%.o: $(TOP)/%.c Makefile
	@mkdir -p $(@D)
	@$(CC) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	rm -rf $(BUILD)

.PHONY: all run clean

-include $(patsubst %.o,%.d,$(CORE) $(HOST) $(TESTS))
