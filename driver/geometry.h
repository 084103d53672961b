/* SPDX-License-Identifier: GPL-2.0-only */
/* Which controller and address each cell of the glass is wired to. */
#ifndef GPIOLCD_GEOMETRY_H
#define GPIOLCD_GEOMETRY_H

#include <linux/types.h>

#include "hd44780.h"

#define LCD_MAX_ROWS		4
#define LCD_MAX_CHIPS		2
#define LCD_MAX_CELLS		(LCD_MAX_CHIPS * HD44780_DDRAM_SIZE)

/* A run of cells in one row that has consecutive addresses. */
struct lcd_segment {
	u8 row;
	u8 column;
	u8 length;
	u8 chip;
	u8 address;
};

struct lcd_geometry {
	unsigned int columns;
	unsigned int rows;
	unsigned int chips;
	/* Addresses per row; rows 2 and 3 start this far into their line. */
	unsigned int buffer_width;
	bool split;		/* one row, wired as two lines of half its width */
	bool tall;		/* 5x10 font, so four glyphs */

	/* Set by lcd_geometry_map(), sorted by chip and address. */
	unsigned int nr_segments;
	struct lcd_segment segments[LCD_MAX_ROWS];
};

unsigned int lcd_max_columns(unsigned int rows, unsigned int chips);
void lcd_geometry_map(struct lcd_geometry *geometry);
const struct lcd_segment *lcd_segment_at(const struct lcd_geometry *geometry,
					 unsigned int row, unsigned int column);
bool lcd_address_exists(unsigned int address, bool two_lines);
unsigned int lcd_address_after(unsigned int address, bool two_lines);
unsigned int lcd_address_shifted(unsigned int address, unsigned int shift,
				 bool two_lines);

static inline unsigned int lcd_line_size(bool two_lines)
{
	return two_lines ? HD44780_LINE_SIZE : HD44780_DDRAM_SIZE;
}

static inline unsigned int lcd_cells(const struct lcd_geometry *geometry)
{
	return geometry->rows * geometry->columns;
}

static inline unsigned int lcd_all_chips(const struct lcd_geometry *geometry)
{
	return (1U << geometry->chips) - 1;
}

/* Cells are numbered row by row. */
static inline unsigned int lcd_first_cell(const struct lcd_geometry *geometry,
					  const struct lcd_segment *segment)
{
	return segment->row * geometry->columns + segment->column;
}

static inline unsigned int lcd_glyph_slots(const struct lcd_geometry *geometry)
{
	return geometry->tall ? HD44780_BLOCKS / 2 : HD44780_BLOCKS;
}

static inline unsigned int lcd_glyph_rows(const struct lcd_geometry *geometry)
{
	return geometry->tall ? HD44780_TALL_ROWS : HD44780_BLOCK_SIZE;
}

/* The first CGRAM block of a user glyph, which is also its character code. */
static inline unsigned int lcd_glyph_block(const struct lcd_geometry *geometry,
					   unsigned int slot)
{
	return geometry->tall ? slot * 2 % HD44780_BLOCKS : slot;
}

/* The mask of the CGRAM blocks that a character code shows. */
static inline unsigned int lcd_code_blocks(unsigned int code, bool tall)
{
	if (code >= HD44780_FIRST_ROM_CODE)
		return 0;
	return tall ? 3U << (code & 6) : 1U << (code & 7);
}

#endif
