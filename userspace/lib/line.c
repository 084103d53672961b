// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures and encodes text with the driver's own parser and tables, so that
 * alignment is exact, and a display in the raw encoding gets its ROM's codes.
 */

#include <stdlib.h>

#include "line.h"
#include "text/unicode.h"

#define USER_GLYPHS	8
#define DEL		0x7f
#define FIRST_LATIN_1	0xa0
/* Repeats must not let a short text take much memory. */
#define MAX_REPEATS	131072

static bool grow(struct line *line)
{
	bool is_first = line->items == line->first_items;
	size_t capacity = 2 * line->capacity;
	u32 *items = reallocarray(is_first ? NULL : line->items, capacity, sizeof(*items));

	if (!items) {
		line->error = no_memory();
		return false;
	}
	if (is_first)
		memcpy(items, line->first_items, sizeof(line->first_items));
	line->items = items;
	line->capacity = capacity;
	return true;
}

static void add_item(struct line *line, u32 item)
{
	if (line->length < line->capacity || grow(line))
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
	if (cells.amended && !line->error)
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
	} else if (line->controls == GLYPHS_SHOW && character >= DEL && character < FIRST_LATIN_1) {
		add_character(line, '?');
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
		count = clamp(count, 1, LCD_ROW_CAPACITY);
		line->repeats += count;
		if (line->repeats > MAX_REPEATS)
			line->error = failure(E2BIG, "a line repeats too much; write it to the "
					      "device itself");
		while (count-- && !line->error)
			add_character(line, line->repeated);
		return;
	}
	line->moves |= escape->kind != LCD_ESCAPE_CSI || escape->final != 'm';
	add_controls(line, openings[escape->kind]);
	add_controls(line, escape->arguments);
	add_control(line, escape->final);
}

void line_init(struct line *line, const struct display *display, enum controls controls)
{
	line->rom = display->rom;
	line->controls = controls;
	line->items = line->first_items;
	line->capacity = ARRAY_SIZE(line->first_items);
}

void line_free(struct line *line)
{
	if (line->items != line->first_items)
		free(line->items);
}

/* Most text is ASCII, which needs no parser. Returns the number of bytes that were taken. */
static size_t add_ascii(struct line *line, const u8 *text, size_t size)
{
	size_t length = 0;

	while (length < size && text[length] >= ' ' && text[length] < DEL &&
	       (length < line->capacity || grow(line))) {
		line->items[length] = text[length];
		length++;
	}
	line->length = length;
	line->cells = (int)length;
	line->last_cell = length - 1;
	line->repeated = length ? text[length - 1] : 0;
	line->cluster = (struct lcd_cluster) { .last = line->repeated };
	return length;
}

/* Steps from @at over the bytes from @least to @most. */
static size_t skip_range(const u8 *text, size_t size, size_t at, u8 least, u8 most)
{
	while (at < size && text[at] >= least && text[at] <= most)
		at++;
	return at;
}

/*
 * The length of the well-formed escape that @text starts with, or 0. The driver's parser would
 * also swallow a broken one, and the text after it.
 */
static size_t escape_length(const u8 *text, size_t size)
{
	size_t at = 1;

	if (*text != LCD_ESC || size < 2)
		return 0;
	if (text[1] && strchr("]PX^_", text[1])) {
		at = skip_range(text, size, at, ' ', UINT8_MAX);
		if (at < size && text[at] == '\a')
			return at + 1;
		return size - at >= 2 && !memcmp(text + at, "\033\\", 2) ? at + 2 : 0;
	}
	if (text[1] == '[')
		at = skip_range(text, size, 2, '0', '?');
	at = skip_range(text, size, at, ' ', '/');
	return at < size && text[at] >= (text[1] == '[' ? '@' : '0') && text[at] < DEL ? at + 1 : 0;
}

/* Returns the byte at *@at as the parser is to get it, and steps over it. */
static u8 take_byte(enum controls controls, const char *text, size_t size, size_t *at)
{
	u8 byte = text[(*at)++];

	if (controls == GLYPHS_SHOW && *at < size && !memcmp(text + *at - 1, GPIOLCD_GLYPH_0, 2)) {
		++*at;
		return 0;
	}
	if (byte >= ' ' || byte == '\t' || controls == CONTROLS_ACT)
		return byte;
	return controls == GLYPHS_SHOW && byte < USER_GLYPHS ? byte : '?';
}

int line_parse(struct line *line, const char *text, size_t size, int enough)
{
	static const struct lcd_parser_ops ops = { on_character, on_escape };
	size_t at;

	line->moves = false;
	line->repeats = 0;
	line->error = 0;
	at = add_ascii(line, (const u8 *)text, min(size, (size_t)enough));
	if (at == size)
		return 0;

	/* A line is not the start of a stream, so it has no byte-order mark. */
	line->parser = (struct lcd_parser) {
		.ops = &ops,
		.nr_opening = sizeof(line->parser.opening),
	};
	while (at < size && line->cells <= enough && !line->error) {
		size_t dropped = line->controls == CONTROLS_ACT ? 0 :
				 escape_length((const u8 *)text + at, size - at);
		u8 byte;

		at += dropped;
		if (dropped)
			continue;
		byte = take_byte(line->controls, text, size, &at);
		lcd_parser_feed(&line->parser, &byte, 1, false);
	}
	lcd_parser_finish(&line->parser);
	return line->error;
}
