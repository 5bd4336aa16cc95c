# SPDX-License-Identifier: GPL-2.0
# The driver's parsers under libFuzzer, ASan and UBSan. Both targets print TAP:
# "run" is short and seeded, and "long" gives each fuzzer $(SECONDS), keeping its corpus.

include ../lib/rules.mk

DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
include $(DRIVER)/Makefile

CC	:= clang
FUZZERS	:= text commands values replies
SECONDS	?= 600

HEADERS	:= $(addprefix $(BUILD)/include/,$(sort $(filter-out linux/errno.h linux/types.h linux/version.h, \
	   $(shell cd $(DRIVER) && grep -oh 'linux/[a-z0-9_]*\.h' *.[ch]))))

FLAGS	+= $(SANITISE)
COMMON	:= $(call objects,$(TOP)/selftests/host/bench.c $(addprefix $(DRIVER)/,$(vfd-plain:.o=.c)))
OWN	:= $(COMMON) $(call objects,$(CURDIR)/*.c)

$(OWN): FLAGS += -fsanitize=fuzzer-no-link -funsigned-char -I$(DRIVER) -I$(BUILD)/include \
		 -I$(TOP)/selftests/host -include $(TOP)/tools/include/kernel-shim.h
$(OWN): | $(HEADERS)

# kernel-shim.h stands in for these, so they need only exist.
$(HEADERS):
	@mkdir -p $(@D) && touch $@

all: $(addprefix $(BUILD)/,$(FUZZERS))

$(addprefix $(BUILD)/,$(FUZZERS)): $(BUILD)/%: $(BUILD)/selftests/fuzz/%.o $(COMMON) \
		$(call objects,$(CURDIR)/../lib/picture.c $(SIM)/core/*.c)
	@$(CC) $(FLAGS) $(CFLAGS) -fsanitize=fuzzer -o $@ $^

run long:
	@$(TOP)/tools/rig/need clang libclang-rt-14-dev
	@$(MAKE) -s all
	@./run $(BUILD) $(if $(filter long,$@),$(SECONDS),0) $(FUZZERS)

.PHONY: long
