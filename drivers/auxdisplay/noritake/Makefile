# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NORITAKE_VFD) += noritake-vfd.o

# Headers are named with their folder.
ccflags-y += -I$(src)

# Plain C with no I/O, which vfdctl also uses
vfd-plain := parts.o
vfd-plain += $(addprefix base/,dots.o stream.o)
vfd-plain += $(addprefix plan/,areas.o cost.o draft.o planner.o shift.o simple.o stacks.o sweep.o)
vfd-plain += $(addprefix text/,cells.o codepage.o control.o escape.o font.o glyphs.o layout.o \
			       letters.o parse.o text.o unicode.o)
vfd-plain += $(addprefix screen/,command.o compose.o effect-state.o effects.o layers.o \
				 marquee.o pane.o pixels.o scene.o script.o)
vfd-plain += $(addprefix k610/,cmdset.o draw.o effects.o parse.o reply.o text.o)
vfd-plain += $(addprefix gu7000/,cmdset.o draw.o parse.o text.o)

noritake-vfd-y := config.o core.o $(vfd-plain)
noritake-vfd-y += base/trace.o
noritake-vfd-y += $(addprefix link/,busy.o speed.o start.o transfer.o wait.o wiring.o)
noritake-vfd-y += $(addprefix k610/,checksum.o eeprom.o fetch.o packet.o port.o proof.o \
				    protocol.o)
noritake-vfd-y += $(addprefix engine/,batch.o call.o check.o dark.o diagnosis.o directions.o \
				      eeprom.o engine.o frame.o halt.o health.o keys.o port.o \
				      proof.o refresh.o replay.o saver.o schedule.o settings.o \
				      speed.o start.o turn.o watch.o)
noritake-vfd-y += $(addprefix iface/,backlight.o debugfs.o fb.o gpio.o lcd.o lcd-node.o sysfs.o \
				     sysfs-blink.o sysfs-commands.o sysfs-eeprom.o sysfs-field.o \
				     sysfs-pane.o sysfs-scroll.o sysfs-text.o sysfs-window.o \
				     sysfs-banner.o text-edit.o)
noritake-vfd-y += $(addprefix iface/,fb-console.o fb-pages.o owner.o vsync.o)
noritake-vfd-$(CONFIG_NORITAKE_VFD_FB_WORKAROUNDS) += iface/fb-workarounds.o
noritake-vfd-$(CONFIG_NORITAKE_VFD_KEYPAD) += iface/keypad.o
noritake-vfd-$(if $(CONFIG_NORITAKE_VFD_CHARLCD),y) += iface/lcd-charlcd.o
noritake-vfd-$(if $(CONFIG_NORITAKE_VFD_DRM),y) += features/drm/device.o

obj-$(CONFIG_NORITAKE_VFD_CHARLCD) += noritake-vfd-charlcd.o
noritake-vfd-charlcd-y := iface/charlcd-anchor.o

obj-$(CONFIG_NORITAKE_VFD_DRM) += noritake-vfd-drm.o
noritake-vfd-drm-y := features/drm/card.o

obj-$(CONFIG_NORITAKE_VFD_SPI) += noritake-vfd-spi.o
noritake-vfd-spi-y := bus/spi.o

obj-$(CONFIG_NORITAKE_VFD_I2C) += noritake-vfd-i2c.o
noritake-vfd-i2c-y := bus/i2c.o

obj-$(CONFIG_NORITAKE_VFD_SERDEV) += noritake-vfd-serdev.o
noritake-vfd-serdev-y := bus/serdev.o

obj-$(CONFIG_NORITAKE_VFD_PARALLEL) += noritake-vfd-parallel.o
noritake-vfd-parallel-y := bus/parallel.o
