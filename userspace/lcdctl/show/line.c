// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures and encodes text with the driver's own parser and tables, so that
 * alignment is exact, and a display in the raw encoding gets its ROM's codes.
 */

#include "line.h"
#include "text/pane.h"
#include "text/unicode.h"

#define USER_GLYPHS	8
/* Marks an item that is part of a control or an escape, and takes no cell. */
#define CONTROL		0x80000000U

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
		line->items[line->last_cell] = line->cluster.last;
	for (unsigned int i = 0; i < cells.count; i++)
		add_cell(line, cells.added[i]);
	line->repeated = character;
}

static void on_character(struct lcd_parser *parser, u32 character)
{
	struct line *line = container_of(parser, struct line, parser);

	if (character < ' ' && character >= USER_GLYPHS && character != '\t')
		add_control(line, (char)character);
	else
		add_character(line, character == '\t' ? ' ' : character);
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

	/* The one escape that makes cells. Spelt out, they can be counted and cut. */
	if (escape->kind == LCD_ESCAPE_CSI && escape->final == 'b' && !*rest && line->cells) {
		for (count = clamp(count, 1, LCD_ROW_CAPACITY); count; count--)
			add_character(line, line->repeated);
		return;
	}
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
	for (size_t at = 0; at < size; at++) {
		u8 byte = text[at];

		if (byte < ' ' && byte != '\t' && !escapes)
			byte = '?';
		lcd_parser_feed(&line->parser, &byte, 1, false);
	}
	lcd_parser_finish(&line->parser);
}

void line_print(const struct line *line, const struct display *display, int max_cells,
		FILE *out)
{
	for (size_t i = 0; i < line->length; i++) {
		u32 item = line->items[i];

		if (!(item & CONTROL) && max_cells-- <= 0)
			continue;
		if (item & CONTROL || item < USER_GLYPHS) {
			fputc((u8)item, out);
		} else if (display->raw) {
			u8 code = lcd_code_or_stand_in(display->rom, item);

			/* These would be taken for controls. */
			fputc(code == LCD_ESC || (code >= '\b' && code <= '\r') ? '?' : code, out);
		} else {
			print_character(item, out);
		}
	}
}
