// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures and encodes text with the driver's own parser and tables, so that
 * alignment is exact, and a display in the raw encoding gets its ROM's codes.
 */

#include "line.h"
#include "text/unicode.h"

#define USER_GLYPHS	8

static void add_item(struct line *line, u32 item)
{
	if (line->length == ARRAY_SIZE(line->items))
		fail("a line repeats too much; write it to the device itself");
	line->items[line->length++] = item;
}

static void add_cell(struct line *line, u32 character)
{
	line->last_cell = line->length;
	add_item(line, character);
	line->cells++;
}

static void add_control(struct line *line, char byte)
{
	add_item(line, CONTROL | (u8)byte);
}

static void add_character(struct line *line, u32 character)
{
	struct lcd_cells cells;

	lcd_cluster_add(&line->cluster, line->rom, character, &cells);
	if (cells.amended)
		line->items[line->last_cell] = line->cluster.last |
					       (line->items[line->last_cell] & TAIL);
	for (unsigned int i = 0; i < cells.count; i++)
		add_cell(line, cells.added[i] | (i || cells.continues ? TAIL : 0));
	line->repeated = character;
}

static void on_character(struct lcd_parser *parser, u32 character)
{
	struct line *line = container_of(parser, struct line, parser);

	if (character < ' ' && character >= USER_GLYPHS && character != '\t') {
		add_control(line, (char)character);
		line->moves = true;
	} else {
		add_character(line, character == '\t' ? ' ' : character);
	}
}

static void add_controls(struct line *line, const char *text)
{
	while (*text)
		add_control(line, *text++);
}

static void on_escape(struct lcd_parser *parser, const struct lcd_escape *escape)
{
	static const char *const openings[] = {
		[LCD_ESCAPE_PLAIN] = "\033",
		[LCD_ESCAPE_CSI] = "\033[",
		[LCD_ESCAPE_LEGACY] = "\033[L",
	};
	struct line *line = container_of(parser, struct line, parser);
	const char *rest = escape->arguments;
	int count = lcd_take_number(&rest);

	/* A title or an alert has no place within a line. */
	if (escape->kind == LCD_ESCAPE_STRING)
		return;
	/* The one escape that makes cells. Spelt out, they can be counted and cut. */
	if (escape->kind == LCD_ESCAPE_CSI && escape->final == 'b' && !*rest && line->cells) {
		for (count = clamp(count, 1, LCD_ROW_CAPACITY); count; count--)
			add_character(line, line->repeated);
		return;
	}
	line->moves |= escape->kind != LCD_ESCAPE_CSI || escape->final != 'm';
	add_controls(line, openings[escape->kind]);
	add_controls(line, escape->arguments);
	add_control(line, escape->final);
}

void line_parse(struct line *line, const struct display *display, const char *text,
		size_t size, bool escapes)
{
	static const struct lcd_parser_ops ops = { on_character, on_escape };

	/* A line is not the start of a stream, so it has no byte-order mark. */
	line->parser = (struct lcd_parser) {
		.ops = &ops,
		.nr_opening = sizeof(line->parser.opening),
	};
	line->rom = display->rom;
	line->cluster = (struct lcd_cluster) {};
	line->length = 0;
	line->cells = 0;
	line->moves = false;
	for (size_t at = 0; at < size; at++) {
		u8 byte = text[at];

		if (byte < ' ' && byte != '\t' && !escapes)
			byte = '?';
		lcd_parser_feed(&line->parser, &byte, 1, false);
	}
	lcd_parser_finish(&line->parser);
}
