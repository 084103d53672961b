/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TERMINAL_H
#define GPIOLCD_TERMINAL_H

#include "parser.h"
#include "writer.h"

/* The most bytes that one edit takes. Each repetition of a character counts as one more. */
#define LCD_EDIT_SIZE	4096

/* One stream of bytes into a screen. */
struct lcd_terminal {
	struct lcd_parser parser;
	struct lcd_writer writer;
};

void lcd_terminal_init(struct lcd_terminal *terminal, struct lcd_screen *screen);
/*
 * Makes one edit, and returns how many bytes it has taken. Afterwards @writer.error is 0,
 * or an error of lcd_parser_feed(), in which case all bytes are dropped, or the error of a
 * window that could not be opened. Text for other places is applied all the same.
 */
size_t lcd_terminal_write(struct lcd_terminal *terminal, const u8 *bytes, size_t count);
/* The stream has ended: shows what was waiting for more bytes. */
void lcd_terminal_finish(struct lcd_terminal *terminal);

#endif
