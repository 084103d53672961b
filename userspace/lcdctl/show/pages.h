/* SPDX-License-Identifier: GPL-2.0-only */
/* Cuts a text into pages, in whole words. */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

#include "show.h"

struct page {
	char *text;	/* safe to print with escapes on; it has a line for each row */
	size_t size;
};

/* It starts with the first five members set, and all else zero. */
struct pages {
	const struct display *display;
	int columns;
	int height;
	bool escapes;
	int overflow;	/* an enum lcd_overflow, but not the marquee */

	struct page *all;
	size_t count;

	/* The page in the making. */
	struct page page;
	FILE *out;
	int rows;
	bool ended;	/* by a form feed */
};

/* Replaces the pages by those of @text. There is always at least one. */
void pages_cut(struct pages *pages, const char *text, size_t size);

#endif
