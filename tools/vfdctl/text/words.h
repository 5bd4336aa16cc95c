/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_WORDS_H
#define VFDCTL_WORDS_H

char **split_words(const char *line);

#endif
