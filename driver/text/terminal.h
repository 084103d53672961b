/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TERMINAL_H
#define GPIOLCD_TERMINAL_H

#include "parser.h"
#include "screen.h"

/* One writer of a screen. */
struct lcd_terminal {
	struct lcd_parser parser;
	struct lcd_screen *screen;
};

void lcd_terminal_init(struct lcd_terminal *terminal, struct lcd_screen *screen);
/* Edits the screen. Returns 0, or the error of lcd_parser_feed(). */
int lcd_terminal_write(struct lcd_terminal *terminal, const u8 *bytes, size_t count);
/* The writer has gone: shows what was waiting for more bytes. */
void lcd_terminal_finish(struct lcd_terminal *terminal);

#endif
