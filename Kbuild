# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree nobody asks Kconfig, so build a module for each bus and
# helper that the kernel has.

export CONFIG_NORITAKE_VFD := m
export CONFIG_NORITAKE_VFD_FB_WORKAROUNDS := y
export CONFIG_NORITAKE_VFD_CHARLCD := $(if $(CONFIG_CHARLCD),m)
export CONFIG_NORITAKE_VFD_KEYPAD := $(if $(CONFIG_INPUT_MATRIXKMAP),y)
export CONFIG_NORITAKE_VFD_DRM := $(and $(CONFIG_DRM_GEM_SHMEM_HELPER),$(CONFIG_DRM_KMS_HELPER),m)
export CONFIG_NORITAKE_VFD_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_NORITAKE_VFD_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_NORITAKE_VFD_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
export CONFIG_NORITAKE_VFD_PARALLEL := $(if $(CONFIG_GPIOLIB),m)

subdir-ccflags-y += $(if $(filter y,$(CONFIG_NORITAKE_VFD_FB_WORKAROUNDS)), \
			-DCONFIG_NORITAKE_VFD_FB_WORKAROUNDS=1)
subdir-ccflags-y += $(if $(CONFIG_CHARLCD),-DCONFIG_NORITAKE_VFD_CHARLCD_MODULE=1)
subdir-ccflags-y += $(if $(CONFIG_INPUT_MATRIXKMAP),-DCONFIG_NORITAKE_VFD_KEYPAD=1)
subdir-ccflags-y += $(if $(CONFIG_NORITAKE_VFD_DRM),-DCONFIG_NORITAKE_VFD_DRM_MODULE=1)

obj-m += drivers/auxdisplay/noritake/
