/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_LIST_H
#define LCDCTL_GLYPH_LIST_H

#include "glyph_set.h"

/* Returns NULL, or what is wrong. If there is no list at all, @set stays empty. */
const char *glyph_list_parse(struct glyph_set *set, const char *text, size_t size);

#endif
