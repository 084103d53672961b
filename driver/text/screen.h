/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture that writers edit. Nothing in it knows about the bus. */
#ifndef GPIOLCD_SCREEN_H
#define GPIOLCD_SCREEN_H

#include <linux/types.h>

#include "geometry.h"
#include "gpiolcd.h"

#define LCD_ROW_CAPACITY	256

enum lcd_overflow {
	LCD_OVERFLOW_WRAP,
	LCD_OVERFLOW_CLIP,
	LCD_OVERFLOW_MARQUEE,
};

enum lcd_encoding {
	LCD_ENCODING_UTF8,
	LCD_ENCODING_RAW,
};

enum lcd_erase {
	LCD_ERASE_TO_END,
	LCD_ERASE_TO_CURSOR,
	LCD_ERASE_ALL,
};

/* Modes beside the public GPIOLCD_MODE_*, which only escapes change. */
#define LCD_MODE_TWO_LINES	0x100
#define LCD_MODE_TALL		0x200

/* Events that wait in lcd_screen.requests for the updater. */
#define LCD_REQUEST_LIGHT_ON	0x01
#define LCD_REQUEST_LIGHT_OFF	0x02
#define LCD_REQUEST_FLASH	0x04
#define LCD_REQUEST_END_FLASH	0x08
#define LCD_REQUEST_INIT	0x10
#define LCD_REQUEST_REDRAW	0x20
#define LCD_REQUEST_POWER_UP	0x40
#define LCD_REQUEST_WAKE	0x80
#define LCD_REQUEST_CHECK	0x100

/* The values of the sysfs attributes. */
struct lcd_settings {
	u32 overflow;		/* enum lcd_overflow */
	u32 scroll;
	u32 encoding;		/* enum lcd_encoding */
	u32 character_rom;	/* enum gpiolcd_rom */
	u32 marquee_step_ms;
	u32 execution_time_us;
	u32 refresh_interval_ms;
	u32 idle_timeout_sec;
};

/* The cells from @length on are blank, so erasing costs nothing. */
struct lcd_row {
	unsigned int length;
	u32 cells[LCD_ROW_CAPACITY];
};

struct lcd_cursor {
	int row;
	int column;		/* may be off the glass, from -1 up */
	bool parked;		/* text ran to the edge: show it on the last cell */
	bool below;		/* on a new last row that has not scrolled in yet */
};

struct lcd_screen {
	const struct lcd_geometry *geometry;
	struct lcd_settings settings;

	struct lcd_row ring[LCD_MAX_ROWS];
	unsigned int top;	/* the index of row 0, so scrolling copies nothing */

	struct lcd_cursor cursor;
	struct lcd_cursor saved;
	/* Where the cursor was before \r, in case that \n follows. */
	bool after_return;
	int return_column;
	/* The character just written, which an accent may still change. */
	u32 *composable;

	unsigned int modes;
	unsigned int shift;	/* columns to the left, below 80 */
	unsigned int requests;

	u8 cgram[HD44780_CGRAM_SIZE];
	unsigned int user_blocks;
};

static inline unsigned int lcd_ring_index(const struct lcd_screen *screen,
					  unsigned int row)
{
	return (screen->top + row) % LCD_MAX_ROWS;
}

static inline u32 lcd_row_cell(const struct lcd_row *row, unsigned int column)
{
	return column < row->length ? row->cells[column] : ' ';
}

void lcd_screen_init(struct lcd_screen *screen,
		     const struct lcd_geometry *geometry,
		     const struct lcd_settings *settings);
void lcd_screen_reset(struct lcd_screen *screen);
void lcd_screen_clear(struct lcd_screen *screen);

void lcd_screen_put(struct lcd_screen *screen, u32 character);
void lcd_screen_newline(struct lcd_screen *screen);
void lcd_screen_return(struct lcd_screen *screen);
void lcd_screen_backspace(struct lcd_screen *screen);
void lcd_screen_erase_row(struct lcd_screen *screen, enum lcd_erase part);
void lcd_screen_erase(struct lcd_screen *screen, enum lcd_erase part);

void lcd_screen_move(struct lcd_screen *screen, int row, int column);
void lcd_screen_restore_cursor(struct lcd_screen *screen);
void lcd_screen_shift(struct lcd_screen *screen, int columns_right);
void lcd_screen_set_modes(struct lcd_screen *screen, unsigned int mask,
			  bool on);
void lcd_screen_set_light(struct lcd_screen *screen, bool on);

void lcd_screen_define_glyph(struct lcd_screen *screen, unsigned int slot,
			     const u8 *rows, unsigned int nr_rows);
void lcd_screen_release_glyph(struct lcd_screen *screen, unsigned int slot);

#endif
