/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_CONFIG_H
#define LCDCTL_GLYPH_CONFIG_H

#include "glyph_set.h"

/* Returns NULL, or what is wrong. If the text is no such configuration, @set stays empty. */
const char *glyph_config_parse(struct glyph_set *set, const char *text, size_t size);

#endif
