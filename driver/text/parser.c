// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits a stream into text, controls and escapes. A character that cannot be
 * part of the escape in progress ends it and then counts as itself, so no
 * escape, known or not, takes text with it.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "parser.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a

/* How far mainline looks for the semicolon that ends ESC [ L arguments. */
#define LEGACY_ARGUMENTS	21
#define LEGACY_SWITCHES		"DdCcBbFfNn+-*lrLRkI"
#define PALETTE_DIGITS		7
/* Numbers stop growing here, well before an int overflows. */
#define NUMBER_LIMIT		100000000

int lcd_take_number(const char **text)
{
	int number = 0;

	for (; **text >= '0' && **text <= '9'; (*text)++)
		if (number < NUMBER_LIMIT)
			number = number * 10 + **text - '0';
	return number;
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

static void parse_text(struct lcd_parser *parser, u32 c)
{
	if (c == LCD_ESC)
		enter(parser, LCD_PARSE_ESCAPE);
	else
		parser->ops->character(parser, c);
}

/* Drops the escape in progress, and shows the text that it was holding. */
static void abandon(struct lcd_parser *parser)
{
	unsigned int i;

	for (i = parser->text_start; i && i < parser->length; i++)
		parse_text(parser, parser->buffer[i]);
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

/* Ends the escape, and passes it on unless it was too long. */
static bool complete(struct lcd_parser *parser, enum lcd_escape_kind kind, char final)
{
	struct lcd_escape escape = { kind, parser->buffer, final };

	if (parser->length <= LCD_ESCAPE_LIMIT) {
		parser->buffer[parser->length] = '\0';
		parser->ops->escape(parser, &escape);
	}
	enter(parser, LCD_PARSE_TEXT);
	return true;
}

static bool parse_intermediate(struct lcd_parser *parser, char c)
{
	return c < '0' ? collect(parser, c) : complete(parser, LCD_ESCAPE_PLAIN, c);
}

static bool parse_escape(struct lcd_parser *parser, char c)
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
		enter(parser, LCD_PARSE_SKIPPED);
		break;
	default:
		enter(parser, LCD_PARSE_INTERMEDIATE);
		parse_intermediate(parser, c);
	}
	return true;
}

static bool parse_csi(struct lcd_parser *parser, char c)
{
	if (c < '@')
		return collect(parser, c);
	if (parser->length || c != 'L')
		return complete(parser, LCD_ESCAPE_CSI, c);
	enter(parser, LCD_PARSE_LEGACY);
	return true;
}

static bool parse_legacy(struct lcd_parser *parser, char c)
{
	if (c == 'x' || c == 'y' || c == 'G') {
		enter(parser, LCD_PARSE_ARGUMENTS);
		return collect(parser, c);
	}
	return strchr(LEGACY_SWITCHES, c) && complete(parser, LCD_ESCAPE_LEGACY, c);
}

/*
 * Mainline lets anything stand before the semicolon. So a letter that has no
 * place here is held back: it is text only if no semicolon follows in time.
 */
static bool parse_arguments(struct lcd_parser *parser, char c)
{
	bool fits = parser->buffer[0] == 'G' ? isxdigit(c) :
					       c == 'x' || c == 'y';

	if (c == ';')
		return complete(parser, LCD_ESCAPE_LEGACY, c);
	if (!fits && isalpha(c) && !parser->text_start)
		parser->text_start = parser->length;
	if (parser->text_start && parser->length >= LEGACY_ARGUMENTS)
		return false;
	return collect(parser, c);
}

static bool parse_string(struct lcd_parser *parser, u32 c)
{
	bool acts = parser->state == LCD_PARSE_STRING;

	if (c == BEL && acts)
		return complete(parser, LCD_ESCAPE_STRING, BEL);
	if (c == BEL) {
		enter(parser, LCD_PARSE_TEXT);
		return true;
	}
	if (c == LCD_ESC && acts) {
		parser->state = LCD_PARSE_TERMINATOR;
		return true;
	}
	if (c == LCD_ESC || c == '\n' || c == '\f')
		return false;
	if (parser->length < LCD_ESCAPE_LIMIT)
		parser->buffer[parser->length] = is_printable_ascii(c) ? c : ' ';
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

static bool parse_in_escape(struct lcd_parser *parser, u32 c)
{
	bool ascii = is_printable_ascii(c);

	if (c == CAN || c == SUB) {
		abandon(parser);
		return true;
	}

	switch (parser->state) {
	case LCD_PARSE_ESCAPE:
		return ascii && parse_escape(parser, c);
	case LCD_PARSE_INTERMEDIATE:
		return ascii && parse_intermediate(parser, c);
	case LCD_PARSE_CSI:
		return ascii && parse_csi(parser, c);
	case LCD_PARSE_LEGACY:
		return ascii && parse_legacy(parser, c);
	case LCD_PARSE_ARGUMENTS:
		return ascii && parse_arguments(parser, c);
	case LCD_PARSE_PALETTE:
		return ascii && isxdigit(c) && parser->length++ < PALETTE_DIGITS;
	case LCD_PARSE_OSC:
		return parse_osc(parser, c);
	case LCD_PARSE_TERMINATOR:
		if (c == '\\')
			return complete(parser, LCD_ESCAPE_STRING, BEL);
		/* Another escape has cut the string short. */
		return ascii && parse_escape(parser, c);
	default:
		return parse_string(parser, c);
	}
}

static void parse(struct lcd_parser *parser, const u32 *characters, unsigned int count)
{
	for (; count--; characters++) {
		if (parser->state != LCD_PARSE_TEXT) {
			if (parse_in_escape(parser, *characters))
				continue;
			abandon(parser);
		}
		parse_text(parser, *characters);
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

int lcd_parser_feed(struct lcd_parser *parser, const u8 *bytes, size_t count, bool raw)
{
	u32 decoded[LCD_UTF8_MAX];
	unsigned int nr_decoded;

	for (; count--; bytes++) {
		bool first = !parser->nr_opening;

		if (completes_utf16_mark(parser, *bytes) && !raw) {
			*parser = (struct lcd_parser) { .ops = parser->ops };
			return -EILSEQ;
		}
		if (*bytes < 0x80 && !lcd_parser_is_waiting(parser)) {
			parse_text(parser, *bytes);
			continue;
		}
		if (raw) {
			/* The encoding may have changed in mid-character. */
			nr_decoded = lcd_decode_flush(&parser->decoder, decoded);
			decoded[nr_decoded++] = *bytes;
		} else {
			nr_decoded = lcd_decode(&parser->decoder, *bytes, first, decoded);
		}
		parse(parser, decoded, nr_decoded);
	}
	return 0;
}

void lcd_parser_finish(struct lcd_parser *parser)
{
	u32 decoded[LCD_UTF8_MAX];

	parse(parser, decoded,
	      lcd_decode_flush(&parser->decoder, decoded));
	abandon(parser);
}
