/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_PAGES_H
#define LIB_PAGES_H

#include "line.h"

/* As gpiolcd_cut_pages(), for a rectangle whose overflow is not the marquee. */
struct gpiolcd_pages *pages_cut(const struct display *display, const struct gpiolcd_window *place,
				enum controls controls, const char *text, size_t size);
size_t pages_count(const struct gpiolcd_pages *pages);
/* If controls act, a page may hold a NUL. */
size_t pages_size_of(const struct gpiolcd_pages *pages, size_t number);

#endif
