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

/* After this escape, mainline's driver shows the cursor and has the light off. */
static void initialise(struct lcd_screen *screen)
{
	lcd_screen_reset(screen);
	lcd_screen_set_modes(screen, &screen->base,
			     GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK, true);
	lcd_screen_set_light(screen, false);
	screen->requests |= LCD_REQUEST_INIT;
}

/* Returns false if @letter is for a pane rather than for the whole display. */
static bool switch_display(struct lcd_screen *screen, char letter)
{
	if (mode_of(letter) & LCD_SCREEN_MODES)
		lcd_screen_set_modes(screen, NULL, mode_of(letter), isupper(letter));
	else if (letter == '+' || letter == '-')
		lcd_screen_set_light(screen, letter == '+');
	else if (letter == '*')
		screen->requests |= LCD_REQUEST_FLASH;
	else if (letter == 'I')
		initialise(screen);
	else
		return false;
	return true;
}

static void switch_pane(struct lcd_screen *screen, struct lcd_pane *pane, char letter)
{
	struct lcd_cursor *cursor = &pane->cursor;

	switch (letter) {
	case 'l':
		lcd_pane_move_in_row(pane, cursor->column - 1);
		break;
	case 'r':
		if (cursor->column < pane->columns)
			lcd_pane_move_in_row(pane, cursor->column + 1);
		break;
	case 'L':
	case 'R':
		lcd_pane_shift(pane, letter == 'R' ? 1 : -1);
		break;
	case 'k':
		lcd_pane_erase_row(pane, LCD_ERASE_TO_END);
		cursor->parked = false;
		break;
	default:
		lcd_screen_set_modes(screen, pane, mode_of(letter), isupper(letter));
	}
}

/* Takes any sequence of x<number> and y<number>. If one is malformed, nothing moves. */
static void go_to(struct lcd_pane *pane, const char *text)
{
	int column = pane->cursor.column;
	int row = -1;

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
	 * A pane that scrolls and wraps stops at the edge instead.
	 */
	if (pane->overflow == LCD_OVERFLOW_WRAP || pane->overflow == LCD_OVERFLOW_WORD)
		column = min(column, pane->columns - 1);
	if (row < 0)
		lcd_pane_move_in_row(pane, column);
	else
		lcd_pane_move(pane, pane->scroll ? row : row % pane->rows, column);
}

/* hex_to_bin() has no header that is the same in all supported kernels. */
static int hex_digit(char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

/* The slot, then two hex digits a row. "%2x" pads with a space: allow that. */
static void define_glyph(struct lcd_writer *writer, const char *text)
{
	struct lcd_pane *pane = lcd_writer_find_pane(writer);
	struct lcd_screen *screen = writer->screen;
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
	/* Mainline sets the address again here, which puts it beyond the glass. */
	if (pane)
		pane->cursor.parked = false;
}

void lcd_legacy_escape(struct lcd_writer *writer, const char *arguments, char final)
{
	struct lcd_pane *pane;

	if (*arguments == 'G') {
		define_glyph(writer, arguments + 1);
		return;
	}
	if (switch_display(writer->screen, final))
		return;

	pane = lcd_writer_pane(writer);
	if (pane && *arguments)
		go_to(pane, arguments);
	else if (pane)
		switch_pane(writer->screen, pane, final);
}
