/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_ROWS_H
#define LCDCTL_GLYPH_ROWS_H

#include "glyph_set.h"

/* The row that five dots such as .###. or 01110 stand for, or -1. */
int glyph_dots(const char *word, size_t size);
/* Returns NULL, or what is wrong. */
const char *glyph_rows_parse(struct glyph_set *set, const char *text, size_t size);

#endif
