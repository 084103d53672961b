/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_FILE_H
#define LCDCTL_GLYPH_FILE_H

#include "glyph_rows.h"

/* Reads plain rows, or else a list in source code. Returns NULL, or what is wrong. */
const char *glyph_file_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows);

#endif
