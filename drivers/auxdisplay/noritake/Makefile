# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NORITAKE_VFD) += noritake-vfd.o

# Plain C with no I/O, which also builds on the host
vfd-plain := compose.o escape.o font.o glyphs.o gu7000.o k610.o layout.o \
	     parse.o part.o scene.o stream.o text.o unicode.o

# The same, from pixels to the commands for dots
vfd-plain += dots.o gu7000-draw.o k610-draw.o pixels.o planner.o

noritake-vfd-y := $(vfd-plain) backlight.o core.o fb.o lcd.o lcd-node.o \
		  link.o sysfs.o sysfs-text.o wiring.o worker.o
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
