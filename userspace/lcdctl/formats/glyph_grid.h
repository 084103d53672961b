/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_GRID_H
#define LCDCTL_GLYPH_GRID_H

/* A text with a cell for each dot, as a spreadsheet saves it. */
struct glyph_grid {
	const char *error;	/* or NULL */
	unsigned int line;	/* of the error */
	bool has_empty_cells;
	/* The grid's lines, with each row written as in 01010. The caller frees this. */
	char *text;
	size_t size;
};

/* Returns false, and leaves nothing to free, if @text does not look like a grid. */
bool glyph_grid_read(struct glyph_grid *grid, const char *text, size_t size);

#endif
