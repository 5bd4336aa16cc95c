# SPDX-License-Identifier: GPL-2.0
"""The suite's runner, and the jobs that it runs."""
