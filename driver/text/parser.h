/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PARSER_H
#define GPIOLCD_PARSER_H

#include <linux/types.h>

#include "decoder.h"

/* An escape with more characters of arguments than this has no effect. */
#define LCD_ESCAPE_LIMIT	256
/* A title or another string may hold any text, so only this limit ends an unfinished one. */
#define LCD_STRING_LIMIT	4096

#define LCD_ESC	0x1b

enum lcd_escape_kind {
	LCD_ESCAPE_PLAIN,	/* ESC arguments final */
	LCD_ESCAPE_CSI,		/* ESC [ arguments final */
	LCD_ESCAPE_LEGACY,	/* ESC [ L arguments final */
	LCD_ESCAPE_STRING,	/* ESC ] arguments, and BEL or ESC \ */
};

struct lcd_escape {
	enum lcd_escape_kind kind;
	const char *arguments;
	char final;
};

struct lcd_parser;

/* The callbacks for what the parser finds. */
struct lcd_parser_ops {
	/* Text, or a control other than ESC. */
	void (*character)(struct lcd_parser *parser, u32 character);
	void (*escape)(struct lcd_parser *parser, const struct lcd_escape *escape);
};

enum lcd_parser_state {
	LCD_PARSE_TEXT,
	LCD_PARSE_ESCAPE,	/* after ESC */
	LCD_PARSE_INTERMEDIATE,	/* after ESC ( and the like */
	LCD_PARSE_CSI,		/* after ESC [ */
	LCD_PARSE_LEGACY,	/* after ESC [ L */
	LCD_PARSE_ARGUMENTS,	/* after ESC [ L and x, y or G */
	LCD_PARSE_OSC,		/* after ESC ] */
	LCD_PARSE_PALETTE,	/* after ESC ] P */
	LCD_PARSE_STRING,	/* within the arguments of ESC ] */
	LCD_PARSE_TERMINATOR,	/* after an ESC there */
	LCD_PARSE_SKIPPED,	/* within a string of another kind, such as ESC P */
};

/* One per stream of bytes. It starts with @ops set and all else zero. */
struct lcd_parser {
	const struct lcd_parser_ops *ops;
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

/* Whether the stream has stopped within a character or an escape. */
static inline bool lcd_parser_is_waiting(const struct lcd_parser *parser)
{
	return parser->decoder.nr_held || parser->state != LCD_PARSE_TEXT;
}

/*
 * With @raw, each byte is a character. Otherwise, a stream that opens with a
 * UTF-16 byte-order mark gets -EILSEQ, and the parser is back at its start.
 */
int lcd_parser_feed(struct lcd_parser *parser, const u8 *bytes, size_t count, bool raw);
/* Call this when the stream has ended. Bytes that were waiting for more become text. */
void lcd_parser_finish(struct lcd_parser *parser);

/* Reads the digits at *@text, if any, and steps over them. Saturates. */
int lcd_take_number(const char **text);

#endif
