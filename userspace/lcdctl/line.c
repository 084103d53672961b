// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures and encodes text with the driver's own decoder and tables, so that
 * alignment is exact, and a display in the raw encoding gets its ROM's codes.
 */

#include "line.h"
#include "text/decoder.h"
#include "text/unicode.h"

#define ESC		0x1b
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

static void add_character(struct line *line, enum gpiolcd_rom rom, u32 character,
			  bool escapes)
{
	u32 second = lcd_split_kana(rom, &character);

	if (character == '\t')
		add_cell(line, ' ');
	else if (character < ' ' && !escapes)
		add_cell(line, '?');
	else if (character < ' ' && character >= USER_GLYPHS)
		line->items[line->length++] = CONTROL | character;
	else if (lcd_is_zero_width(character))
		add_mark(line, rom, character);
	else
		add_cell(line, character);
	if (second)
		add_cell(line, second);
}

/* The length of the escape at @text, for the kinds that act on a display. */
static size_t escape_length(const char *text, size_t size)
{
	size_t length = 2;
	const char *end;

	if (size < 3 || text[1] != '[')
		return min(size, length);
	if (size > 3 && text[2] == 'L') {
		end = strchr("xyG", text[3]) ? memchr(text, ';', size) : text + 3;
		return end ? (size_t)(end + 1 - text) : size;
	}
	while (length < size - 1 && text[length] < '@')
		length++;
	return length + 1;
}

void line_parse(struct line *line, const struct display *display, const char *text,
		size_t size, bool escapes)
{
	struct lcd_decoder decoder = {};
	u32 decoded[LCD_UTF8_MAX];
	size_t escape_end = 0;

	line->length = 0;
	line->cells = 0;
	for (size_t at = 0; at <= size; at++) {
		unsigned int count;

		if (at < size && escapes && text[at] == ESC)
			escape_end = at + escape_length(text + at, size - at);
		count = at == size || at < escape_end ? lcd_decode_flush(&decoder, decoded) :
							lcd_decode(&decoder, text[at], decoded);
		for (unsigned int i = 0; i < count; i++)
			add_character(line, display->info.rom, decoded[i], escapes);
		if (at < escape_end)
			line->items[line->length++] = CONTROL | (u8)text[at];
	}
}

/* The cells after @max_cells are left out, but the escapes among them act. */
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
			fputc(code == ESC || (code >= '\b' && code <= '\r') ? '?' : code, out);
		} else {
			fwrite(bytes, 1, lcd_encode(bytes, item) - bytes, out);
		}
	}
}
