# SPDX-License-Identifier: GPL-2.0
#
# Builds the whole driver for the host, over a stub kernel.
# See Documentation/development/stubbed.rst.
#
# This file calls itself once for each variant (sanitised and fast). A variant has one
# executable, $(KERNEL), with the stubs, the driver and the simulator. Each test program
# is a shared library that the executable loads.

ifndef VARIANT

VARIANTS ?= sanitised fast
OUT	:= $(abspath ../../build/selftests/stubbed)

all:
	@../../tools/rig/need python3 gcc libc6-dev libfdt-dev device-tree-compiler
	@mkdir -p $(OUT)
	@for variant in $(VARIANTS); do \
		flock $(OUT)/lock $(MAKE) $(if $(findstring -j,$(MAKEFLAGS)),,-j$$(nproc)) \
			VARIANT=$$variant BUILD=$(OUT)/$$variant || exit; \
	done

run: all
	@tests/run

clean:
	rm -rf $(OUT)

.PHONY: all run clean

else

include ../lib/rules.mk

DRIVER	?= $(TOP)/drivers/auxdisplay/noritake
KERNEL	?= kernel
override DRIVER := $(abspath $(DRIVER))

# The programs of selftests/guest/ that need no real kernel
PROGRAMS := banner campaign checks commands dark directions eeprom fixed-directions frames gu7000 \
	    health hogs interrupts kept-lock key-retries keypad keyscan layer-effects layers layout \
	    letters lifeless macros motion offline orbit packets popup port proof recovery refresh \
	    rotation scroll silent slowdown steps text turns unheard unknown-lock windows wires \
	    wiring zeros

CFLAGS	:= -g -pipe $(if $(filter fast,$(VARIANT)),-O2,-O1 -fno-omit-frame-pointer $(SANITISE))

# The driver's own Makefile says what its modules are made of.
OPTIONS	:= $(addprefix CONFIG_NORITAKE_VFD,_FB_WORKAROUNDS _KEYPAD _PORT _COMMANDS _EFFECTS \
	   _LAYERS _SPI _I2C _SERDEV _TTY _PARALLEL) CONFIG_NORITAKE_VFD
$(foreach option,$(OPTIONS),$(eval $(option) := y))
src	:= $(DRIVER)
include $(DRIVER)/Makefile

