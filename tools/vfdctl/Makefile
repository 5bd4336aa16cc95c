# SPDX-License-Identifier: GPL-2.0
# Builds vfdctl. Needs libpng-dev, libjpeg-dev and libstb-dev, and of this tree
# also drivers/ and tools/include/.

TOP	:= ../..
DRIVER	:= $(TOP)/drivers/auxdisplay/noritake
include $(DRIVER)/Makefile

PREFIX	?= /usr/local
BUILD	?= $(TOP)/build/vfdctl
PROGRAM	?= vfdctl
CFLAGS	?= -O2 -g
WARN	?= -Wall -Wextra -Wno-unused-parameter -Werror
FLAGS	:= -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -funsigned-char -iquote $(DRIVER) \
	   -iquote $(BUILD) -idirafter $(BUILD)/include -include $(TOP)/tools/include/kernel-shim.h

OWN	:= $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard *.c)))
PLAIN	:= $(addprefix $(BUILD)/driver/,$(vfd-plain))

# kernel-shim.h stands in for the kernel's headers, so they need only exist.
HEADERS	:= $(addprefix $(BUILD)/include/,$(sort $(shell grep -roh --include='*.[ch]' \
	   'linux/[a-z0-9_]*\.h' $(DRIVER))))

$(PROGRAM): $(OWN) $(BUILD)/driver.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lpng -ljpeg -lstb -lm $(LDLIBS)

$(BUILD)/driver.a: $(PLAIN)
	rm -f $@ && $(AR) qcs $@ $^

COMPILE	= $(CC) $(FLAGS) $(WARN) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c Makefile | $(HEADERS) $(BUILD)/key-names.h
	$(COMPILE)

$(BUILD)/driver/%.o: $(DRIVER)/%.c Makefile | $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(HEADERS):
	@mkdir -p $(@D) && touch $@

$(BUILD)/key-names.h: Makefile | $(HEADERS)
	$(CC) $(CPPFLAGS) -dM -E -include linux/input-event-codes.h - </dev/null >$@.all
	sed -n 's/^.define \(KEY_[A-Z0-9_]*\) [0-9].*/{ \1, "\1" },/p' $@.all | LC_ALL=C sort >$@

install: $(PROGRAM)
	install -D -m 755 $(PROGRAM) "$(DESTDIR)$(PREFIX)/bin/vfdctl"
	install -D -m 644 vfdctl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/vfdctl.1"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/vfdctl" "$(DESTDIR)$(PREFIX)/share/man/man1/vfdctl.1"

clean:
	rm -rf $(PROGRAM) $(BUILD)

.PHONY: install uninstall clean

-include $(OWN:.o=.d) $(PLAIN:.o=.d)
