// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits a stream into text, controls and escapes. A character that cannot be
 * part of the escape in progress ends it and then counts as itself, so no
 * escape, known or not, takes text with it.
 */

#include <linux/ctype.h>
#include <linux/errno.h>

#include "escapes.h"
#include "parser.h"
#include "unicode.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b

/* How far mainline looks for the semicolon that ends ESC [ L arguments. */
#define LEGACY_ARGUMENTS	21
#define PALETTE_DIGITS		7

static bool is_raw(const struct lcd_screen *screen)
{
	return screen->settings.encoding == LCD_ENCODING_RAW;
}

static bool is_printable_ascii(u32 c)
{
	return c >= ' ' && c <= '~';
}

static void enter(struct lcd_parser *parser, enum lcd_parser_state state)
{
	parser->state = state;
	parser->length = 0;
	parser->text_start = 0;
}

static void parse_text(struct lcd_parser *parser, struct lcd_screen *screen,
		       u32 c)
{
	switch (c) {
	case ESC:
		enter(parser, LCD_PARSE_ESCAPE);
		break;
	case '\n':
		lcd_screen_newline(screen);
		break;
	case '\r':
		lcd_screen_return(screen);
		break;
	case '\b':
		lcd_screen_backspace(screen);
		break;
	case '\f':
		lcd_screen_clear(screen);
		break;
	case '\t':
	case ' ':
		lcd_screen_put(screen, ' ');
		break;
	default:
		if (c < HD44780_BLOCKS)
			lcd_screen_put(screen, LCD_DIRECT +
				       lcd_glyph_block(screen->geometry, c));
		else if (is_raw(screen) && c <= 0xff)
			lcd_screen_put(screen, LCD_DIRECT + c);
		else if (c > ' ')
			lcd_screen_put(screen, c);
	}
}

/* Drops the escape in progress, and shows the text that it was holding. */
static void abandon(struct lcd_parser *parser, struct lcd_screen *screen)
{
	unsigned int i;

	for (i = parser->text_start; i && i < parser->length; i++)
		parse_text(parser, screen, parser->buffer[i]);
	enter(parser, LCD_PARSE_TEXT);
}

/*
 * From here on, a parse_*() function returns false for a character that is
 * not part of the escape.
 */

/* What is beyond the limit still belongs to the escape, and is skipped. */
static bool collect(struct lcd_parser *parser, char c)
{
	if (parser->length <= LCD_ESCAPE_LIMIT)
		parser->buffer[parser->length++] = c;
	return true;
}

/* Ends the escape. Returns what was collected, or NULL if it was too much. */
static const char *complete(struct lcd_parser *parser)
{
	unsigned int length = parser->length;

	enter(parser, LCD_PARSE_TEXT);
	if (length > LCD_ESCAPE_LIMIT)
		return NULL;
	parser->buffer[length] = '\0';
	return parser->buffer;
}

static bool parse_intermediate(struct lcd_parser *parser, char c)
{
	if (c >= '0')
		enter(parser, LCD_PARSE_TEXT);
	return true;
}

static bool parse_escape(struct lcd_parser *parser, struct lcd_screen *screen,
			 char c)
{
	switch (c) {
	case '[':
		enter(parser, LCD_PARSE_CSI);
		break;
	case ']':
		enter(parser, LCD_PARSE_OSC);
		break;
	case 'P':
	case 'X':
	case '^':
	case '_':
		enter(parser, LCD_PARSE_STRING);
		break;
	default:
		enter(parser, c < '0' ? LCD_PARSE_INTERMEDIATE : LCD_PARSE_TEXT);
		lcd_ecma48_escape(screen, c);
	}
	return true;
}

static bool parse_csi(struct lcd_parser *parser, struct lcd_screen *screen,
		      char c)
{
	const char *parameters;

	if (c < '@')
		return collect(parser, c);
	parameters = complete(parser);
	if (parameters && !*parameters && c == 'L')
		enter(parser, LCD_PARSE_LEGACY);
	else if (parameters)
		lcd_ecma48_csi(screen, parameters, c);
	return true;
}

static bool parse_legacy(struct lcd_parser *parser, struct lcd_screen *screen,
			 char c)
{
	if (c == 'x' || c == 'y' || c == 'G') {
		enter(parser, LCD_PARSE_ARGUMENTS);
		return collect(parser, c);
	}
	enter(parser, LCD_PARSE_TEXT);
	return lcd_legacy_switch(screen, c);
}

/*
 * Mainline lets anything stand before the semicolon. So a letter that has no
 * place here is held back: it is text only if no semicolon follows in time.
 */
