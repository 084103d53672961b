// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures and encodes text with the driver's own parser and tables, so that
 * alignment is exact, and a display in the raw encoding gets its ROM's codes.
 */

#include "line.h"
#include "text/unicode.h"

#define USER_GLYPHS	8
/* Marks an item that is part of a control or an escape, and takes no cell. */
#define CONTROL		0x80000000U

static void add_cell(struct line *line, u32 character)
{
	line->items[line->length++] = character;
	line->cells++;
}

static void add_mark(struct line *line, enum gpiolcd_rom rom, u32 mark)
{
	u32 composed;

	if (!line->length)
		return;
	composed = lcd_compose(line->items[line->length - 1], mark);
	if (composed)
		line->items[line->length - 1] = composed;
	else if (lcd_spacing_mark(rom, mark))
		add_cell(line, lcd_spacing_mark(rom, mark));
}

static void add_control(struct line *line, char byte)
{
	line->items[line->length++] = CONTROL | (u8)byte;
}

static void on_character(struct lcd_parser *parser, u32 character)
{
	struct line *line = container_of(parser, struct line, parser);
	u32 second = lcd_split_kana(line->rom, &character);

	if (character == '\t')
		add_cell(line, ' ');
	else if (character < ' ' && character >= USER_GLYPHS)
		add_control(line, (char)character);
	else if (lcd_is_zero_width(character))
		add_mark(line, line->rom, character);
	else
		add_cell(line, character);
	if (second)
		add_cell(line, second);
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
	line->rom = display->info.rom;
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
		u8 bytes[LCD_UTF8_MAX];

		if (!(item & CONTROL) && max_cells-- <= 0)
			continue;
		if (item & CONTROL || item < USER_GLYPHS) {
			fputc((u8)item, out);
		} else if (display->raw) {
			u8 code = lcd_code_or_stand_in(display->info.rom, item);

			/* These would be taken for controls. */
			fputc(code == LCD_ESC || (code >= '\b' && code <= '\r') ? '?' : code, out);
		} else {
			fwrite(bytes, 1, lcd_encode(bytes, item) - bytes, out);
		}
	}
}
