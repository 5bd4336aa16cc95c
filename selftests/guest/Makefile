# SPDX-License-Identifier: GPL-2.0
# The kselftest programs for the arm64 guest. $(FILES) becomes its /files.

include ../lib/rules.mk

CC	:= aarch64-linux-gnu-gcc
CFLAGS	:= -O2
FILES	:= $(BUILD)/files

PROGRAMS := $(filter-out display,$(basename $(wildcard *.c)))
SCRIPTS	:= $(wildcard *.sh)

all: $(addprefix $(FILES)/,$(PROGRAMS) $(SCRIPTS) ktap_helpers.sh workloads abi display.dtbo)

$(addprefix $(FILES)/,$(PROGRAMS)): $(FILES)/%: $(BUILD)/selftests/guest/%.o \
		$(call objects,$(CURDIR)/display.c $(TOP)/selftests/lib/*.c $(SIM)/core/font.c)
	@mkdir -p $(@D)
	@$(CC) -static -s -o $@ $^ -lm


$(FILES)/%.sh: %.sh
	@install -D $< $@

$(FILES)/%.dtbo: %.dtso
	@mkdir -p $(@D) && dtc -q -I dts -O dtb -o $@ $<

$(FILES)/ktap_helpers.sh: $(KSFT)/kselftest/ktap_helpers.sh
	@install -D $< $@

$(FILES)/abi: $(TOP)/Documentation/ABI/testing/sysfs-class-vfd
	@install -D $< $@

$(FILES)/workloads: $(TOP)/selftests/data/workloads
	@mkdir -p $(@D) && cp -rT $< $@

$(FILES)/bench: $(call objects,$(TOP)/selftests/bench/table.c)

EXAMPLES := $(TOP)/Documentation/examples

all: $(FILES)/square $(FILES)/status.sh

$(FILES)/square: $(call objects,$(EXAMPLES)/square.c)
	@mkdir -p $(@D)
	@$(CC) -static -s -o $@ $^

$(FILES)/status.sh: $(EXAMPLES)/status.sh
	@install -D $< $@
