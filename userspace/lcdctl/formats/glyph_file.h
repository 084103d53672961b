/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_FILE_H
#define LCDCTL_GLYPH_FILE_H

#include "glyph_set.h"

/*
 * Reads plain rows, a configuration or source code. Returns NULL, or what is wrong.
 * With @pick, only the glyph of that name or number is kept, if there is one.
 */
const char *glyph_file_parse(struct glyph_set *set, const char *text, size_t size,
			     unsigned int max_rows, const char *pick);

#endif
