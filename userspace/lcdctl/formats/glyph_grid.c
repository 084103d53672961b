// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a grid with a cell for each dot. Its cells are valid hex too, so a grid that is
 * not understood must be refused here, or each of its cells would become a whole row.
 */

#include <stdio.h>
#include <stdlib.h>

#include "glyph_grid.h"
#include "glyph_set.h"
#include "lib/lines.h"

#define BYTE_WIDTH	8
#define MAX_CELLS	32
#define SEPARATORS	"\t,;"
#define PADDING		" \t\"{}"

/* Each of its cells is '0', '1', ' ' if it is empty, or '?' for anything else. */
struct row {
	char cells[MAX_CELLS + 1];
	int count;
};

/* What all rows together have. The masks have a bit for each column. */
struct columns {
	int count;
	u32 dots, filled;
	bool has_zeros;
};

static bool is_in(const char *set, char c)
{
	return c && strchr(set, c);
}

static char cell_of(const char *start, const char *stop)
{
	while (start < stop && is_in(PADDING, *start))
		start++;
	while (start < stop && is_in(PADDING, stop[-1]))
		stop--;
	if (start == stop)
		return ' ';
	if (stop - start > 1 || !is_in("1#Xx*0._-", *start))
		return '?';
	return is_in("1#Xx*", *start) ? '1' : '0';
}

/* Returns false for a line that is no row: an empty one, a comment, or Excel's sep=. */
static bool read_row(struct row *row, const struct lines *line, char separator)
{
	const char *start = line->start, *stop = line->stop;

	if (stop - start >= 4 && !memcmp(start, "sep=", 4))
		return false;
	for (const char *at = start; at < stop; at++)
		if ((*at == ';' && separator != ';') || (stop - at > 1 && !memcmp(at, "//", 2)))
			stop = at;

	*row = (struct row) {};
	for (const char *at = start; at <= stop && row->count < MAX_CELLS; at++) {
		if (at < stop && *at != separator)
			continue;
		if (at > start || separator != ' ')
			row->cells[row->count++] = cell_of(start, at);
		start = at + 1;
	}
	if (separator == ';' && *row->cells == ' ' && row->count < GLYPH_WIDTH)
		return false;
	return row->count > 2 || row->cells[strspn(row->cells, " ")];
}

static bool looks_like_a_grid(const char *text, size_t size, char separator)
{
	int rows = 0;
	struct row row;

	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		bool has_five_dots = false;

		if (!read_row(&row, &lines, separator))
			continue;
		for (int i = 0; i < row.count; i++)
			has_five_dots |= strcspn(row.cells + i, "?") >= GLYPH_WIDTH;
		rows += has_five_dots;
	}
	return rows >= GLYPH_MIN_ROWS;
}

static const char *about_column(int column, const char *fault)
{
	static char text[128];

	snprintf(text, sizeof(text), "column %d of this grid %s", column + 1, fault);
	return text;
}

static const char *survey(struct glyph_grid *grid, struct columns *columns, struct lines lines,
			  char separator)
{
	int fewest = MAX_CELLS;
	struct row row;

	while (next_line(&lines)) {
		grid->line++;
		if (!read_row(&row, &lines, separator))
			continue;
		if (strchr(row.cells, '?'))
			return about_column((int)strcspn(row.cells, "?"),
					    "is not 0, 1 or empty; keep only the dots");
		for (int i = 0; i < row.count; i++) {
			columns->dots |= (u32)(row.cells[i] == '1') << i;
			columns->filled |= (u32)(row.cells[i] != ' ') << i;
		}
		columns->has_zeros |= !!strchr(row.cells, '0');
		grid->has_empty_cells |= !!strchr(row.cells, ' ');
		columns->count = max(columns->count, row.count);
		fewest = min(fewest, row.count);
		/* The last row of a C array has no comma at its end. */
		if (fewest < GLYPH_WIDTH || (u64)columns->filled >> fewest)
			return "the rows of this grid differ in their number of cells";
	}
	grid->line = 1;
	return NULL;
}

/* Returns the column at which the glyph starts, or -1 if that is in doubt. */
static int first_column(const struct columns *columns)
{
	int first = 0, count = columns->count;

	/* An empty column at an edge is a margin, unless it can be a column without dots. */
	if (columns->has_zeros || __builtin_popcount(columns->dots) == GLYPH_WIDTH) {
		first = __builtin_ctz(columns->filled);
		count = MAX_CELLS - __builtin_clz(columns->filled) - first;
	}
	if (count == GLYPH_WIDTH)
		return first;
	if (count != BYTE_WIDTH)
		return -1;
	/* The columns are the bits of a byte, or else the last three were left unused. */
	if (!(columns->dots >> first & (BIT(BYTE_WIDTH - GLYPH_WIDTH) - 1)))
		return first + BYTE_WIDTH - GLYPH_WIDTH;
	return columns->dots >> first >> GLYPH_WIDTH ? -1 : first;
}

static void write_rows(struct glyph_grid *grid, struct lines lines, char separator, int first)
{
	FILE *out = open_memstream(&grid->text, &grid->size);
	struct row row;

	if (!out)
		abort();
	while (next_line(&lines)) {
		if (read_row(&row, &lines, separator))
			for (int i = first; i < first + GLYPH_WIDTH; i++)
				fputc(row.cells[i] == '1' ? '1' : '0', out);
		else if (lines.start < lines.stop && is_in(";/", *lines.start))
			fwrite(lines.start, 1, lines.stop - lines.start, out);
		fputc('\n', out);
	}
	fclose(out);
}

bool glyph_grid_read(struct glyph_grid *grid, const char *text, size_t size)
{
	const char *separator = SEPARATORS " ";
	struct columns columns = {};
	int first;

	*grid = (struct glyph_grid) {};
	while (*separator && !looks_like_a_grid(text, size, *separator))
		separator++;
	if (!*separator)
		return false;

	grid->error = survey(grid, &columns, lines_of(text, size), *separator);
	if (grid->error)
		return true;
	first = first_column(&columns);
	if (first < 0)
		grid->error = about_column(GLYPH_WIDTH, "is one too many; a row has five dots");
	else
		write_rows(grid, lines_of(text, size), *separator, first);
	return true;
}
