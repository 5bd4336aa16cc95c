# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the scripts that run Debian's programs. Such a guest is on the host's clock.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

debian() {
	chroot /debian /usr/bin/env "$@"
}

# Retries a command for two minutes, which only a crowded host needs.
eventually() {
	local deadline=$(($(date +%s) + 120))
	until "$@"; do
		[ "$(date +%s)" -lt $deadline ] || return
		usleep 200000
	done
}

# shows N PICTURE
shows() {
	eventually cmp -s "$SIM/$1/screen" "/files/$2.pbm"
}
