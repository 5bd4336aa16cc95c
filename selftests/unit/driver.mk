# SPDX-License-Identifier: GPL-2.0
# $(PLAIN) lists the driver's files that build outside the kernel. Compile them, and any
# file that includes their headers, with the flags $(SHIM) and after making $(HEADERS).

DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
CONFIG_NORITAKE_VFD_COMMANDS := y
CONFIG_NORITAKE_VFD_EFFECTS := y
CONFIG_NORITAKE_VFD_LAYERS := y
include $(DRIVER)/Makefile

# kernel-shim.h has the declarations, so each kernel header can be an empty file.
HEADERS	:= $(addprefix $(BUILD)/include/,$(filter-out linux/errno.h linux/types.h linux/version.h, \
	   $(sort $(shell grep -roh --include='*.[ch]' 'linux/[a-z0-9_]*\.h' $(DRIVER)))))

PLAIN	:= $(addprefix $(DRIVER)/,$(vfd-plain-y:.o=.c))
SHIM	:= -funsigned-char -I$(DRIVER) -I$(BUILD)/include \
	   -include $(TOP)/tools/include/kernel-shim.h

# "vfdctl send", less the file that uses the real display. send-host.c stands in for that file.
SEND	:= $(filter-out %/host.c,$(wildcard $(TOP)/tools/vfdctl/send/*.c))
SHIM	+= -I$(TOP)/tools/vfdctl

$(HEADERS):
	@mkdir -p $(@D) && touch $@
