// SPDX-License-Identifier: GPL-2.0-only
/* Text as the device takes and gives it, for programs that do their own layout. */

#include <stdio.h>

#include "field.h"
#include "text/unicode.h"

int gpiolcd_write(struct gpiolcd *lcd, const char *text, size_t size)
{
	struct buffer out;
	struct line line;
	int result = 0;

	if (area_begin(lcd, &out))
		return -1;
	if (lcd->display->raw) {
		line_init(&line, lcd->display, CONTROLS_ACT);
		result = line_parse(&line, text, size, INT_MAX);
		span_print(&line, span_of(&line), lcd->display, &out);
		line_free(&line);
	} else {
		buffer_add(&out, text, size);
	}
	return area_end(lcd, &out, result);
}

/* Stores as much as fits, and returns the whole length. Frees @out. */
static int copy_out(struct buffer *out, char *text, size_t size)
{
	int length;

	buffer_add(out, "", 1);
	length = out->is_incomplete ? no_memory() : snprintf(text, size, "%s", out->bytes);
	buffer_free(out);
	return length;
}

int gpiolcd_read(struct gpiolcd *lcd, char *text, size_t size)
{
	u8 bytes[LCD_MAX_CELLS * LCD_UTF8_MAX + LCD_MAX_ROWS] = "";
	ssize_t length = check_open(lcd) ?: device_read(lcd->display, bytes, sizeof(bytes));
	struct buffer out;

	if (length < 0)
		return -1;
	buffer_init(&out);
	for (ssize_t i = 0; i < length; i++) {
		bool ends_row = (i + 1) % (lcd->display->info.columns + 1) == 0;

		if (!bytes[i])
			buffer_add_text(&out, GPIOLCD_GLYPH_0);
		else if (lcd->display->raw && bytes[i] >= HD44780_BLOCKS && !ends_row)
			buffer_add_character(&out, lcd_rom_character(lcd->display->rom, bytes[i]));
		else
			buffer_add(&out, &bytes[i], 1);
	}
	return copy_out(&out, text, size);
}

static int count_characters(const struct line *line)
{
	int count = 0;

	for (size_t i = 0; i < line->length; i++)
		count += !(line->items[i] & TAIL);
	return count;
}

int gpiolcd_take_character(struct gpiolcd *lcd, const char *text, char cells[GPIOLCD_CELLS_SIZE])
{
	/* This holds the longest emoji sequence. */
	size_t size = strnlen(text, 64), length = 0;
	struct buffer out;
	struct line line;

	if (check_open(lcd))
		return -1;
	line_init(&line, lcd->display, GLYPHS_SHOW);
	for (size_t longer = 1; longer <= size; longer++) {
		if ((text[longer] & 0xc0) == 0x80)
			continue;
		line_parse(&line, text, longer, INT_MAX);
		if (length && count_characters(&line) > 1)
			break;
		length = longer;
	}
	line_parse(&line, text, length ?: size, INT_MAX);
	buffer_init(&out);
	span_print(&line, span_of(&line), NULL, &out);
	line_free(&line);
	return copy_out(&out, cells, GPIOLCD_CELLS_SIZE) < 0 ? -1 : (int)(length ?: size);
}

int gpiolcd_set_visible(struct gpiolcd *lcd, bool visible)
{
	return area_send(lcd, visible ? "\033[LD" : "\033[Ld");
}

int gpiolcd_is_visible(struct gpiolcd *lcd)
{
	struct gpiolcd_mode mode;

	if (check_open(lcd) || device_ioctl(lcd->display, GPIOLCD_GET_MODE, &mode))
		return -1;
	return !!(mode.flags & GPIOLCD_MODE_DISPLAY);
}