static bool parse_arguments(struct lcd_parser *parser,
			    struct lcd_screen *screen, char c)
{
	bool fits = parser->buffer[0] == 'G' ? isxdigit(c) :
					       c == 'x' || c == 'y';

	if (c == ';') {
		const char *arguments = complete(parser);

		if (arguments)
			lcd_legacy_command(screen, arguments);
		return true;
	}
	if (!fits && isalpha(c) && !parser->text_start)
		parser->text_start = parser->length;
	if (parser->text_start && parser->length >= LEGACY_ARGUMENTS)
		return false;
	return collect(parser, c);
}

static bool parse_string(struct lcd_parser *parser, u32 c)
{
	if (c == BEL) {
		enter(parser, LCD_PARSE_TEXT);
		return true;
	}
	/* The terminator ESC \ is an escape of its own. */
	if (c == ESC || c == '\n' || c == '\f')
		return false;
	return parser->length++ < LCD_STRING_LIMIT;
}

/* The Linux console's two palette escapes have no terminator. */
static bool parse_osc(struct lcd_parser *parser, u32 c)
{
	if (c == 'R' || c == 'P') {
		enter(parser, c == 'P' ? LCD_PARSE_PALETTE : LCD_PARSE_TEXT);
		return true;
	}
	enter(parser, LCD_PARSE_STRING);
	return parse_string(parser, c);
}

static bool parse_in_escape(struct lcd_parser *parser,
			    struct lcd_screen *screen, u32 c)
{
	bool ascii = is_printable_ascii(c);

	if (c == CAN || c == SUB) {
		abandon(parser, screen);
		return true;
	}

	switch (parser->state) {
	case LCD_PARSE_ESCAPE:
		return ascii && parse_escape(parser, screen, c);
	case LCD_PARSE_INTERMEDIATE:
		return ascii && parse_intermediate(parser, c);
	case LCD_PARSE_CSI:
		return ascii && parse_csi(parser, screen, c);
	case LCD_PARSE_LEGACY:
		return ascii && parse_legacy(parser, screen, c);
	case LCD_PARSE_ARGUMENTS:
		return ascii && parse_arguments(parser, screen, c);
	case LCD_PARSE_PALETTE:
		return ascii && isxdigit(c) && parser->length++ < PALETTE_DIGITS;
	case LCD_PARSE_OSC:
		return parse_osc(parser, c);
	default:
		return parse_string(parser, c);
	}
}

static void parse(struct lcd_parser *parser, struct lcd_screen *screen,
		  const u32 *characters, unsigned int count)
{
	for (; count--; characters++) {
		if (parser->state != LCD_PARSE_TEXT) {
			if (parse_in_escape(parser, screen, *characters))
				continue;
			abandon(parser, screen);
		}
		parse_text(parser, screen, *characters);
	}
}

static bool completes_utf16_mark(struct lcd_parser *parser, u8 byte)
{
	const u8 *opening = parser->opening;

	if (parser->nr_opening == sizeof(parser->opening))
		return false;
	parser->opening[parser->nr_opening++] = byte;
	return parser->nr_opening == 2 &&
	       ((opening[0] == 0xff && opening[1] == 0xfe) ||
		(opening[0] == 0xfe && opening[1] == 0xff));
}

/*
 * Returns -EILSEQ if the stream opens with a UTF-16 byte-order mark. The
 * screen is then untouched, and the parser is back at its start.
 */
int lcd_parser_feed(struct lcd_parser *parser, struct lcd_screen *screen,
		    const u8 *bytes, size_t count)
{
	u32 decoded[LCD_UTF8_MAX];
	unsigned int nr_decoded;

	for (; count--; bytes++) {
		if (completes_utf16_mark(parser, *bytes) && !is_raw(screen)) {
			*parser = (struct lcd_parser) {};
			return -EILSEQ;
		}
		if (*bytes < 0x80 && !lcd_parser_is_waiting(parser)) {
			parse_text(parser, screen, *bytes);
			continue;
		}
		if (is_raw(screen)) {
			/* The encoding may have changed in mid-character. */
			nr_decoded = lcd_decode_flush(&parser->decoder, decoded);
			decoded[nr_decoded++] = *bytes;
		} else {
			nr_decoded = lcd_decode(&parser->decoder, *bytes, decoded);
		}
		parse(parser, screen, decoded, nr_decoded);
	}
	return 0;
}

/* The stream has ended: what was waiting for more bytes is text after all. */
void lcd_parser_finish(struct lcd_parser *parser, struct lcd_screen *screen)
{
	u32 decoded[LCD_UTF8_MAX];

	parse(parser, screen, decoded,
	      lcd_decode_flush(&parser->decoder, decoded));
	abandon(parser, screen);
}
