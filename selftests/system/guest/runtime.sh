# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The function is reached through check.
# Applies and removes each overlay that test_runtime.py has prepared.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

OVERLAYS=/sys/kernel/debug/overlay-rehearsal
DEVICE=/sys/bus/spi/devices/spi0.0

works() {
	grep -q dh2228fv $DEVICE/modalias && cat "$1.dtbo" >$OVERLAYS && sleep 1 &&
		cat 0.xrgb >/dev/fb0 && cmp "$SIM/0/screen" 0.pbm &&
		grep -q "busy_line $2" /sys/kernel/debug/noritake-vfd/vfd0 &&
		echo >$OVERLAYS && [ ! -e /sys/class/vfd/vfd0 ]
}

modprobe -a overlay-rehearsal noritake-vfd-spi
cat spidev.dtbo >$OVERLAYS
ktap_print_header
ktap_set_plan 4
check "without parameters" works plain none
check "with pins" works pins irq
check "with a chip select" works cs irq
check "with irq" works irq irq
ktap_finished
