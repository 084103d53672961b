// SPDX-License-Identifier: GPL-2.0-only
/* The ESC [ L escapes, which programs for mainline's driver send. */

#include <linux/ctype.h>
#include <linux/minmax.h>

#include "escapes.h"

/* Letters whose capital sets a mode and whose small form clears it. */
static unsigned int mode_of(char letter)
{
	switch (toupper(letter)) {
	case 'D':
		return GPIOLCD_MODE_DISPLAY;
	case 'C':
		return GPIOLCD_MODE_UNDERLINE;
	case 'B':
		return GPIOLCD_MODE_BLINK;
	case 'F':
		return LCD_MODE_TALL;
	case 'N':
		return LCD_MODE_TWO_LINES;
	default:
		return 0;
	}
}

/* Mainline comes out of this with the cursor showing and the light off. */
static void initialise(struct lcd_screen *screen)
{
	lcd_screen_reset(screen);
	lcd_screen_set_modes(screen,
			     GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK, true);
	lcd_screen_set_light(screen, false);
	screen->requests |= LCD_REQUEST_INIT;
}

static void run_switch(struct lcd_screen *screen, char letter)
{
	struct lcd_cursor *cursor = &screen->cursor;

	if (mode_of(letter)) {
		lcd_screen_set_modes(screen, mode_of(letter), isupper(letter));
		return;
	}

	switch (letter) {
	case '+':
	case '-':
		lcd_screen_set_light(screen, letter == '+');
		break;
	case '*':
		screen->requests |= LCD_REQUEST_FLASH;
		break;
	case 'l':
		lcd_screen_move(screen, cursor->row, cursor->column - 1);
		break;
	case 'r':
		if (cursor->column < (int)screen->geometry->columns)
			lcd_screen_move(screen, cursor->row, cursor->column + 1);
		break;
	case 'L':
	case 'R':
		lcd_screen_shift(screen, letter == 'R' ? 1 : -1);
		break;
	case 'k':
		lcd_screen_erase_row(screen, LCD_ERASE_TO_END);
		cursor->parked = false;
		break;
	case 'I':
		initialise(screen);
		break;
	}
}

/* Any run of x<number> and y<number>. One fault voids them all. */
static void go_to(struct lcd_screen *screen, const char *text)
{
	int column = screen->cursor.column;
	int row = screen->cursor.row;

	while (*text) {
		char axis = *text++;

		if (!isdigit(*text) || (axis != 'x' && axis != 'y'))
			return;
		if (axis == 'x')
			column = lcd_take_number(&text);
		else
			row = lcd_take_number(&text);
	}

	/*
	 * Off the glass, mainline's rows repeat and its columns hide the text.
	 * A display that scrolls and wraps stops at the edge instead.
	 */
	if (!screen->settings.scroll)
		row %= screen->geometry->rows;
	if (screen->settings.overflow == LCD_OVERFLOW_WRAP)
		column = min_t(int, column, screen->geometry->columns - 1);
	lcd_screen_move(screen, row, column);
}

/* hex_to_bin() has no header that is the same in all supported kernels. */
static int hex_digit(char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

/* The slot, then two hex digits a row. "%2x" pads with a space: allow that. */
static void define_glyph(struct lcd_screen *screen, const char *text)
{
	const struct lcd_geometry *geometry = screen->geometry;
	unsigned int slot = *text++ - '0';
	u8 rows[HD44780_TALL_ROWS];
	unsigned int nr_rows = 0;

	if (slot >= lcd_glyph_slots(geometry))
		return;

	for (; text[0] && text[1]; text += 2) {
		int high = hex_digit(text[0]);
		int low = hex_digit(text[1]);

		if (low >= 0 && nr_rows < lcd_glyph_rows(geometry))
			rows[nr_rows++] = max(high, 0) << 4 | low;
	}
	lcd_screen_define_glyph(screen, slot, rows, nr_rows);
	screen->cursor.parked = false;
}

void lcd_legacy_escape(struct lcd_screen *screen, const char *arguments, char final)
{
	if (!*arguments)
		run_switch(screen, final);
	else if (*arguments == 'G')
		define_glyph(screen, arguments + 1);
	else
		go_to(screen, arguments);
}
