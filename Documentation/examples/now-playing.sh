#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: now-playing.sh ARTIST TITLE

vfdctl text --font sans --area 0,0,256,16 --no-wrap -- "♫ $1"
vfdctl scroll --font sans --area 0,16,256,16 --speed 35 --still --keep -- "$2"
