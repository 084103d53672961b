// SPDX-License-Identifier: GPL-2.0-only
/* The terminal escapes that mean something on a character LCD. */

#include <linux/minmax.h>

#include "escapes.h"

#define PRIVATE_MODE_CURSOR	25

void lcd_ecma48_escape(struct lcd_screen *screen, char final)
{
	switch (final) {
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		lcd_screen_restore_cursor(screen);
		break;
	case 'c':
		lcd_screen_reset(screen);
		break;
	}
}

static int take_parameter(const char **text)
{
	int number = lcd_take_number(text);

	if (**text == ';')
		(*text)++;
	return number;
}

/* Sub-parameters, intermediates and markers make it another function. */
static bool only_numbers(const char *text)
{
	while ((*text >= '0' && *text <= '9') || *text == ';')
		text++;
	return !*text;
}

static void set_private_modes(struct lcd_screen *screen, const char *list,
			      bool on)
{
	unsigned int modes = GPIOLCD_MODE_UNDERLINE;

	if (!on)
		modes |= GPIOLCD_MODE_BLINK;
	while (*list)
		if (take_parameter(&list) == PRIVATE_MODE_CURSOR)
			lcd_screen_set_modes(screen, modes, on);
}

static void move(struct lcd_screen *screen, char final, int first, int second)
{
	int last = screen->geometry->columns - 1;
	int row = screen->cursor.row;
	int column = min(screen->cursor.column, last);

	switch (final) {
	case 'A':
		row += screen->cursor.below - first;
		break;
	case 'B':
		row += first;
		break;
	case 'C':
		column += first;
		break;
	case 'D':
		column -= first;
		break;
	case 'G':
		column = first - 1;
		break;
	case 'd':
		row = first - 1;
		break;
	case 'H':
	case 'f':
		row = first - 1;
		column = second - 1;
		break;
	default:
		return;
	}
	lcd_screen_move(screen, row, min(column, last));
}

void lcd_ecma48_csi(struct lcd_screen *screen, const char *parameters,
		    char final)
{
	bool private = *parameters == '?';
	int first;

	parameters += private;
	if (!only_numbers(parameters))
		return;
	if (private) {
		if (final == 'h' || final == 'l')
			set_private_modes(screen, parameters, final == 'h');
		return;
	}

	first = take_parameter(&parameters);
	if (final == 'J' && first == LCD_ERASE_ALL)
		lcd_screen_clear(screen);	/* homes too, as in mainline */
	else if (final == 'J' && first < LCD_ERASE_ALL)
		lcd_screen_erase(screen, first);
	else if (final == 'K' && first <= LCD_ERASE_ALL)
		lcd_screen_erase_row(screen, first);
	else
		move(screen, final, max(first, 1), take_parameter(&parameters));
}
