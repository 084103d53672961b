// SPDX-License-Identifier: GPL-2.0-only
/* Applies what the parser finds in one writer's stream to the screen. */

#include <linux/kernel.h>

#include "escapes.h"
#include "terminal.h"
#include "unicode.h"

static bool is_raw(const struct lcd_screen *screen)
{
	return screen->settings.encoding == LCD_ENCODING_RAW;
}

static void on_character(struct lcd_parser *parser, u32 c)
{
	struct lcd_screen *screen = container_of(parser, struct lcd_terminal, parser)->screen;

	switch (c) {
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

static void on_escape(struct lcd_parser *parser, const struct lcd_escape *escape)
{
	struct lcd_screen *screen = container_of(parser, struct lcd_terminal, parser)->screen;

	if (escape->kind == LCD_ESCAPE_CSI)
		lcd_ecma48_csi(screen, escape->arguments, escape->final);
	else if (escape->kind == LCD_ESCAPE_LEGACY)
		lcd_legacy_escape(screen, escape->arguments, escape->final);
	else if (!*escape->arguments)
		lcd_ecma48_escape(screen, escape->final);
}

static const struct lcd_parser_ops terminal_ops = {
	.character = on_character,
	.escape = on_escape,
};

void lcd_terminal_init(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	*terminal = (struct lcd_terminal) {
		.parser.ops = &terminal_ops,
		.screen = screen,
	};
}

int lcd_terminal_write(struct lcd_terminal *terminal, const u8 *bytes, size_t count)
{
	return lcd_parser_feed(&terminal->parser, bytes, count, is_raw(terminal->screen));
}

void lcd_terminal_finish(struct lcd_terminal *terminal)
{
	lcd_parser_finish(&terminal->parser);
}
