// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies the marquees and the display shift, and lays the windows on top.
 *
 * The controller itself is never shifted. Its shift cannot be read, and the
 * only way to a known one is Return Home, so the periodic repair would make a
 * shifted display jump.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "unicode.h"
#include "view.h"

#define CURSOR_MODES	(GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK)

static const struct lcd_row empty_row;

/* Fills @count cells from @cell on with @row from @column on. */
static void take_run(struct lcd_view *view, unsigned int cell, unsigned int count,
		     const struct lcd_row *row, unsigned int column)
{
	const struct lcd_motion *motion = &row->motion;

	for (; count--; cell++, column++) {
		int at = motion->period ? (column + motion->offset) % motion->period : column;

		view->moving[cell] = motion->period ? row : NULL;
		view->cells[cell] = lcd_row_cell(row, at);
		view->blinks[cell] = at < row->length && row->cells[at] & LCD_BLINKS;
	}
}

/* Fills @cell with what a controller that did shift would hold at @address. */
static void take_address(struct lcd_view *view, unsigned int cell,
			 const struct lcd_screen *screen, unsigned int chip,
			 unsigned int address)
{
	const struct lcd_geometry *geometry = screen->geometry;
	const struct lcd_segment *segment = &geometry->segments[geometry->nr_segments];
	unsigned int column;

	do {
		segment--;
	} while (segment->chip != chip || segment->address > address);

	column = segment->column + address - segment->address;
	take_run(view, cell, 1, lcd_segment_at(geometry, segment->row, column) == segment ?
		 lcd_pane_row(&screen->base, segment->row) : &empty_row, column);
}

static void take_segment(struct lcd_view *view, const struct lcd_screen *screen,
			 const struct lcd_segment *segment)
{
	unsigned int i, cell = lcd_first_cell(screen->geometry, segment);
	bool two_lines = screen->modes & LCD_MODE_TWO_LINES;
	const struct lcd_pane *base = &screen->base;

	if (!base->shift) {
		take_run(view, cell, segment->length, lcd_pane_row(base, segment->row),
			 segment->column);
		return;
	}
	for (i = 0; i < segment->length; i++)
		take_address(view, cell + i, screen, segment->chip,
			     lcd_address_shifted(segment->address + i, base->shift, two_lines));
}

static void take_window(struct lcd_view *view, const struct lcd_screen *screen,
			unsigned int layer)
{
	const struct lcd_window *window = screen->windows.stack[layer - 1];
	const struct gpiolcd_window *place = &window->spec.window;
	unsigned int row, cell;

	for (row = 0; row < place->rows; row++) {
		cell = (place->row + row) * screen->geometry->columns + place->column;
		take_run(view, cell, place->columns, lcd_pane_row(&window->pane, row), 0);
		memset(&view->layers[cell], layer, place->columns);
	}
}

/* The column of the pane at which its cursor shows, and whether that is in view. */
static bool find_cursor(const struct lcd_pane *pane, int *column)
{
	const struct lcd_motion *motion = &lcd_pane_row(pane, pane->cursor.row)->motion;

	*column = pane->cursor.column - pane->cursor.parked;
	if (!motion->period)
		return true;
	*column = (*column + motion->period - motion->offset) % motion->period;
	return *column < pane->columns;
}

/* Returns false if the line mode leaves that cell without an address. */
static bool place_cursor(struct lcd_view *view, const struct lcd_screen *screen,
			 unsigned int row, unsigned int column, unsigned int shift)
{
	const struct lcd_segment *segment = lcd_segment_at(screen->geometry, row, column);
	unsigned int address = segment->address + column - segment->column;
	bool two_lines = screen->modes & LCD_MODE_TWO_LINES;
	bool exists = lcd_address_exists(address, two_lines);

	view->cursor_chip = segment->chip;
	view->cursor_address = lcd_address_shifted(exists ? address : 0,
						   HD44780_DDRAM_SIZE - shift, two_lines);
	return exists;
}

static bool cursor_is_covered(const struct lcd_view *view,
			      const struct lcd_geometry *geometry, unsigned int layer)
{
	const struct lcd_segment *segment;
	unsigned int i, offset;

	for (i = 0; i < geometry->nr_segments; i++) {
		segment = &geometry->segments[i];
		offset = view->cursor_address - segment->address;
		if (segment->chip == view->cursor_chip && offset < segment->length)
			return view->layers[lcd_first_cell(geometry, segment) + offset] != layer;
	}
	return false;
}

/* Puts the controller's cursor where a layer has its own. Returns whether it shows. */
static bool take_cursor(struct lcd_view *view, const struct lcd_screen *screen,
			unsigned int layer)
{
	const struct lcd_pane *pane = lcd_screen_layer(screen, layer);
	const struct lcd_geometry *geometry = screen->geometry;
	const struct gpiolcd_window *place;
	int column, last;
	bool shows = find_cursor(pane, &column);

	if (layer) {
		place = &screen->windows.stack[layer - 1]->spec.window;
		shows &= place_cursor(view, screen, place->row + pane->cursor.row,
				      place->column + clamp(column, 0, pane->columns - 1), 0);
	} else {
		last = max(geometry->buffer_width, geometry->columns) - 1;
		shows &= place_cursor(view, screen, pane->cursor.row, clamp(column, 0, last),
				      pane->shift);
	}
	return shows && !cursor_is_covered(view, geometry, layer);
}

void lcd_view_take(struct lcd_view *view, const struct lcd_screen *screen)
{
	const struct lcd_geometry *geometry = screen->geometry;
	unsigned int i, layer;

	memset(view->layers, 0, sizeof(view->layers));
	for (i = 0; i < geometry->nr_segments; i++)
		take_segment(view, screen, &geometry->segments[i]);
	for (layer = 1; layer <= screen->windows.count; layer++)
		take_window(view, screen, layer);

	/* The glass has one cursor, which goes to the uppermost layer that shows one. */
	for (layer = screen->windows.count; layer; layer--) {
		view->cursor_modes = lcd_screen_layer(screen, layer)->modes & CURSOR_MODES;
		if (view->cursor_modes && take_cursor(view, screen, layer))
			return;
	}
	view->cursor_modes = take_cursor(view, screen, 0) ? screen->base.modes & CURSOR_MODES : 0;
}

static u8 *print_cell(u8 *text, const struct lcd_screen *screen, u32 character)
{
	const struct lcd_rom *rom = screen->rom;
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
