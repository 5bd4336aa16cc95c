# SPDX-License-Identifier: GPL-2.0
# The parsers of the driver and of vfdctl under libFuzzer, ASan and UBSan. Both targets print
# TAP: "run" is short and seeded, and "long" gives each fuzzer $(SECONDS), keeping its corpus.

include ../lib/rules.mk
include ../unit/driver.mk

CC	:= clang
FUZZERS	:= text commands values layers replies send term
SECONDS	?= 600

FLAGS	+= $(SANITISE)
COMMON	:= $(call objects,$(addprefix $(TOP)/selftests/unit/,bench.c send-host.c) $(PLAIN) $(SEND))
TERMINAL	:= $(call objects,$(addprefix $(TOP)/tools/vfdctl/,plugins/terminal*.c text/input.c \
	   text/sequence.c util.c))
OWN	:= $(COMMON) $(TERMINAL) $(call objects,$(CURDIR)/*.c)

$(OWN): FLAGS += -fsanitize=fuzzer-no-link $(SHIM) -I$(TOP)/selftests/unit
$(OWN): | $(HEADERS)

all: $(addprefix $(BUILD)/,$(FUZZERS))

$(addprefix $(BUILD)/,$(FUZZERS)): $(BUILD)/%: $(BUILD)/selftests/fuzz/%.o $(COMMON) \
		$(call objects,$(CURDIR)/../lib/picture.c $(SIM)/core/*.c)
	@$(CC) $(FLAGS) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBS)

$(BUILD)/term: $(TERMINAL)
$(BUILD)/term: LIBS := -lvterm

run long:
	@$(TOP)/tools/rig/need clang libclang-rt-dev libvterm-dev
	@$(MAKE) -s all
	@./run $(BUILD) $(if $(filter long,$@),$(SECONDS),0) $(FUZZERS)

.PHONY: long
