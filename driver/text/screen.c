// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits of the screen. A wrap and a scroll both wait for the character that
 * needs them, so a full row or a final newline leaves no empty row behind.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

static struct lcd_row *row_at(struct lcd_screen *screen, unsigned int row)
{
	return &screen->ring[lcd_ring_index(screen, row)];
}

/* Ends what the next character could have continued: \r\n, or an accent. */
static void break_sequence(struct lcd_screen *screen)
{
	screen->after_return = false;
	screen->composable = NULL;
}

static int direction(const struct lcd_screen *screen)
{
	return screen->modes & GPIOLCD_MODE_DECREMENT ? -1 : 1;
}

static int start_column(const struct lcd_screen *screen)
{
	return direction(screen) > 0 ? 0 : screen->geometry->columns - 1;
}

/* Whether text may be written at @column. */
static bool in_row(const struct lcd_screen *screen, int column)
{
	int width = screen->geometry->columns;

	if (screen->settings.overflow == LCD_OVERFLOW_MARQUEE)
		width = LCD_ROW_CAPACITY;
	else if (screen->modes & GPIOLCD_MODE_SHIFT_ON_WRITE)
		width = lcd_line_size(screen->modes & LCD_MODE_TWO_LINES);
	return column >= 0 && column < width;
}

void lcd_screen_move(struct lcd_screen *screen, int row, int column)
{
	int last_row = screen->geometry->rows - 1;

	break_sequence(screen);
	screen->cursor = (struct lcd_cursor) {
		.row = clamp(row, 0, last_row),
		.column = clamp(column, 0, LCD_ROW_CAPACITY),
	};
}

void lcd_screen_restore_cursor(struct lcd_screen *screen)
{
	break_sequence(screen);
	screen->cursor = screen->saved;
}

static void scroll_if_below(struct lcd_screen *screen)
{
	if (!screen->cursor.below)
		return;
	screen->cursor.below = false;
	screen->top = lcd_ring_index(screen, 1);
	row_at(screen, screen->cursor.row)->length = 0;
}

static void next_row(struct lcd_screen *screen)
{
	int rows = screen->geometry->rows;
	int row = screen->cursor.row + 1;
	bool below = row == rows && screen->settings.scroll;

	lcd_screen_move(screen, below ? row : row % rows, start_column(screen));
	screen->cursor.below = below;
}

static void put_cell(struct lcd_screen *screen, u32 character)
{
	struct lcd_cursor *cursor = &screen->cursor;
	struct lcd_row *row;

	break_sequence(screen);
	if (!in_row(screen, cursor->column)) {
		if (screen->settings.overflow != LCD_OVERFLOW_WRAP)
			return;
		next_row(screen);
	}
	scroll_if_below(screen);

	row = row_at(screen, cursor->row);
	while (row->length <= cursor->column)
		row->cells[row->length++] = ' ';
	row->cells[cursor->column] = character;
	screen->composable = &row->cells[cursor->column];

	cursor->column += direction(screen);
	cursor->parked = !in_row(screen, cursor->column);
	if (screen->modes & GPIOLCD_MODE_SHIFT_ON_WRITE)
		lcd_screen_shift(screen, -direction(screen));
}

static void put_mark(struct lcd_screen *screen, u32 mark)
{
	u32 character;

	if (!screen->composable)
		return;

	character = lcd_spacing_mark(screen->settings.character_rom, mark);
	if (character) {
		put_cell(screen, character);
		return;
	}
	character = lcd_compose(*screen->composable, mark);
	if (character)
		*screen->composable = character;
}

void lcd_screen_put(struct lcd_screen *screen, u32 character)
{
	u32 second;

	/* Most text needs no table. */
	if (character < 0x7f || lcd_is_direct(character)) {
		put_cell(screen, character);
		return;
	}
	if (lcd_is_zero_width(character)) {
		put_mark(screen, character);
		return;
	}
	second = lcd_split_kana(screen->settings.character_rom, &character);
	put_cell(screen, character);
	if (second)
		put_cell(screen, second);
}

/* Blanks the columns @first to @last of the cursor's row. */
static void blank(struct lcd_screen *screen, int first, int last)
{
	struct lcd_row *row = row_at(screen, screen->cursor.row);
	int length = row->length;

	first = max(first, 0);
	if (last >= length - 1)
		row->length = min(first, length);
	else
		while (first <= last)
			row->cells[first++] = ' ';
}

