#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# An alert that lies over the other three programs for a moment.

vfdctl popup --for 4 '♪ Doorbell'
