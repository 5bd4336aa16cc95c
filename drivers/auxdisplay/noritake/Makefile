# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NORITAKE_VFD) += noritake-vfd.o

# Headers are named with their folder.
ccflags-y += -I$(src)

# The objects in vfd-plain-y do no I/O, and vfdctl links them too.
vfd-plain-y := parts.o
vfd-plain-y += $(addprefix base/,dots.o stream.o)
vfd-plain-y += $(addprefix plan/,areas.o cost.o draft.o motion.o order.o planner.o shift.o simple.o \
				 stacks.o sweep.o)
vfd-plain-y += $(addprefix text/,blocks.o cells.o codepage.o control.o escape.o font.o glyphs.o \
				 layout.o letters.o parse.o text.o unicode.o)
vfd-plain-y += $(addprefix screen/,compose.o orbit.o pixels.o scene.o slide.o stack.o)
vfd-plain-y += $(addprefix k610/,cmdset.o draw.o reply.o series.o text.o)
vfd-plain-y += $(addprefix gu7000/,cmdset.o draw.o series.o text.o)

noritake-vfd-y := config.o core.o base/trace.o
noritake-vfd-y += $(addprefix link/,busy.o speed.o start.o transfer.o wait.o wiring.o)
noritake-vfd-y += $(addprefix k610/,checksum.o fetch.o packet.o proof.o protocol.o speed.o)
noritake-vfd-y += $(addprefix engine/,batch.o call.o check.o dark.o diagnosis.o eeprom.o engine.o \
				      feature.o frame.o halt.o health.o held.o memory.o pace.o \
				      refresh.o saver.o schedule.o snapshot.o speed.o start.o turn.o \
				      upkeep.o watch.o)
noritake-vfd-y += $(addprefix iface/,backlight.o debugfs.o fb.o fb-console.o fb-pages.o lcd.o \
				     lcd-node.o owner.o sysfs.o sysfs-field.o sysfs-format.o \
				     sysfs-text.o text-edit.o vsync.o)
noritake-vfd-$(CONFIG_NORITAKE_VFD_FB_WORKAROUNDS) += iface/fb-workarounds.o
noritake-vfd-$(if $(filter y m,$(CONFIG_NORITAKE_VFD_CHARLCD)),y) += iface/lcd-charlcd.o

# Each feature, with its commands in the families' folders
noritake-vfd-$(CONFIG_NORITAKE_VFD_KEYPAD) += \
	$(addprefix features/keypad/,input.o keys.o) k610/keypad.o

noritake-vfd-$(CONFIG_NORITAKE_VFD_PORT) += \
	$(addprefix features/port/,directions.o gpio.o pending.o) k610/port.o

vfd-plain-$(CONFIG_NORITAKE_VFD_COMMANDS) += \
	$(addprefix features/commands/,command.o script.o) k610/commands.o gu7000/commands.o
noritake-vfd-$(CONFIG_NORITAKE_VFD_COMMANDS) += \
	$(addprefix features/commands/,eeprom.o play.o sysfs.o) k610/eeprom.o

vfd-plain-$(CONFIG_NORITAKE_VFD_EFFECTS) += \
	$(addprefix features/effects/,drawn.o effects.o marquee.o pane.o state.o window.o) \
	k610/effects.o gu7000/effects.o
noritake-vfd-$(CONFIG_NORITAKE_VFD_EFFECTS) += \
	$(addprefix features/effects/,feature.o stacking.o sysfs-banner.o sysfs-blink.o \
				      sysfs-scroll.o sysfs-window.o)

vfd-plain-$(CONFIG_NORITAKE_VFD_LAYERS) += features/layers/request.o
noritake-vfd-$(CONFIG_NORITAKE_VFD_LAYERS) += $(addprefix features/layers/,layers.o node.o)

noritake-vfd-$(if $(filter y m,$(CONFIG_NORITAKE_VFD_DRM)),y) += features/drm/device.o

noritake-vfd-y += $(vfd-plain-y)

obj-$(CONFIG_NORITAKE_VFD_CHARLCD) += noritake-vfd-charlcd.o
noritake-vfd-charlcd-y := iface/charlcd-anchor.o

obj-$(CONFIG_NORITAKE_VFD_DRM) += noritake-vfd-drm.o
noritake-vfd-drm-y := $(addprefix features/drm/,buffer.o card.o)

obj-$(CONFIG_NORITAKE_VFD_SPI) += noritake-vfd-spi.o
noritake-vfd-spi-y := bus/spi.o

obj-$(CONFIG_NORITAKE_VFD_I2C) += noritake-vfd-i2c.o
noritake-vfd-i2c-y := bus/i2c.o

obj-$(CONFIG_NORITAKE_VFD_SERDEV) += noritake-vfd-serdev.o
noritake-vfd-serdev-y := bus/serdev.o

obj-$(CONFIG_NORITAKE_VFD_TTY) += noritake-vfd-tty.o
noritake-vfd-tty-y := $(addprefix bus/,tty.o tty-ldisc.o tty-node.o)

obj-$(CONFIG_NORITAKE_VFD_PARALLEL) += noritake-vfd-parallel.o
noritake-vfd-parallel-y := bus/parallel.o
