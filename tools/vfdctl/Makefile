# SPDX-License-Identifier: GPL-2.0
# Builds vfdctl, and its plugins beside it. Needs the libraries in packaging/needs, and of
# this tree also dkms.conf, drivers/ and tools/include/.
#
#   commands/  one file for each command but "attach" and "doctor"; main.c lists them
#   attach/    "vfdctl attach": its options, its file in /etc, and the line discipline
#   doctor/    "vfdctl doctor": its checks, its advice and its report
#   display/   finds a display, and uses its sysfs files, framebuffer and text node
#   pictures/  reads image files, scales and dithers them, and draws shapes
#   send/      "vfdctl send": follows a stream of a module's own commands
#   text/      reads users' text, and sets it in a font
#   plugins/   code that needs a large library, and is loaded only on demand
#
# A header is named with its folder, and is looked for here first and then in the driver.
# Both have a folder text/.

TOP	:= ../..
DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
CONFIG_NORITAKE_VFD_COMMANDS := y
CONFIG_NORITAKE_VFD_EFFECTS := y
CONFIG_NORITAKE_VFD_LAYERS := y
include $(DRIVER)/Makefile

PREFIX	?= /usr/local
BUILD	?= $(TOP)/build/vfdctl
PROGRAM	?= vfdctl
PKG_CONFIG ?= pkg-config
VERSION	:= $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
CFLAGS	?= -O2 -g
WARN	?= -Wall -Wextra -Wno-unused-parameter -Werror
FLAGS	:= -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -funsigned-char \
	   -iquote . -iquote $(DRIVER) -iquote $(BUILD) -idirafter $(BUILD)/include \
	   -include $(TOP)/tools/include/kernel-shim.h -DVERSION='"$(VERSION)"'

# Each plugin, and the libraries that it needs. Its files are plugins/NAME.c and plugins/NAME-*.c.
PLUGINS	?= bmp fonts svg terminal tiff webp
bmp-needs	:= gdk-pixbuf-2.0
fonts-needs	:= fontconfig freetype2 fribidi harfbuzz raqm
svg-needs	:= gdk-pixbuf-2.0 librsvg-2.0 libxml-2.0
terminal-needs	:= vterm
tiff-needs	:= libtiff-4
webp-needs	:= libwebpdemux
SHARED	:= $(PLUGINS:%=$(dir $(PROGRAM))vfdctl-%.so)

FOLDERS	:= commands attach display doctor pictures send text
OWN	:= $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard *.c $(FOLDERS:%=%/*.c))))
PLAIN	:= $(addprefix $(BUILD)/driver/,$(vfd-plain-y))

# kernel-shim.h stands in for the kernel's headers, so they need only exist.
HEADERS	:= $(addprefix $(BUILD)/include/,$(sort $(shell grep -roh --include='*.[ch]' \
	   'linux/[a-z0-9_]*\.h' $(DRIVER))))

all: $(PROGRAM) $(SHARED)

# Plugins call back into the program.
$(PROGRAM): $(OWN) $(BUILD)/driver.a
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ -lpng -ljpeg -lgif -lm $(LDLIBS)

plugin-objects = $(patsubst %.c,$(BUILD)/%.o,$(wildcard plugins/$(1).c plugins/$(1)-*.c))

.SECONDEXPANSION:
$(SHARED): $(dir $(PROGRAM))vfdctl-%.so: $$(call plugin-objects,$$*)
	$(CC) $(CFLAGS) -shared $(LDFLAGS) -o $@ $^ \
		-Wl,--as-needed $(shell $(PKG_CONFIG) --libs $($*-needs)) -lm

$(BUILD)/driver.a: $(PLAIN)
	rm -f $@ && $(AR) qcs $@ $^

COMPILE	= $(CC) $(FLAGS) $(WARN) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c Makefile | $(HEADERS) $(BUILD)/key-names.h
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/plugins/%.o: plugins/%.c Makefile | $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -fPIC $(patsubst -I%,-isystem %, \
		$(shell $(PKG_CONFIG) --cflags $($(firstword $(subst -, ,$*))-needs)))

$(BUILD)/driver/%.o: $(DRIVER)/%.c Makefile | $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/main.o: $(TOP)/dkms.conf

$(HEADERS):
	@mkdir -p $(@D) && touch $@

$(BUILD)/key-names.h: Makefile | $(HEADERS)
	$(CC) $(CPPFLAGS) -dM -E -include linux/input-event-codes.h - </dev/null >$@.all
	sed -n 's/^.define \(KEY_[A-Z0-9_]*\) [0-9].*/{ \1, "\1" },/p' $@.all | LC_ALL=C sort >$@

ROOT	:= $(DESTDIR)$(PREFIX)

install: all
	install -D -m 755 $(PROGRAM) "$(ROOT)/bin/vfdctl"
	install -D -m 644 -t "$(ROOT)/lib/vfdctl" $(SHARED)
	install -D -m 644 vfdctl.1 "$(ROOT)/share/man/man1/vfdctl.1"
	install -D -m 644 completion.bash "$(ROOT)/share/bash-completion/completions/vfdctl"

uninstall:
	rm -rf "$(ROOT)/bin/vfdctl" "$(ROOT)/lib/vfdctl" "$(ROOT)/share/man/man1/vfdctl.1" \
		"$(ROOT)/share/bash-completion/completions/vfdctl"

clean:
	rm -rf $(PROGRAM) $(SHARED) $(BUILD)

.PHONY: all install uninstall clean

-include $(OWN:.o=.d) $(PLAIN:.o=.d) $(wildcard $(BUILD)/plugins/*.d)
