# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The guest's half of system/test_ftdi.py, which acts on the lines that begin with "please".
set -eu
PATH=/files:$PATH

attach() {
	echo "please plug"
	timeout 120 sh -c 'until [ -e /dev/ttyUSB0 ]; do sleep 0.2; done'
	vfdctl attach /dev/ttyUSB0 --model GU256x32D-K610A8 --baud 57600 --keep-on-shutdown &
	holder=$!
	vfdctl wait --timeout 120 || ! dmesg
}

modprobe -a pci_host_generic xhci_pci ftdi_sio
attach
readlink /sys/class/tty/ttyUSB0/device/driver
exec 7>/dev/lcd 8>/dev/fb0
head -c 32768 /dev/urandom >&8
echo "please unplug"
wait $holder
[ ! -e /sys/class/vfd/vfd0 ]

attach
vfdctl show /files/256/noise.png
kill $holder
wait $holder
exec 7>&- 8>&-
echo finished
