/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller's instruction set and memory layout. */
#ifndef GPIOLCD_HD44780_H
#define GPIOLCD_HD44780_H

#define HD44780_CLEAR			0x01
#define HD44780_HOME			0x02
#define HD44780_ENTRY			0x04
#define  HD44780_ENTRY_INCREMENT	0x02
#define HD44780_CONTROL			0x08
#define  HD44780_CONTROL_DISPLAY	0x04
#define  HD44780_CONTROL_UNDERLINE	0x02
#define  HD44780_CONTROL_BLINK		0x01
#define HD44780_CURSOR_RIGHT		0x14
#define HD44780_FUNCTION		0x20
#define  HD44780_FUNCTION_8_BITS	0x10
#define  HD44780_FUNCTION_TWO_LINES	0x08
#define  HD44780_FUNCTION_TALL		0x04
#define HD44780_CGRAM_ADDRESS		0x40
#define HD44780_DDRAM_ADDRESS		0x80

#define HD44780_STATUS_BUSY		0x80

#define HD44780_DDRAM_SIZE		80
#define HD44780_LINE_SIZE		40	/* in two-line mode */
#define HD44780_SECOND_LINE		0x40

/* CGRAM is eight blocks. A 5x8 glyph takes one, a tall glyph two. */
#define HD44780_CGRAM_SIZE		64
#define HD44780_BLOCKS			8
#define HD44780_BLOCK_SIZE		8
#define HD44780_TALL_ROWS		11
#define HD44780_DOTS			0x1f
/* The codes below this show CGRAM; 8 to 15 repeat 0 to 7. */
#define HD44780_FIRST_ROM_CODE		0x10

#endif
