/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PARSER_H
#define GPIOLCD_PARSER_H

#include <linux/types.h>

#include "decoder.h"
#include "screen.h"

/* An escape with more characters of arguments than this has no effect. */
#define LCD_ESCAPE_LIMIT	256
/* A title or another string may hold any text, so only this can end it. */
#define LCD_STRING_LIMIT	4096

enum lcd_parser_state {
	LCD_PARSE_TEXT,
	LCD_PARSE_ESCAPE,	/* after ESC */
	LCD_PARSE_INTERMEDIATE,	/* after ESC ( and the like */
	LCD_PARSE_CSI,		/* after ESC [ */
	LCD_PARSE_LEGACY,	/* after ESC [ L */
	LCD_PARSE_ARGUMENTS,	/* after ESC [ L and x, y or G */
	LCD_PARSE_OSC,		/* after ESC ] */
	LCD_PARSE_PALETTE,	/* after ESC ] P */
	LCD_PARSE_STRING,
};

/* One per stream of bytes. All zero is the start state. */
struct lcd_parser {
	struct lcd_decoder decoder;
	/* The stream's first two bytes, which may be a byte-order mark. */
	u8 opening[2];
	unsigned int nr_opening;

	enum lcd_parser_state state;
	unsigned int length;
	/* Where ESC [ L arguments began to look like text, or 0. */
	unsigned int text_start;
	char buffer[LCD_ESCAPE_LIMIT + 1];
};

static inline bool lcd_parser_is_waiting(const struct lcd_parser *parser)
{
	return parser->decoder.nr_held || parser->state != LCD_PARSE_TEXT;
}

int lcd_parser_feed(struct lcd_parser *parser, struct lcd_screen *screen,
		    const u8 *bytes, size_t count);
void lcd_parser_finish(struct lcd_parser *parser, struct lcd_screen *screen);

#endif
