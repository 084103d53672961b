/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_VIEW_H
#define GPIOLCD_VIEW_H

#include "decoder.h"
#include "marquee.h"
#include "screen.h"

#define LCD_VIEW_TEXT_SIZE	(LCD_MAX_CELLS * LCD_UTF8_MAX + LCD_MAX_ROWS)

/* The part of the screen that is on the glass. */
struct lcd_view {
	u32 cells[LCD_MAX_CELLS];
	bool cursor_in_view;
	u8 cursor_chip;
	u8 cursor_address;
};

void lcd_view_take(struct lcd_view *view, const struct lcd_screen *screen,
		   const struct lcd_marquee *marquee);
size_t lcd_view_print(const struct lcd_view *view,
		      const struct lcd_screen *screen,
		      u8 text[LCD_VIEW_TEXT_SIZE]);

#endif
