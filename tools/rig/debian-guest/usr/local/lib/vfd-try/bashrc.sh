# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
PS1='vfd:\w# '
# shellcheck source=/dev/null
. /usr/share/bash-completion/bash_completion
