# SPDX-License-Identifier: GPL-2.0
# The driver's plain C files against the simulator, under ASan and UBSan.
# "make run" prints TAP. ONLY and SEED work as for the simulator's tests.

include ../lib/rules.mk

DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
include $(DRIVER)/Makefile

# kernel-shim.h stands in for all of these, so they need only exist.
HEADERS	:= $(addprefix $(BUILD)/include/linux/,bitrev.h bits.h bsearch.h ctype.h hex.h \
	   kernel.h minmax.h string.h)

FLAGS	+= $(SANITISE)
OWN	:= $(call objects,$(CURDIR)/*.c $(addprefix $(DRIVER)/,$(vfd-plain:.o=.c)))

$(OWN): FLAGS += -funsigned-char -I$(DRIVER) -I$(BUILD)/include \
		 -include $(TOP)/tools/include/kernel-shim.h
$(OWN): | $(HEADERS)

$(HEADERS):
	@mkdir -p $(@D) && touch $@

all: $(BUILD)/tests

run: all
	@DATA=$(TOP)/selftests/data $(BUILD)/tests $(ONLY)

$(BUILD)/tests: $(OWN) $(call objects,$(TOP)/selftests/lib/*.c $(SIM)/core/*.c)
	@$(CC) $(FLAGS) $(CFLAGS) -o $@ $^
