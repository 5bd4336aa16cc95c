# SPDX-License-Identifier: GPL-2.0
"""Tests of the driver's place in a system: overlays, packages and clients."""
