# SPDX-License-Identifier: GPL-2.0
# Builds the overlays into $(O). Needs cpp, linux-libc-dev and device-tree-compiler.

O	?= ../build/dts
PREFIX	?= /usr/local

OVERLAYS := $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))

# dtc takes the model parameter for a board's model, and does not see that the spidev
# at the display's address has no reg because it is only being disabled. A pin group has
# none either: its unit address only makes its name unique.
DTC_FLAGS := -@ -Wno-model_is_string -Wno-unit_address_vs_reg -Wno-unique_unit_address

all: $(OVERLAYS)

$(O)/models.h: list-parts ../drivers/auxdisplay/noritake/parts-list.h
	@mkdir -p $(@D)
	./list-parts tables >$@

binding:
	@mkdir -p $(O)
	./list-parts binding >$(O)/binding.yaml
	cp $(O)/binding.yaml ../Documentation/devicetree/bindings/auxdisplay/noritake,vfd.yaml

$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi) $(O)/models.h
	$(CPP) -I$(O) -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)

install: $(OVERLAYS)
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib/noritake-vfd/overlays $^
	install -D -m 644 README $(DESTDIR)$(PREFIX)/share/doc/noritake-vfd/README.overlays

.DELETE_ON_ERROR:
.PHONY: all binding install
