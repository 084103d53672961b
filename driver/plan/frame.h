/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FRAME_H
#define GPIOLCD_FRAME_H

#include "geometry.h"

/* Cells and CGRAM share one index, so that one loop serves both. */
#define LCD_RAM_CGRAM	LCD_MAX_CELLS
#define LCD_RAM_SIZE	(LCD_RAM_CGRAM + HD44780_CGRAM_SIZE)

/* What the controllers should hold, in their own terms. */
struct lcd_frame {
	u8 ram[LCD_RAM_SIZE];
	u8 blocks;		/* the CGRAM blocks whose content matters */
	u8 user_blocks;		/* those of them that hold the user's glyphs */
	u8 function;		/* HD44780_FUNCTION_TWO_LINES and _TALL */
	u8 control;		/* HD44780_CONTROL_* */
	u8 cursor_chip;
	u8 cursor_address;
};

static inline bool lcd_frame_two_lines(const struct lcd_frame *frame)
{
	return frame->function & HD44780_FUNCTION_TWO_LINES;
}

/* The controller ignores the font bit in two-line mode. */
static inline bool lcd_frame_tall(const struct lcd_frame *frame)
{
	return frame->function == HD44780_FUNCTION_TALL;
}

#endif
