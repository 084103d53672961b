/* SPDX-License-Identifier: GPL-2.0-only */
/* A rectangle of text with a cursor: the screen itself, or a window over it. */
#ifndef GPIOLCD_PANE_H
#define GPIOLCD_PANE_H

#include <linux/types.h>

#include "cluster.h"
#include "geometry.h"
#include "gpiolcd.h"

#define LCD_ROW_CAPACITY	256
#define LCD_MARQUEE_HEAD	16

/* Beside the GPIOLCD_MODE_* of cursor and entry: the last column is overwritten. */
#define LCD_MODE_NO_WRAP	0x400

/* Beside the code point in a cell, and never on a space. */
#define LCD_BLINKS		0x80000000U

enum lcd_overflow {
	LCD_OVERFLOW_WRAP,
	LCD_OVERFLOW_CLIP,
	LCD_OVERFLOW_MARQUEE,
	LCD_OVERFLOW_WORD,
};

enum lcd_erase {
	LCD_ERASE_TO_END,
	LCD_ERASE_TO_CURSOR,
	LCD_ERASE_ALL,
};

/* How far a row has scrolled. Only marquee.c changes it. */
struct lcd_motion {
	u16 period;		/* 0 if the row stands still */
	u16 offset;
	bool timed;		/* @since_ms is set */
	u64 since_ms;		/* when @offset last changed */
	/* Enough to tell a new text from an edit. */
	u32 letters;
	u8 head[LCD_MARQUEE_HEAD];
};

/* The cells from @length on are blank, so erasing costs nothing. */
struct lcd_row {
	struct lcd_motion motion;
	int length;
	u32 *cells;
};

struct lcd_cursor {
	int row;
	int column;		/* may be off the glass, from -1 up */
	bool parked;		/* text ran to the edge: show it on the last cell */
	bool below;		/* on a new last row that has not scrolled in yet */
	bool spaced;		/* a blank at the edge has ended the word */
};

struct lcd_pane {
	int columns;
	int rows;
	int capacity;		/* what a row holds in a marquee */
	int line_size;		/* what a row holds with shift on write */
	enum lcd_overflow overflow;
	bool scroll;
	unsigned int modes;
	u32 pen;		/* LCD_BLINKS or 0, for the next character */
	unsigned int shift;	/* columns to the left, below 80 */

	struct lcd_cursor cursor;
	struct lcd_cursor saved;
	/* Where the cursor was before \r, in case that \n follows. */
	bool after_return;
	int return_column;
	/* The character just written, which the next may still change, and its cell. */
	struct lcd_cluster cluster;
	u32 *composable;

	u8 order[LCD_MAX_ROWS];	/* indices into @store, so that scrolling copies nothing */
	struct lcd_row store[LCD_MAX_ROWS];
};

static inline const struct lcd_row *lcd_pane_row(const struct lcd_pane *pane, int row)
{
	return &pane->store[pane->order[row]];
}

static inline u32 lcd_row_cell(const struct lcd_row *row, int column)
{
	return column < row->length ? row->cells[column] & ~LCD_BLINKS : ' ';
}

/* Makes an empty pane that wraps and scrolls. Its rows share the @size @cells. */
void lcd_pane_init(struct lcd_pane *pane, int rows, int columns, u32 *cells, int size);
/* Keeps the text that still has a row. @rows is at most what lcd_pane_init() was given. */
void lcd_pane_resize(struct lcd_pane *pane, int rows, int columns);
/* Blanks the text, undoes the shift and goes home. */
void lcd_pane_clear(struct lcd_pane *pane);
/* As lcd_pane_clear(), and ends the modes too. */
void lcd_pane_reset(struct lcd_pane *pane);

/* Writes any printable code point at the cursor. It may take no cell, or several. */
void lcd_pane_put(struct lcd_pane *pane, const struct lcd_rom *rom, u32 character);
/* Blanks the rest of the row, and goes to the start of the next. */
void lcd_pane_newline(struct lcd_pane *pane);
void lcd_pane_return(struct lcd_pane *pane);
/* Goes back one cell, and blanks it. */
void lcd_pane_backspace(struct lcd_pane *pane);

/* Stops at the first and the last row, and cancels a scroll that is waiting. */
void lcd_pane_move(struct lcd_pane *pane, int row, int column);
/* Keeps a scroll that is waiting. */
void lcd_pane_move_in_row(struct lcd_pane *pane, int column);
/* Goes a row down for 1 or up for -1, and at the edge scrolls instead. */
void lcd_pane_index(struct lcd_pane *pane, int direction);
void lcd_pane_restore_cursor(struct lcd_pane *pane);
void lcd_pane_shift(struct lcd_pane *pane, int columns_right);

/* None of these moves the cursor. */
void lcd_pane_erase(struct lcd_pane *pane, enum lcd_erase part);
void lcd_pane_erase_row(struct lcd_pane *pane, enum lcd_erase part);
void lcd_pane_erase_cells(struct lcd_pane *pane, int count);
/* Inserts blanks at the cursor, or deletes there if @count is negative. */
void lcd_pane_insert_cells(struct lcd_pane *pane, int count);
/* Moves the rows from @first on down, or up if @count is negative. */
void lcd_pane_scroll(struct lcd_pane *pane, int first, int count);

#endif
