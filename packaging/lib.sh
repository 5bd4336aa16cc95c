# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# For the scripts here, which run from the top of the checkout.

NAME=noritake-vfd
VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
: "${PREFIX:=/usr/local}"
# The list of what "make install" made, deepest first
# shellcheck disable=SC2034
MANIFEST=$PREFIX/lib/$NAME/installed

umask 022
unset MAKEFLAGS MFLAGS MAKELEVEL

die() {
	echo "$NAME: $*" >&2
	exit 1
}

# Sets work to a scratch directory, with a copy of the sources in $source. Building
# there leaves nothing of root's in the checkout.
copy_sources() {
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	trap 'exit 1' HUP INT TERM
	source=$work/$NAME-$VERSION
	mkdir "$source"
	tar -c --exclude=./build --exclude=./.git . | tar -x --no-same-owner -C "$source"
}