DRIVER_OBJECTS	:= $(addprefix $(BUILD)/driver$(DRIVER)/,$(foreach module,$(obj-y:.o=),$($(module)-y)))
BOARD_OBJECTS	:= $(call objects,$(SIM)/guest/*.c)
STUB_OBJECTS	:= $(call objects,$(CURDIR)/kernel/*.c)
MISDEEDS	:= $(call objects,$(CURDIR)/tests/misdeeds.c)
BARE_BUS	:= $(call objects,$(CURDIR)/tests/bare-bus.c)
HISTORIES	:= $(call objects,$(CURDIR)/histories/*.c)
OBJECTS		:= $(DRIVER_OBJECTS) $(BOARD_OBJECTS) $(STUB_OBJECTS) $(call objects,$(SIM)/core/*.c)

# stubs.h declares everything, so each kernel header is an empty file. The exceptions
# are the headers for user space: stubs.h includes the host's copies of these.
USER_HEADERS := $(patsubst %,linux/%.h,errno fb gpio i2c input ioctl limits spi/spi types)
HEADERS	:= $(addprefix $(BUILD)/include/,$(filter-out $(USER_HEADERS),$(sort \
	   $(shell grep -rhoP '^.include <\K(linux|trace|asm)/[^>]*' $(DRIVER) $(SIM)/guest \
		$(SIM)/core/state.h))))

# Select the kernel's dialect of C, and turn off the warnings that its idioms cause.
KERNEL_FLAGS := -D__KERNEL__ -DLINUX_VERSION_CODE=0x060c00 \
		$(OPTIONS:%=-D%=1) -DCONFIG_NORITAKE_VFD_CHARLCD=0 -DCONFIG_NORITAKE_VFD_DRM=0 \
		-I$(CURDIR)/include -I$(TOP)/tools/include -include stubs.h -U_FORTIFY_SOURCE \
		-funsigned-char -fno-strict-aliasing -fno-strict-overflow \
		-Wno-sign-compare -Wno-pointer-sign -Wno-missing-field-initializers \
		-Wno-type-limits -Wno-format-truncation

# The C library's functions that kernel/syscalls.c replaces for test programs
WRAPPED	:= $(shell grep -oP '^[a-z].*\b__wrap_\K\w+' kernel/syscalls.h)

GUEST	:= $(TOP)/selftests/guest
OWN	:= $(filter-out misdeeds bare-bus,$(basename $(notdir $(wildcard tests/*.c))))
FIXTURE	:= $(call objects,$(GUEST)/display.c $(TOP)/selftests/lib/*.c)

LIBRARIES := $(patsubst %,$(BUILD)/%.so,$(PROGRAMS) $(OWN) misdeeds)

# A program that is no longer listed is deleted, so that no job can run an old build of it.
all: $(BUILD)/$(KERNEL) $(BUILD)/$(KERNEL)-histories $(LIBRARIES)
	@rm -f $(filter-out $(LIBRARIES),$(wildcard $(BUILD)/*.so))

$(HEADERS):
	@mkdir -p $(@D) && touch $@

$(BUILD)/driver/%.o: /%.c Makefile | $(HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(filter-out -I%,$(FLAGS)) $(KERNEL_FLAGS) -I$(BUILD)/include -I$(DRIVER) \
		$(ccflags-y) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BOARD_OBJECTS): FLAGS += $(KERNEL_FLAGS) -I$(BUILD)/include -DIN_SIMULATOR=1
$(BOARD_OBJECTS): | $(HEADERS)
$(STUB_OBJECTS) $(MISDEEDS): FLAGS += $(KERNEL_FLAGS)
$(BARE_BUS): FLAGS += $(KERNEL_FLAGS) -I$(BUILD)/include -I$(TOP)/drivers/auxdisplay/noritake
$(HISTORIES): FLAGS += $(KERNEL_FLAGS) -I$(BUILD)/include -I$(SIM)/guest
$(HISTORIES) $(BARE_BUS): | $(HEADERS)
$(BUILD)/selftests/guest/%.o $(BUILD)/selftests/lib/%.o: FLAGS += -fPIC
$(BUILD)/selftests/stubbed/tests/%.o: FLAGS += -fPIC -I$(GUEST)

# This file changes when the list of objects does. That forces a new link for another
# DRIVER, even if that driver's objects are older than the executable.
$(BUILD)/$(KERNEL).objects: FORCE
	@mkdir -p $(@D) && echo $(OBJECTS) | cmp -s - $@ || echo $(OBJECTS) >$@

$(BUILD)/$(KERNEL): $(OBJECTS) $(BUILD)/$(KERNEL).objects
	@$(CC) $(CFLAGS) -rdynamic -Wl,--wrap=board_log_byte -o $@ $(OBJECTS) -lfdt

# The histories have a main() of their own, and watch some calls within the simulator.
WATCHED	:= board_log_byte $(shell grep -oP '^[a-z].*\b__wrap_\K\w+' histories/observe.c)

$(BUILD)/$(KERNEL)-histories: $(filter-out %/kernel/main.o,$(OBJECTS)) $(HISTORIES) \
		$(BUILD)/$(KERNEL).objects
	@$(CC) $(CFLAGS) -Wl,-z,now $(WATCHED:%=-Wl,--wrap=%) -o $@ $(filter %.o,$^) -lfdt

# Test programs are linked without libgcc, which has a __wrap_pthread_create() of its own.
link_program = $(CC) $(CFLAGS) -shared -Wl,-Bsymbolic $(WRAPPED:%=-Wl,--wrap=%) -o $@ \
	       $(filter %.o,$^) -nodefaultlibs -lm -lc

$(PROGRAMS:%=$(BUILD)/%.so): $(BUILD)/%.so: $(BUILD)/selftests/guest/%.o $(FIXTURE) \
		kernel/syscalls.h
	@$(link_program)

$(OWN:%=$(BUILD)/%.so): $(BUILD)/%.so: $(BUILD)/selftests/stubbed/tests/%.o $(FIXTURE) \
		kernel/syscalls.h
	@$(link_program)

$(BUILD)/config.so: $(BARE_BUS)

$(BUILD)/misdeeds.so: $(MISDEEDS)
	@$(link_program)

.PHONY: FORCE

endif
