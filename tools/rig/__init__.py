# SPDX-License-Identifier: GPL-2.0
"""The parts of tools/vfd-qemu. See Documentation/development/rig.rst."""
