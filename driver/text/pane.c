// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits of a pane. A wrap and a scroll both wait for the character that needs
 * them, so a full row or a final newline leaves no empty row behind.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "pane.h"
#include "unicode.h"

static struct lcd_row *row_at(struct lcd_pane *pane, int row)
{
	return &pane->store[pane->order[row]];
}

/* Ends what the next character could have continued: \r\n, or an accent. */
static void break_sequence(struct lcd_pane *pane)
{
	pane->after_return = false;
	pane->composable = NULL;
}

static int direction(const struct lcd_pane *pane)
{
	return pane->modes & GPIOLCD_MODE_DECREMENT ? -1 : 1;
}

static int start_column(const struct lcd_pane *pane)
{
	return direction(pane) > 0 ? 0 : pane->columns - 1;
}

/* How many cells of a row take text. */
static int row_width(const struct lcd_pane *pane)
{
	if (pane->overflow == LCD_OVERFLOW_MARQUEE)
		return pane->capacity;
	return pane->modes & GPIOLCD_MODE_SHIFT_ON_WRITE ? pane->line_size : pane->columns;
}

static bool in_row(const struct lcd_pane *pane, int column)
{
	return column >= 0 && column < row_width(pane);
}

void lcd_pane_move(struct lcd_pane *pane, int row, int column)
{
	break_sequence(pane);
	pane->cursor = (struct lcd_cursor) {
		.row = clamp(row, 0, pane->rows - 1),
		.column = clamp(column, 0, LCD_ROW_CAPACITY),
	};
}

void lcd_pane_move_in_row(struct lcd_pane *pane, int column)
{
	bool below = pane->cursor.below;

	lcd_pane_move(pane, pane->cursor.row, column);
	pane->cursor.below = below;
}

void lcd_pane_restore_cursor(struct lcd_pane *pane)
{
	break_sequence(pane);
	pane->cursor = pane->saved;
}

/* Moves the rows from @first on down by @count, or up. Blank ones come in. */
static void slide_rows(struct lcd_pane *pane, int first, int count)
{
	int last = pane->rows - 1, left;
	u8 *order = pane->order;

	for (left = min(max(count, -count), pane->rows); left; left--) {
		u8 leaving = order[count > 0 ? last : first];

		if (count > 0)
			memmove(&order[first + 1], &order[first], last - first);
		else
			memmove(&order[first], &order[first + 1], last - first);
		order[count > 0 ? first : last] = leaving;
		pane->store[leaving].length = 0;
	}
}

static void scroll_if_below(struct lcd_pane *pane)
{
	if (pane->cursor.below)
		slide_rows(pane, 0, -1);
	pane->cursor.below = false;
}

void lcd_pane_scroll(struct lcd_pane *pane, int first, int count)
{
	break_sequence(pane);
	scroll_if_below(pane);
	slide_rows(pane, first, count);
}

void lcd_pane_index(struct lcd_pane *pane, int direction)
{
	int row = pane->cursor.row + direction;

	if (direction < 0)
		row += pane->cursor.below;
	if (row < 0 || row == pane->rows)
		lcd_pane_scroll(pane, 0, -direction);
	lcd_pane_move(pane, row, min(pane->cursor.column, pane->columns - 1));
}

static void next_row(struct lcd_pane *pane)
{
	int row = pane->cursor.row + 1;
	bool below = row == pane->rows && pane->scroll;

	lcd_pane_move(pane, below ? row : row % pane->rows, start_column(pane));
	pane->cursor.below = below;
}

/* The cursor must be in its row. */
static void store_cell(struct lcd_pane *pane, u32 character)
{
	struct lcd_cursor *cursor = &pane->cursor;
	struct lcd_row *row;

	scroll_if_below(pane);
	row = row_at(pane, cursor->row);
	while (row->length <= cursor->column)
		row->cells[row->length++] = ' ';
	row->cells[cursor->column] = character;
	pane->composable = &row->cells[cursor->column];

	cursor->column += direction(pane);
	cursor->parked = !in_row(pane, cursor->column);
}

/* A hyphen that opens a word is a minus sign or an option. */
static bool may_break_before(const struct lcd_row *row, int column)
{
	u32 before = lcd_row_cell(row, column - 1);

	return lcd_is_blank(before) ||
	       (lcd_is_hyphen(before) && column > 1 &&
		!lcd_is_blank(lcd_row_cell(row, column - 2)) &&
		!lcd_is_hyphen(lcd_row_cell(row, column - 2)));
}

