/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_LIST_H
#define LCDCTL_GLYPH_LIST_H

#include "glyph_rows.h"

/* Returns NULL, or what is wrong. If there is no list at all, @glyph has no rows. */
const char *glyph_list_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows);

#endif
