# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NORITAKE_VFD) += noritake-vfd.o

# Plain C with no I/O, which also builds on the host
vfd-plain := codepage.o command.o compose.o effects.o escape.o font.o glyphs.o \
	     gu7000.o gu7000-parse.o gu7000-text.o k610.o k610-effects.o \
	     k610-parse.o k610-text.o layout.o marquee.o pane.o parse.o part.o \
	     reply.o scene.o script.o stage.o stream.o text.o unicode.o

# The same, from pixels to the commands for dots
vfd-plain += dots.o gu7000-draw.o k610-draw.o pixels.o planner.o \
	     plan-areas.o plan-draft.o plan-grid.o plan-shift.o plan-stacks.o \
	     plan-sweep.o plan-worth.o

noritake-vfd-y := $(vfd-plain) backlight.o call.o checksum.o core.o debugfs.o \
		  eeprom.o fb.o frame.o health.o lcd.o lcd-node.o link.o packet.o \
		  player.o port.o readback.o refresh.o session.o sysfs.o \
		  sysfs-commands.o sysfs-field.o sysfs-gu7000.o sysfs-scroll.o \
		  sysfs-text.o sysfs-window.o update.o wiring.o worker.o
noritake-vfd-$(CONFIG_NORITAKE_VFD_KEYPAD) += keypad.o
noritake-vfd-$(if $(CONFIG_NORITAKE_VFD_CHARLCD),y) += lcd-charlcd.o

obj-$(CONFIG_NORITAKE_VFD_CHARLCD) += noritake-vfd-charlcd.o
noritake-vfd-charlcd-y := charlcd-anchor.o

obj-$(CONFIG_NORITAKE_VFD_SPI) += noritake-vfd-spi.o
noritake-vfd-spi-y := bus-spi.o

obj-$(CONFIG_NORITAKE_VFD_I2C) += noritake-vfd-i2c.o
noritake-vfd-i2c-y := bus-i2c.o

obj-$(CONFIG_NORITAKE_VFD_SERDEV) += noritake-vfd-serdev.o
noritake-vfd-serdev-y := bus-serdev.o

obj-$(CONFIG_NORITAKE_VFD_PARALLEL) += noritake-vfd-parallel.o
noritake-vfd-parallel-y := bus-parallel.o

# For the trace events
CFLAGS_debugfs.o := -I$(src)
