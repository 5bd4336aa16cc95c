# SPDX-License-Identifier: GPL-2.0
# Builds the driver's plain C files, $(PLAIN), outside the kernel. They and
# whatever includes their headers need the flags $(SHIM), and $(HEADERS) made.

DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
include $(DRIVER)/Makefile

# kernel-shim.h stands in for all of these, so they need only exist.
HEADERS	:= $(addprefix $(BUILD)/include/,$(filter-out linux/errno.h linux/types.h linux/version.h, \
	   $(sort $(shell grep -roh --include='*.[ch]' 'linux/[a-z0-9_]*\.h' $(DRIVER)))))

PLAIN	:= $(addprefix $(DRIVER)/,$(vfd-plain:.o=.c))
SHIM	:= -funsigned-char -I$(DRIVER) -I$(BUILD)/include \
	   -include $(TOP)/tools/include/kernel-shim.h

$(HEADERS):
	@mkdir -p $(@D) && touch $@
