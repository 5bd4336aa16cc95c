# SPDX-License-Identifier: GPL-2.0
# Lays out the driver's files under $(DESTDIR), for both "make install" and the Debian package.

PREFIX	?= /usr/local
VERSION	:= $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
LIBDIR	:= $(PREFIX)/lib/noritake-vfd
DRIVER	:= drivers/auxdisplay/noritake
FILES	:= ../$(DRIVER)/Makefile \
	   $(filter-out %.mod.c,$(wildcard $(addprefix ../$(DRIVER)/,*.[ch] */*.[ch] */*/*.[ch])))
# DKMS looks nowhere else, whatever the prefix.
SOURCE	:= $(DESTDIR)/usr/src/noritake-vfd-$(VERSION)
RULES	:= $(DESTDIR)$(PREFIX)/lib/udev/rules.d
UNITS	?= $(DESTDIR)$(PREFIX)/lib/systemd/system

stage:
	install -D -m 644 -t $(SOURCE) ../dkms.conf ../Kbuild
	for file in $(FILES:../%=%); do install -D -m 644 ../$$file $(SOURCE)/$$file || exit; done
	install -D -t $(DESTDIR)$(LIBDIR) boot-overlays check-kernel refresh-initramfs udev-helper
	install -d $(RULES)
	sed 's|@LIBDIR@|$(LIBDIR)|' udev.rules >$(RULES)/60-noritake-vfd.rules
	sed 's|@LIBDIR@|$(LIBDIR)|' udev-adapter.rules >$(RULES)/61-noritake-vfd-adapter.rules
	install -m 644 udev-seat.rules $(RULES)/72-noritake-vfd-seat.rules
	install -t $(DESTDIR)$(LIBDIR) udev-console
	install -d $(UNITS)
	sed 's|@PREFIX@|$(PREFIX)|' vfd-attach@.service >$(UNITS)/vfd-attach@.service
	$(MAKE) -C ../dts install PREFIX=$(PREFIX)

.PHONY: stage