void lcd_screen_erase_row(struct lcd_screen *screen, enum lcd_erase part)
{
	int column = screen->cursor.column;

	break_sequence(screen);
	/* The cursor's row is still to come, and the last one must stay. */
	if (screen->cursor.below)
		return;
	blank(screen, part == LCD_ERASE_TO_END ? column : 0,
	      part == LCD_ERASE_TO_CURSOR ? column : LCD_ROW_CAPACITY);
}

void lcd_screen_erase(struct lcd_screen *screen, enum lcd_erase part)
{
	int here = screen->cursor.row + screen->cursor.below;
	int row;

	lcd_screen_erase_row(screen, part);
	for (row = 0; row < screen->geometry->rows; row++)
		if ((row < here && part != LCD_ERASE_TO_END) ||
		    (row > here && part != LCD_ERASE_TO_CURSOR))
			row_at(screen, row)->length = 0;
}

void lcd_screen_newline(struct lcd_screen *screen)
{
	if (screen->after_return)
		screen->cursor.column = screen->return_column;
	scroll_if_below(screen);
	lcd_screen_erase_row(screen, direction(screen) > 0 ?
			     LCD_ERASE_TO_END : LCD_ERASE_TO_CURSOR);
	next_row(screen);
}

void lcd_screen_return(struct lcd_screen *screen)
{
	if (!screen->after_return)
		screen->return_column = screen->cursor.column;
	screen->after_return = true;
	screen->composable = NULL;
	screen->cursor.column = start_column(screen);
	screen->cursor.parked = false;
}

void lcd_screen_backspace(struct lcd_screen *screen)
{
	struct lcd_cursor *cursor = &screen->cursor;
	int column = cursor->column;

	if (cursor->below)
		return;
	if (column != start_column(screen))
		column -= direction(screen);
	lcd_screen_move(screen, cursor->row, column);
	blank(screen, cursor->column, cursor->column);
}

void lcd_screen_clear(struct lcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < LCD_MAX_ROWS; i++)
		screen->ring[i].length = 0;
	screen->top = 0;
	screen->shift = 0;
	lcd_screen_move(screen, 0, start_column(screen));
}

/* The user's glyphs and the settings outlive a reset. */
void lcd_screen_reset(struct lcd_screen *screen)
{
	screen->modes = GPIOLCD_MODE_DISPLAY;
	lcd_screen_set_modes(screen, LCD_MODE_TWO_LINES,
			     screen->geometry->nr_segments > 1);
	lcd_screen_set_modes(screen, LCD_MODE_TALL, screen->geometry->tall);
	lcd_screen_clear(screen);
	screen->saved = screen->cursor;
}

void lcd_screen_init(struct lcd_screen *screen,
		     const struct lcd_geometry *geometry,
		     const struct lcd_settings *settings)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = geometry;
	screen->settings = *settings;
	lcd_screen_reset(screen);
}

void lcd_screen_shift(struct lcd_screen *screen, int columns_right)
{
	screen->shift += HD44780_DDRAM_SIZE - columns_right % HD44780_DDRAM_SIZE;
	screen->shift %= HD44780_DDRAM_SIZE;
}

void lcd_screen_set_modes(struct lcd_screen *screen, unsigned int mask, bool on)
{
	if (on)
		screen->modes |= mask;
	else
		screen->modes &= ~mask;
}

void lcd_screen_set_light(struct lcd_screen *screen, bool on)
{
	screen->requests &= ~(LCD_REQUEST_LIGHT_ON | LCD_REQUEST_LIGHT_OFF);
	screen->requests |= on ? LCD_REQUEST_LIGHT_ON : LCD_REQUEST_LIGHT_OFF;
}

/* The rows from @nr_rows on keep what the user defined before. */
void lcd_screen_define_glyph(struct lcd_screen *screen, unsigned int slot,
			     const u8 *rows, unsigned int nr_rows)
{
	unsigned int block = lcd_glyph_block(screen->geometry, slot);

	memcpy(&screen->cgram[block * HD44780_BLOCK_SIZE], rows, nr_rows);
	screen->user_blocks |= lcd_code_blocks(block, screen->geometry->tall);
}

void lcd_screen_release_glyph(struct lcd_screen *screen, unsigned int slot)
{
	unsigned int block = lcd_glyph_block(screen->geometry, slot);

	screen->user_blocks &= ~lcd_code_blocks(block, screen->geometry->tall);
}
