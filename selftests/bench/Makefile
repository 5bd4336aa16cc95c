# SPDX-License-Identifier: GPL-2.0
# "make host" prints the planner's module times beside the peers', and "make
# instructions" what planning takes on arm64. Both fail if a target is missed.
# "make plans" is the planner's property test at full length, with SEED as in
# ../unit. "make run" does all three, in TAP.

include ../lib/rules.mk
include ../unit/driver.mk

# Dropping what is unused spares the two benchmarks the test runner.
CFLAGS	:= -O2 -ffunction-sections -Wl,--gc-sections
FLAGS	+= -I$(TOP)/selftests/unit -DPAIRS=20000
export DATA := $(TOP)/selftests/data

UNIT	:= $(TOP)/selftests/unit
EASEL	:= $(call objects,$(UNIT)/bench.c $(UNIT)/easel.c $(PLAIN))
PLANS	:= $(call objects,$(UNIT)/peek.c $(UNIT)/plans.c)
OWN	:= $(EASEL) $(PLANS) $(call objects,$(CURDIR)/host.c)
LIB	:= $(addprefix $(TOP)/selftests/lib/,meter.c picture.c)

$(OWN): FLAGS += $(SHIM)
$(OWN): | $(HEADERS)

all: $(BUILD)/host $(BUILD)/plans

run:
	@./run

host plans: %: $(BUILD)/%
	@$<

$(BUILD)/host: $(call objects,$(CURDIR)/host.c $(CURDIR)/table.c)
$(BUILD)/plans: $(PLANS) $(TAP)
$(BUILD)/host $(BUILD)/plans: $(EASEL) $(call objects,$(LIB) $(SIM)/core/*.c)
	@$(CC) $(CFLAGS) -o $@ $^ -lm

# Doubling the code would overflow the one-byte entries of jump tables.
ARM64	:= aarch64-linux-gnu-gcc $(FLAGS) $(SHIM) $(CFLAGS) -ffixed-x28 -fno-jump-tables
COUNTED	:= $(patsubst $(DRIVER)/%.c,$(BUILD)/counted/%.s,$(PLAIN))

$(BUILD)/counted/%.s: $(DRIVER)/%.c $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h) Makefile | $(HEADERS)
	@mkdir -p $(@D)
	@$(ARM64) -mgeneral-regs-only -fno-strict-aliasing -S -o $@ $<
	@sed -i 's/^\t[a-z]/\tadd x28, x28, 1\n&/' $@

$(BUILD)/instructions: instructions.c $(LIB) $(COUNTED)
	@$(ARM64) -static -o $@ $^

instructions:
	@$(TOP)/tools/rig/need qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
	@$(MAKE) -s $(BUILD)/instructions
	@qemu-aarch64 $(BUILD)/instructions

.DELETE_ON_ERROR:
.PHONY: host instructions plans
