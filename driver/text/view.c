// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies the marquee and the display shift to the screen.
 *
 * The controller itself is never shifted. Its shift cannot be read, and the
 * only way to a known one is Return Home, so the periodic repair would make a
 * shifted display jump.
 */

#include <linux/minmax.h>

#include "unicode.h"
#include "view.h"

static u32 row_cell(const struct lcd_screen *screen,
		    const struct lcd_marquee *marquee, unsigned int row,
		    unsigned int column)
{
	unsigned int i = lcd_ring_index(screen, row);
	const struct lcd_marquee_row *moving = &marquee->ring[i];

	if (moving->period)
		column = (column + moving->offset) % moving->period;
	return lcd_row_cell(&screen->ring[i], column);
}

/* What a controller that did shift would hold at @address. */
static u32 address_cell(const struct lcd_screen *screen,
			const struct lcd_marquee *marquee, unsigned int chip,
			unsigned int address)
{
	const struct lcd_geometry *geometry = screen->geometry;
	const struct lcd_segment *segment = &geometry->segments[geometry->nr_segments];
	unsigned int column;

	do {
		segment--;
	} while (segment->chip != chip || segment->address > address);

	column = segment->column + address - segment->address;
	if (lcd_segment_at(geometry, segment->row, column) != segment)
		return ' ';
	return row_cell(screen, marquee, segment->row, column);
}

static void take_segment(u32 *cells, const struct lcd_screen *screen,
			 const struct lcd_marquee *marquee,
			 const struct lcd_segment *segment)
{
	bool two_lines = screen->modes & LCD_MODE_TWO_LINES;
	unsigned int i, address;

	for (i = 0; i < segment->length; i++) {
		if (!screen->shift) {
			cells[i] = row_cell(screen, marquee, segment->row,
					    segment->column + i);
			continue;
		}
		address = lcd_address_shifted(segment->address + i,
					      screen->shift, two_lines);
		cells[i] = address_cell(screen, marquee, segment->chip, address);
	}
}

static void take_cursor(struct lcd_view *view, const struct lcd_screen *screen,
			const struct lcd_marquee *marquee)
{
	const struct lcd_geometry *geometry = screen->geometry;
	bool two_lines = screen->modes & LCD_MODE_TWO_LINES;
	int last = max(geometry->buffer_width, geometry->columns) - 1;
	int column = screen->cursor.column - screen->cursor.parked;
	const struct lcd_marquee_row *moving;
	const struct lcd_segment *segment;
	unsigned int address;

	view->cursor_in_view = true;
	moving = &marquee->ring[lcd_ring_index(screen, screen->cursor.row)];
	if (moving->period) {
		column = (column + moving->period - moving->offset) % moving->period;
		view->cursor_in_view = column < geometry->columns;
	}
	column = clamp(column, 0, last);

	segment = lcd_segment_at(geometry, screen->cursor.row, column);
	address = segment->address + column - segment->column;
	if (!lcd_address_exists(address, two_lines)) {
		view->cursor_in_view = false;
		address = 0;
	}
	view->cursor_chip = segment->chip;
	view->cursor_address =
		lcd_address_shifted(address, HD44780_DDRAM_SIZE - screen->shift,
				    two_lines);
}

void lcd_view_take(struct lcd_view *view, const struct lcd_screen *screen,
		   const struct lcd_marquee *marquee)
{
	const struct lcd_geometry *geometry = screen->geometry;
	unsigned int i;

	for (i = 0; i < geometry->nr_segments; i++) {
		const struct lcd_segment *segment = &geometry->segments[i];

		take_segment(&view->cells[lcd_first_cell(geometry, segment)],
			     screen, marquee, segment);
	}
	take_cursor(view, screen, marquee);
}

static u8 *print_cell(u8 *text, const struct lcd_screen *screen, u32 character)
{
	enum gpiolcd_rom rom = screen->settings.character_rom;
	u8 code = lcd_code_or_stand_in(rom, character);

	if (code < HD44780_FIRST_ROM_CODE)
		*text++ = code % HD44780_BLOCKS >> screen->geometry->tall;
	else if (screen->settings.encoding == LCD_ENCODING_RAW)
		*text++ = code;
	else if (lcd_is_direct(character))
		text = lcd_encode(text, lcd_rom_character(rom, code));
	else
		text = lcd_encode(text, character);
	return text;
}

/* One line a row, in the screen's encoding. Returns the number of bytes. */
size_t lcd_view_print(const struct lcd_view *view,
		      const struct lcd_screen *screen,
		      u8 text[LCD_VIEW_TEXT_SIZE])
{
	unsigned int i;
	u8 *end = text;

	for (i = 0; i < lcd_cells(screen->geometry); i++) {
		end = print_cell(end, screen, view->cells[i]);
		if ((i + 1) % screen->geometry->columns == 0)
			*end++ = '\n';
	}
	return end - text;
}
