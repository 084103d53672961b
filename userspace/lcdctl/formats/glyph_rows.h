/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_ROWS_H
#define LCDCTL_GLYPH_ROWS_H

#include "glyph_set.h"
#include "lib/dots.h"

/* Returns NULL, or what is wrong. */
const char *glyph_rows_parse(struct glyph_set *set, const char *text, size_t size);

#endif
