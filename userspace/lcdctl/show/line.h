/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include <stdio.h>

#include "show.h"
#include "text/cluster.h"
#include "text/parser.h"

/* One line of text, cut into cells as the driver will cut it. */
struct line {
	struct lcd_parser parser;
	const struct lcd_rom *rom;
	struct lcd_cluster cluster;
	size_t last_cell;	/* its index in @items */
	u32 repeated;

	size_t length;
	int cells;
	u32 items[2 * INPUT_LIMIT];
};

/* Without @escapes, a control becomes a question mark. */
void line_parse(struct line *line, const struct display *display, const char *text,
		size_t size, bool escapes);
/* The cells after @max_cells are left out, but the escapes among them act. */
void line_print(const struct line *line, const struct display *display, int max_cells,
		FILE *out);

#endif
