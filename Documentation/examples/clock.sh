#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A big clock, with the date beside it. Ctrl-C ends it.

vfdctl clear
while vfdctl draw align center \
	font sans:bold:size=36 label 0 0 136 32 "$(date +%H:%M)" \
	font sans label 136 0 120 32 "$(date '+%A%n%-d %B')"; do
	sleep 1
done
