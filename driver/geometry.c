// SPDX-License-Identifier: GPL-2.0-only
/* Row layouts, and the arithmetic of the controller's address counter. */

#include "geometry.h"

unsigned int lcd_max_columns(unsigned int rows, unsigned int chips)
{
	if (rows == 1)
		return HD44780_DDRAM_SIZE;
	if (rows <= 2 * chips)
		return HD44780_LINE_SIZE;
	return HD44780_LINE_SIZE / 2;
}

static void add_row(struct lcd_geometry *geometry, unsigned int row,
		    unsigned int chip, unsigned int address)
{
	if (row >= geometry->rows)
		return;
	geometry->segments[geometry->nr_segments++] = (struct lcd_segment) {
		.row = row,
		.length = geometry->columns,
		.chip = chip,
		.address = address,
	};
}

void lcd_geometry_map(struct lcd_geometry *geometry)
{
	unsigned int half = geometry->columns / 2;

	geometry->nr_segments = 0;
	add_row(geometry, 0, 0, 0);
	if (geometry->split) {
		add_row(geometry, 0, 0, HD44780_SECOND_LINE);
		geometry->segments[0].length = half;
		geometry->segments[1].column = half;
		geometry->segments[1].length -= half;
	} else if (geometry->chips == 2) {
		add_row(geometry, 1, 0, HD44780_SECOND_LINE);
		add_row(geometry, 2, 1, 0);
		add_row(geometry, 3, 1, HD44780_SECOND_LINE);
	} else {
		add_row(geometry, 2, 0, geometry->buffer_width);
		add_row(geometry, 1, 0, HD44780_SECOND_LINE);
		add_row(geometry, 3, 0,
			HD44780_SECOND_LINE + geometry->buffer_width);
	}
}

/* A column beyond the glass belongs to the last segment of its row. */
const struct lcd_segment *lcd_segment_at(const struct lcd_geometry *geometry,
					 unsigned int row, unsigned int column)
{
	unsigned int i = geometry->nr_segments - 1;

	while (i && (geometry->segments[i].row != row ||
		     geometry->segments[i].column > column))
		i--;
	return &geometry->segments[i];
}

static unsigned int line_start(unsigned int address, bool two_lines)
{
	return two_lines ? address & HD44780_SECOND_LINE : 0;
}

bool lcd_address_exists(unsigned int address, bool two_lines)
{
	return address - line_start(address, two_lines) <
	       lcd_line_size(two_lines);
}

/* The counter runs from the end of one line to the start of the other. */
unsigned int lcd_address_after(unsigned int address, bool two_lines)
{
	if (lcd_address_exists(address + 1, two_lines))
		return address + 1;
	return two_lines && address < HD44780_SECOND_LINE ?
	       HD44780_SECOND_LINE : 0;
}

/* A display shift turns each line within itself. */
unsigned int lcd_address_shifted(unsigned int address, unsigned int shift,
				 bool two_lines)
{
	unsigned int start = line_start(address, two_lines);

	return start + (address - start + shift) % lcd_line_size(two_lines);
}
