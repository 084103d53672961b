/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include <stdio.h>

#include "lcdctl.h"

/* One line of text, cut into cells as the driver will cut it. */
struct line {
	size_t length;
	int cells;
	u32 items[2 * INPUT_LIMIT];
};

void line_parse(struct line *line, const struct display *display, const char *text,
		size_t size, bool escapes);
void line_print(const struct line *line, const struct display *display, int max_cells,
		FILE *out);

#endif
