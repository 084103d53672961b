/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TERMINAL_H
#define GPIOLCD_TERMINAL_H

#include "parser.h"
#include "writer.h"

/* One stream of bytes into a screen. */
struct lcd_terminal {
	struct lcd_parser parser;
	struct lcd_writer writer;
};

void lcd_terminal_init(struct lcd_terminal *terminal, struct lcd_screen *screen);
/*
 * Edits the screen. Returns the error of lcd_parser_feed(), or that of a window
 * which could not be had; all that was not meant for it has been applied then.
 */
int lcd_terminal_write(struct lcd_terminal *terminal, const u8 *bytes, size_t count);
/* The stream has ended: shows what was waiting for more bytes. */
void lcd_terminal_finish(struct lcd_terminal *terminal);

#endif
