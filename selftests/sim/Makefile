# SPDX-License-Identifier: GPL-2.0
# Tests of the simulator, under ASan and UBSan. "make run" prints TAP.
# ONLY=WORD runs the tests whose names contain WORD; SEED=N changes the random ones.

include ../lib/rules.mk

FLAGS	+= $(SANITISE)
CORE	:= $(call objects,$(SIM)/core/*.c)

all: $(BUILD)/tests $(BUILD)/vfdsim

run: all
	@DATA=$(TOP)/selftests/data VFDSIM=$(BUILD)/vfdsim $(BUILD)/tests $(ONLY)

$(BUILD)/tests: $(call objects,$(CURDIR)/*.c) $(TAP) $(CORE)
$(BUILD)/vfdsim: $(call objects,$(SIM)/host/*.c) $(CORE)
$(BUILD)/tests $(BUILD)/vfdsim:
	@$(CC) $(FLAGS) $(CFLAGS) -o $@ $^ -lpng -lm