/* The length of the unfinished word at the edge, or 0 if it fills the row. */
static int open_word(const struct lcd_pane *pane)
{
	int end = row_width(pane), start = end;

	if (pane->cursor.spaced || pane->cursor.below || pane->cursor.column != end)
		return 0;
	while (start && !may_break_before(lcd_pane_row(pane, pane->cursor.row), start))
		start--;
	return start ? end - start : 0;
}

/* Moves the last @count cells to the next row, unless they fill the whole row. */
static noinline void wrap(struct lcd_pane *pane, int count)
{
	struct lcd_row *row = row_at(pane, pane->cursor.row);
	int i, end = row_width(pane), start = count < end ? end - count : end;
	u32 carried[HD44780_DDRAM_SIZE];

	for (i = start; i < end; i++) {
		carried[i] = row->cells[i];
		row->cells[i] = ' ';
	}
	next_row(pane);
	for (i = start; i < end; i++)
		store_cell(pane, carried[i]);
}

/* Blanks the columns @first to @last of the cursor's row. */
static void blank(struct lcd_pane *pane, int first, int last)
{
	struct lcd_row *row = row_at(pane, pane->cursor.row);

	break_sequence(pane);
	/* The cursor is on a row that has not scrolled in yet, so there is nothing to blank. */
	if (pane->cursor.below)
		return;

	first = max(first, 0);
	if (last >= row->length - 1)
		row->length = min(first, row->length);
	else
		while (first <= last)
			row->cells[first++] = ' ';
}

/* Handles a cursor beyond the end of its row. Returns whether @character gets a cell. */
static bool overflow(struct lcd_pane *pane, u32 character, int begun)
{
	if (pane->overflow == LCD_OVERFLOW_CLIP || pane->overflow == LCD_OVERFLOW_MARQUEE ||
	    (begun && pane->modes & LCD_MODE_NO_WRAP)) {
		if (begun)
			blank(pane, pane->cursor.column - begun, pane->cursor.column - 1);
		return false;
	}

	if (pane->modes & LCD_MODE_NO_WRAP) {
		pane->cursor.column = clamp(pane->cursor.column, 0, row_width(pane) - 1);
	} else if (pane->overflow == LCD_OVERFLOW_WRAP || direction(pane) < 0) {
		wrap(pane, begun);
	} else if (!lcd_is_blank(character)) {
		wrap(pane, max(open_word(pane), begun));
	} else {
		pane->cursor.spaced = true;
		return false;
	}
	return true;
}

/* The @begun cells before this one belong to the same character, and wrap or are cut with it. */
static void put_cell(struct lcd_pane *pane, u32 character, int begun)
{
	break_sequence(pane);
	if (!in_row(pane, pane->cursor.column) && !overflow(pane, character, begun))
		return;
	store_cell(pane, character == ' ' ? ' ' : character | pane->pen);
	if (pane->modes & GPIOLCD_MODE_SHIFT_ON_WRITE)
		lcd_pane_shift(pane, -direction(pane));
}

static noinline void put_cluster(struct lcd_pane *pane, const struct lcd_rom *rom, u32 character)
{
	struct lcd_cells cells;
	unsigned int i;

	if (!pane->composable)
		pane->cluster = (struct lcd_cluster) {};
	lcd_cluster_add(&pane->cluster, rom, character, &cells);
	if (cells.amended && pane->composable)
		*pane->composable = pane->cluster.last | (*pane->composable & LCD_BLINKS);
	for (i = 0; i < cells.count; i++) {
		put_cell(pane, cells.added[i], direction(pane) > 0 ? cells.continues + i : 0);
		if (!pane->composable)
			break;
	}
}

void lcd_pane_put(struct lcd_pane *pane, const struct lcd_rom *rom, u32 character)
{
	/* Keep ASCII fast: it needs no table, and no large stack frame. */
	if (character >= 0x7f && !lcd_is_direct(character)) {
		put_cluster(pane, rom, character);
		return;
	}
	pane->cluster = (struct lcd_cluster) { .last = character };
	put_cell(pane, character, 0);
}

