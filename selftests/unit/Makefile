# SPDX-License-Identifier: GPL-2.0
# Unit tests of the driver's files that need no kernel: the planner, the encoders, text
# and the parsers; and of "vfdctl send". They run against the simulator, under ASan and UBSan.
#
# "make run" prints TAP. ONLY=WORD runs the tests whose names contain WORD, and SEED=N
# changes the random input.

include ../lib/rules.mk
include driver.mk

FLAGS	+= $(SANITISE)
OWN	:= $(call objects,$(CURDIR)/*.c $(PLAIN) $(SEND))

$(OWN): FLAGS += $(SHIM)
$(OWN): | $(HEADERS)

all: $(BUILD)/tests

run: all
	@DATA=$(TOP)/selftests/data $(BUILD)/tests $(ONLY)

$(BUILD)/tests: $(OWN) $(call objects,$(TOP)/selftests/lib/*.c $(SIM)/core/*.c)
	@$(CC) $(FLAGS) $(CFLAGS) -o $@ $^
