// SPDX-License-Identifier: GPL-2.0-only
/* Applies what the parser finds in one writer's stream to the screen. */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "escapes.h"
#include "terminal.h"
#include "unicode.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f
/* The parser gets this many bytes at a time, so repeat escapes cannot overrun an edit by much. */
#define FEED_SIZE	16

static struct lcd_writer *writer_of(struct lcd_parser *parser)
{
	return &container_of(parser, struct lcd_terminal, parser)->writer;
}

static bool is_raw(const struct lcd_screen *screen)
{
	return screen->settings.encoding == LCD_ENCODING_RAW;
}

/* The code point that @c shows as, or 0 for a control without a shape. */
static u32 shape_of(const struct lcd_writer *writer, u32 c)
{
	const struct lcd_screen *screen = writer->screen;

	if (c == ' ' || c == '\t')
		return ' ';
	if (c < HD44780_BLOCKS)
		return LCD_DIRECT + lcd_glyph_block(screen->geometry, c);
	if (writer->draws_lines[writer->shifted_out] && lcd_line_drawing(c))
		return lcd_line_drawing(c);
	if (is_raw(screen) && c <= 0xff)
		return LCD_DIRECT + c;
	return c > ' ' ? c : 0;
}

static void on_character(struct lcd_parser *parser, u32 c)
{
	struct lcd_writer *writer = writer_of(parser);
	struct lcd_pane *pane;

	/* In the raw encoding these two are glyphs, as with mainline's driver. */
	if ((c == SHIFT_OUT || c == SHIFT_IN) && !is_raw(writer->screen)) {
		writer->shifted_out = c == SHIFT_OUT;
		return;
	}
	pane = writer->in_window ? lcd_writer_pane(writer) : &writer->screen->base;
	if (!pane)
		return;

	switch (c) {
	case '\n':
		lcd_pane_newline(pane);
		break;
	case '\r':
		lcd_pane_return(pane);
		break;
	case '\b':
		lcd_pane_backspace(pane);
		break;
	case '\f':
		lcd_pane_clear(pane);
		break;
	default:
		writer->last_character = shape_of(writer, c);
		lcd_writer_put(writer, pane);
	}
}

static void on_escape(struct lcd_parser *parser, const struct lcd_escape *escape)
{
	struct lcd_writer *writer = writer_of(parser);

	if (escape->kind == LCD_ESCAPE_CSI)
		lcd_ecma48_csi(writer, escape->arguments, escape->final);
	else if (escape->kind == LCD_ESCAPE_LEGACY)
		lcd_legacy_escape(writer, escape->arguments, escape->final);
	else if (escape->kind == LCD_ESCAPE_STRING)
		lcd_ecma48_string(writer, escape->arguments);
	else
		lcd_ecma48_escape(writer, escape->arguments, escape->final);
}

static const struct lcd_parser_ops terminal_ops = {
	.character = on_character,
	.escape = on_escape,
};

void lcd_terminal_init(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	*terminal = (struct lcd_terminal) {
		.parser.ops = &terminal_ops,
		.writer.screen = screen,
	};
}

size_t lcd_terminal_write(struct lcd_terminal *terminal, const u8 *bytes, size_t count)
{
	struct lcd_writer *writer = &terminal->writer;
	size_t done, size;
	int err;

	writer->error = 0;
	writer->repetitions = 0;
	for (done = 0; done < count && done + writer->repetitions < LCD_EDIT_SIZE; done += size) {
		size = min_t(size_t, count - done, FEED_SIZE);
		err = lcd_parser_feed(&terminal->parser, bytes + done, size,
				      is_raw(writer->screen));
		if (err) {
			writer->error = err;
			return count;
		}
	}
	return done;
}

void lcd_terminal_finish(struct lcd_terminal *terminal)
{
	lcd_parser_finish(&terminal->parser);
}
