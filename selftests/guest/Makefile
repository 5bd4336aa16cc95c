# SPDX-License-Identifier: GPL-2.0
#
# The driver's kselftest; see Documentation/kselftest.rst.
#
#   make install [KERNEL_SOURCE=DIR] [INSTALL_PATH=DIR] [CROSS_COMPILE=PREFIX]

TOP		:= $(abspath ../..)
EXAMPLES	:= $(TOP)/Documentation/examples
COLLECTION	:= noritake-vfd

# Of the kernel's source, only tools/testing/selftests and include/uapi/drm are needed.
ifndef KERNEL_SOURCE
KERNEL_SOURCE	:= $(shell $(TOP)/tools/rig/kernel source)
endif
KSFT		:= $(abspath $(KERNEL_SOURCE))/tools/testing/selftests
ifeq ($(wildcard $(KSFT)/lib.mk),)
$(error There is no $(KSFT)/lib.mk. Set KERNEL_SOURCE to a kernel's source tree)
endif

OUTPUT		?= $(TOP)/build/selftests/guest/$(CROSS_COMPILE)gcc
$(shell mkdir -p $(OUTPUT))

# lib.mk installs one collection into $(INSTALL_PATH). The runner goes in the folder above that.
INSTALL_ROOT	:= $(abspath $(or $(INSTALL_PATH),$(TOP)/build/kselftest))
override INSTALL_PATH := $(INSTALL_ROOT)/$(COLLECTION)

# The kselftest leaves out the benchmarks "bench", "motion", "popup" and "steps", "unwind", which
# needs the rig's debug kernel, and "drm-buffers", which needs a test module.
# It also leaves out five programs that take minutes in a guest, and seconds on the stub kernel.
SUITE_ONLY	:= bench motion popup steps drm-buffers unwind interrupts key-retries silent slowdown \
		   zeros
PROGRAMS	:= $(filter-out display $(SUITE_ONLY),$(sort $(basename $(wildcard *.c))))

# run_kselftest.sh starts each program through a copy of launcher.sh that has the program's name.
TEST_GEN_PROGS		:= $(PROGRAMS:%=%.sh)
TEST_GEN_PROGS_EXTENDED	:= $(PROGRAMS) square
TEST_GEN_FILES		:= displays owner-settings.sh safe-programs status.sh workloads

SHARED		:= $(addprefix $(OUTPUT)/,display.o tap.o picture.o typeset.o meter.o font.o)
LOCAL_HDRS	:= Makefile $(wildcard *.h ../lib/*.h ../bench/*.h $(TOP)/tools/vfdsim/core/vfdsim*.h)
EXTRA_CLEAN	:= $(SHARED)

CFLAGS		+= -O2 -std=gnu11 -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 \
		   -Wall -Wextra -Wno-unused-parameter \
		   -I$(TOP)/tools/vfdsim/core -I../lib -isystem $(KSFT)
# Debian's linux-libc-dev has no <drm/drm.h>. The source's copy still has its __user marks.
CFLAGS		+= -idirafter $(KSFT)/../../../include/uapi -D__user=
# The programs are static, because the rig's guests have no C library.
LDFLAGS		+= -static -s -pthread
LDLIBS		+= -lm

include $(KSFT)/lib.mk

vpath %.c ../lib ../bench $(TOP)/tools/vfdsim/core $(EXAMPLES)

$(addprefix $(OUTPUT)/,$(PROGRAMS) $(SUITE_ONLY)): $(SHARED)
$(OUTPUT)/bench: $(OUTPUT)/table.o
# The judge of scatter has a simulator of its own.
SIMULATOR	:= $(filter-out %/font.c,$(wildcard $(TOP)/tools/vfdsim/core/*.c))
$(OUTPUT)/motion: $(OUTPUT)/scatter.o $(OUTPUT)/strip.o $(OUTPUT)/simulator.o
$(OUTPUT)/steps: $(OUTPUT)/strip.o
$(OUTPUT)/font.o $(OUTPUT)/simulator.o: $(wildcard $(TOP)/tools/vfdsim/core/*.h)

$(OUTPUT)/simulator.o: $(SIMULATOR)
	$(Q)$(CC) $(CFLAGS) -r -o $@ $(SIMULATOR)

$(OUTPUT)/%.o: %.c $(LOCAL_HDRS)
	$(Q)$(CC) $(CFLAGS) -c -o $@ $<

$(TEST_GEN_PROGS): launcher.sh
	$(Q)install $< $@

$(OUTPUT)/%.sh: %.sh
	$(Q)install $< $@

$(OUTPUT)/status.sh: $(EXAMPLES)/status.sh
	$(Q)install $< $@

$(OUTPUT)/displays: displays
	$(Q)cp $< $@

$(OUTPUT)/safe-programs: $(PROGRAMS:%=%.c)
	$(Q)grep -l '^SAFE_TEST' $^ | sed 's/\.c$$//' >$@

$(OUTPUT)/workloads $(OUTPUT)/strips: $(OUTPUT)/%: ../data/%
	$(Q)cp -rT $< $@

# The kernel's runner looks for "settings" only in its own tree, or in an installed one.
run_tests: export kselftest_override_timeout = $(shell sed -n 's/^timeout=//p' settings)

# In the kernel's tree, the Makefile above the collections does this.
install: install_runner
install_runner:
	install -D -t $(INSTALL_ROOT) $(KSFT)/run_kselftest.sh
	install -D -t $(INSTALL_ROOT)/kselftest $(addprefix $(KSFT)/kselftest/,runner.sh prefix.pl)
	touch $(INSTALL_ROOT)/kselftest-list.txt
	sed -i '/^$(COLLECTION):/d' $(INSTALL_ROOT)/kselftest-list.txt
	$(MAKE) -s --no-print-directory emit_tests >>$(INSTALL_ROOT)/kselftest-list.txt

# The suite's other jobs give $(OUTPUT) to their guests as /files, and need these files too.
suite: all $(addprefix $(OUTPUT)/,$(SUITE_ONLY) $(wildcard *.sh) ktap_helpers.sh abi display.dtbo \
			     strips)

$(OUTPUT)/%.dtbo: %.dtso
	$(Q)dtc -q -I dts -O dtb -o $@ $<

$(OUTPUT)/ktap_helpers.sh: $(KSFT)/kselftest/ktap_helpers.sh
	$(Q)install $< $@

$(OUTPUT)/abi: $(TOP)/Documentation/ABI/testing/sysfs-class-vfd
	$(Q)install $< $@

.PHONY: install_runner suite
