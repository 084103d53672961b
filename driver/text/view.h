/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_VIEW_H
#define GPIOLCD_VIEW_H

#include "decoder.h"
#include "screen.h"

#define LCD_VIEW_TEXT_SIZE	(LCD_MAX_CELLS * LCD_UTF8_MAX + LCD_MAX_ROWS)

/* What is on the glass. It points into the screen, and lasts until the next edit. */
struct lcd_view {
	u32 cells[LCD_MAX_CELLS];
	/* The marquee that each cell is part of, or NULL. */
	const struct lcd_row *moving[LCD_MAX_CELLS];
	bool blinks[LCD_MAX_CELLS];
	u8 layers[LCD_MAX_CELLS];	/* as for lcd_screen_layer() */

	unsigned int cursor_modes;	/* GPIOLCD_MODE_UNDERLINE and _BLINK */
	u8 cursor_chip;
	u8 cursor_address;
};

/* The marquees must have followed the last edit. */
void lcd_view_take(struct lcd_view *view, const struct lcd_screen *screen);
/* One line a row, in the screen's encoding. Returns the number of bytes. */
size_t lcd_view_print(const struct lcd_view *view,
		      const struct lcd_screen *screen,
		      u8 text[LCD_VIEW_TEXT_SIZE]);

#endif