void lcd_pane_erase_cells(struct lcd_pane *pane, int count)
{
	blank(pane, pane->cursor.column, pane->cursor.column + count - 1);
}

void lcd_pane_erase_row(struct lcd_pane *pane, enum lcd_erase part)
{
	int column = pane->cursor.column;

	blank(pane, part == LCD_ERASE_TO_END ? column : 0,
	      part == LCD_ERASE_TO_CURSOR ? column : LCD_ROW_CAPACITY);
}

void lcd_pane_erase(struct lcd_pane *pane, enum lcd_erase part)
{
	int here = pane->cursor.row + pane->cursor.below;
	int row;

	lcd_pane_erase_row(pane, part);
	for (row = 0; row < pane->rows; row++)
		if ((row < here && part != LCD_ERASE_TO_END) ||
		    (row > here && part != LCD_ERASE_TO_CURSOR))
			row_at(pane, row)->length = 0;
}

void lcd_pane_insert_cells(struct lcd_pane *pane, int count)
{
	struct lcd_row *row = row_at(pane, pane->cursor.row);
	int column = pane->cursor.column, width = row_width(pane);
	int from = column + max(-count, 0), to = column + max(count, 0);
	int kept = min(min(row->length, width) - from, width - to);

	if (pane->cursor.below || !in_row(pane, column))
		return;
	if (kept <= 0) {
		lcd_pane_erase_row(pane, LCD_ERASE_TO_END);
		return;
	}
	memmove(&row->cells[to], &row->cells[from], kept * sizeof(row->cells[0]));
	row->length = to + kept;
	blank(pane, column, to - 1);
}

void lcd_pane_newline(struct lcd_pane *pane)
{
	if (pane->after_return)
		pane->cursor.column = pane->return_column;
	scroll_if_below(pane);
	lcd_pane_erase_row(pane, direction(pane) > 0 ? LCD_ERASE_TO_END : LCD_ERASE_TO_CURSOR);
	next_row(pane);
}

void lcd_pane_return(struct lcd_pane *pane)
{
	int column = pane->after_return ? pane->return_column : pane->cursor.column;

	lcd_pane_move_in_row(pane, start_column(pane));
	pane->after_return = true;
	pane->return_column = column;
}

void lcd_pane_backspace(struct lcd_pane *pane)
{
	int column = pane->cursor.column;

	if (column != start_column(pane))
		column -= direction(pane);
	lcd_pane_move_in_row(pane, column);
	lcd_pane_erase_cells(pane, 1);
}

void lcd_pane_shift(struct lcd_pane *pane, int columns_right)
{
	pane->shift += HD44780_DDRAM_SIZE - columns_right % HD44780_DDRAM_SIZE;
	pane->shift %= HD44780_DDRAM_SIZE;
}

void lcd_pane_clear(struct lcd_pane *pane)
{
	unsigned int i;

	for (i = 0; i < LCD_MAX_ROWS; i++)
		pane->store[i].length = 0;
	pane->shift = 0;
	lcd_pane_move(pane, 0, start_column(pane));
}

void lcd_pane_reset(struct lcd_pane *pane)
{
	pane->modes = 0;
	lcd_pane_clear(pane);
	pane->saved = pane->cursor;
}

void lcd_pane_init(struct lcd_pane *pane, int rows, int columns, u32 *cells, int size)
{
	int i;

	memset(pane, 0, sizeof(*pane));
	pane->rows = rows;
	pane->columns = columns;
	pane->capacity = min(size / rows, LCD_ROW_CAPACITY);
	pane->line_size = columns;
	pane->scroll = true;
	for (i = 0; i < rows; i++, cells += pane->capacity) {
		pane->order[i] = i;
		pane->store[i].cells = cells;
	}
}

void lcd_pane_resize(struct lcd_pane *pane, int rows, int columns)
{
	int cursor_row = pane->cursor.row + pane->cursor.below;

	while (pane->rows > rows)
		row_at(pane, --pane->rows)->length = 0;
	pane->rows = rows;
	pane->columns = columns;
	pane->line_size = columns;
	lcd_pane_move(pane, cursor_row, pane->cursor.column);
	pane->cursor.below = cursor_row >= rows;
	pane->saved = (struct lcd_cursor) {};
}
