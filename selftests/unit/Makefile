# SPDX-License-Identifier: GPL-2.0
# The driver's plain C files against the simulator, under ASan and UBSan.
# "make run" prints TAP. ONLY and SEED work as for the simulator's tests.

include ../lib/rules.mk
include driver.mk

FLAGS	+= $(SANITISE)
OWN	:= $(call objects,$(CURDIR)/*.c $(PLAIN))

$(OWN): FLAGS += $(SHIM)
$(OWN): | $(HEADERS)

all: $(BUILD)/tests

run: all
	@DATA=$(TOP)/selftests/data $(BUILD)/tests $(ONLY)

$(BUILD)/tests: $(OWN) $(call objects,$(TOP)/selftests/lib/*.c $(SIM)/core/*.c)
	@$(CC) $(FLAGS) $(CFLAGS) -o $@ $^
