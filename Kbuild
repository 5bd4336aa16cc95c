# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree nobody asks Kconfig, so this file switches on every bus and
# feature that the kernel can support. To leave one out, give make its symbol, as in
# "make CONFIG_NORITAKE_VFD_KEYPAD=n".

export CONFIG_NORITAKE_VFD := m
export CONFIG_NORITAKE_VFD_FB_WORKAROUNDS := y
export CONFIG_NORITAKE_VFD_CHARLCD := $(if $(CONFIG_CHARLCD),m)
export CONFIG_NORITAKE_VFD_KEYPAD := $(if $(CONFIG_INPUT_MATRIXKMAP),y)
export CONFIG_NORITAKE_VFD_PORT := y
export CONFIG_NORITAKE_VFD_COMMANDS := y
export CONFIG_NORITAKE_VFD_EFFECTS := y
export CONFIG_NORITAKE_VFD_LAYERS := y
export CONFIG_NORITAKE_VFD_DRM := $(and $(CONFIG_DRM_GEM_SHMEM_HELPER),$(CONFIG_DRM_KMS_HELPER),m)
export CONFIG_NORITAKE_VFD_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_NORITAKE_VFD_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_NORITAKE_VFD_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
export CONFIG_NORITAKE_VFD_TTY := $(if $(CONFIG_TTY),m)
export CONFIG_NORITAKE_VFD_PARALLEL := $(if $(CONFIG_GPIOLIB),m)

# Define each symbol for the C code, as Kconfig would. CHARLCD follows the kernel's own option.
vfd-symbols := $(sort $(filter-out %_CHARLCD,$(filter CONFIG_NORITAKE_VFD_%,$(.VARIABLES))))
subdir-ccflags-y += $(if $(CONFIG_CHARLCD),-DCONFIG_NORITAKE_VFD_CHARLCD_MODULE=1)
subdir-ccflags-y += $(foreach symbol,$(vfd-symbols), \
	$(if $(filter y,$($(symbol))),-D$(symbol)=1) \
	$(if $(filter m,$($(symbol))),-D$(symbol)_MODULE=1))

obj-m += drivers/auxdisplay/noritake/
