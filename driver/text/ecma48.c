// SPDX-License-Identifier: GPL-2.0-only
/* The terminal escapes that mean something on a character LCD, and our private ones. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "escapes.h"

#define PRIVATE_MODE_AUTOWRAP	7
#define PRIVATE_MODE_CURSOR	25
#define RENDITION_BLINK		5
#define RENDITION_STEADY	25
#define ALERT			"alert;"
#define CLEAR			"clear;"

/* In a window, only the window is reset. */
static void reset(struct lcd_writer *writer, struct lcd_pane *pane)
{
	if (writer->in_window)
		lcd_pane_reset(pane);
	else
		lcd_screen_reset(writer->screen);
	memset(writer->draws_lines, 0, sizeof(writer->draws_lines));
	writer->shifted_out = false;
	writer->pen = 0;
}

void lcd_ecma48_escape(struct lcd_writer *writer, const char *arguments, char final)
{
	struct lcd_pane *pane;

	if (!strcmp(arguments, "(") || !strcmp(arguments, ")"))
		writer->draws_lines[*arguments == ')'] = final == '0';
	pane = *arguments ? NULL : lcd_writer_pane(writer);
	if (!pane)
		return;

	switch (final) {
	case '7':
		pane->saved = pane->cursor;
		break;
	case '8':
		lcd_pane_restore_cursor(pane);
		break;
	case 'D':
		lcd_pane_index(pane, 1);
		break;
	case 'E':
		lcd_pane_index(pane, 1);
		lcd_pane_move_in_row(pane, 0);
		break;
	case 'M':
		lcd_pane_index(pane, -1);
		break;
	case 'c':
		reset(writer, pane);
		break;
	}
}

/* A parameter that is left out is 0. */
static int take_parameter(const char **text)
{
	int number = lcd_take_number(text);

	if (**text == ';')
		(*text)++;
	return number;
}

/* For a count, or a position from 1, where 0 means 1 too. */
static int take_count(const char **text)
{
	int number = take_parameter(text);

	return number ? number : 1;
}

/* Only blinking is shown. The arguments of 38, 48 and 58 are colours, and are skipped. */
static void set_rendition(struct lcd_writer *writer, const char *list)
{
	int number, to_skip = 0;

	do {
		number = lcd_take_number(&list);
		if (*list == ':')
			list += strcspn(list, ";");
		else if (to_skip)
			to_skip--;
		else if (number == 38 || number == 48 || number == 58)
			to_skip = strncmp(list, ";2;", 3) ? 2 : 4;	/* an index, or RGB */
		else if (!number || number == RENDITION_BLINK || number == RENDITION_STEADY)
			writer->pen = number == RENDITION_BLINK ? LCD_BLINKS : 0;
	} while (*list++);
}

/* @spec has only its name so far. */
static void select_window(struct lcd_writer *writer, struct gpiolcd_alert *spec, const char *list)
{
	spec->window.row = take_count(&list) - 1;
	spec->window.column = take_count(&list) - 1;
	spec->window.rows = take_parameter(&list);
	spec->window.columns = take_parameter(&list);
	spec->window.overflow = take_parameter(&list);
	spec->window.lifetime_ms = take_parameter(&list);
	if (take_parameter(&list) == 1)
		spec->flags |= GPIOLCD_ALERT_LIGHT;
	if (take_parameter(&list) == 1)
		spec->flags |= GPIOLCD_ALERT_REFRESH;
	if (take_parameter(&list) == 1)
		spec->flags |= GPIOLCD_ALERT_OWNED;
	lcd_writer_select(writer, spec);
}

/* ESC ] alert ; name ; the numbers of a window, and ESC ] clear ; name. */
void lcd_ecma48_string(struct lcd_writer *writer, const char *text)
{
	bool selects = !strncmp(text, ALERT, strlen(ALERT));
	struct gpiolcd_alert spec = {};
	size_t length;

	if (!selects && strncmp(text, CLEAR, strlen(CLEAR)) != 0)
		return;
	text += strlen(selects ? ALERT : CLEAR);
	length = strcspn(text, ";");
	/* A name that is too long keeps no NUL, which makes it invalid. */
	memcpy(spec.name, text, min(length, sizeof(spec.name)));
	if (selects)
		select_window(writer, &spec, text + length + !!text[length]);
	else if (length && lcd_name_is_valid(spec.name))
		lcd_windows_close_named(&writer->screen->windows, spec.name);
}

static void set_private_mode(struct lcd_writer *writer, int mode, bool on)
{
	struct lcd_screen *screen = writer->screen;

	if (mode == PRIVATE_MODE_AUTOWRAP)
		lcd_screen_set_modes(screen, lcd_writer_pane(writer), LCD_MODE_NO_WRAP, !on);
	else if (mode == PRIVATE_MODE_CURSOR)
		lcd_screen_set_modes(screen, lcd_writer_pane(writer),
				     GPIOLCD_MODE_UNDERLINE | (on ? 0 : GPIOLCD_MODE_BLINK), on);
}

static void hold_light(struct lcd_writer *writer, int duration_ms)
{
	lcd_screen_hold_light(writer->screen, min(duration_ms, GPIOLCD_MAX_LIFETIME_MS));
}

static void run_private(struct lcd_writer *writer, const char *list, char final)
{
	if (final == 'w' && *list)
		select_window(writer, &(struct gpiolcd_alert) {}, list);
	else if (final == 'w')
		writer->in_window = false;
	else if (final == 'y')
		hold_light(writer, lcd_take_number(&list));
	else if (final == 'x' && !*list)
		lcd_writer_close(writer);
	while ((final == 'h' || final == 'l') && *list)
		set_private_mode(writer, take_parameter(&list), final == 'h');
}

/* Returns false if @final is no move. */
static bool move(struct lcd_pane *pane, const char *list, char final)
{
	int last = pane->columns - 1, count = take_count(&list);
	int column = min(pane->cursor.column, last);
	int row = pane->cursor.row;

	switch (final) {
	case 'A':
	case 'F':
		lcd_pane_move(pane, row + pane->cursor.below - count, final == 'A' ? column : 0);
		break;
	case 'B':
	case 'E':
		lcd_pane_move(pane, row + count, final == 'B' ? column : 0);
		break;
	case 'C':
		lcd_pane_move_in_row(pane, min(column + count, last));
		break;
	case 'D':
		lcd_pane_move_in_row(pane, column - count);
		break;
	case 'G':
	case '`':
		lcd_pane_move_in_row(pane, min(count - 1, last));
		break;
	case 'd':
		lcd_pane_move(pane, count - 1, column);
		break;
	case 'H':
	case 'f':
		column = take_count(&list) - 1;
		lcd_pane_move(pane, count - 1, min(column, last));
		break;
	default:
		return false;
	}
	return true;
}

static void edit(struct lcd_writer *writer, struct lcd_pane *pane, int number, char final)
{
	int count = clamp(number, 1, LCD_ROW_CAPACITY);

	switch (final) {
	case 'J':
		if (number == LCD_ERASE_ALL)
			lcd_pane_clear(pane);	/* homes too, as in mainline */
		else if (number < LCD_ERASE_ALL)
			lcd_pane_erase(pane, number);
		break;
	case 'K':
		if (number <= LCD_ERASE_ALL)
			lcd_pane_erase_row(pane, number);
		break;
	case 'X':
		lcd_pane_erase_cells(pane, count);
		break;
	case '@':
	case 'P':
		lcd_pane_insert_cells(pane, final == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		lcd_pane_scroll(pane, pane->cursor.row, final == 'L' ? count : -count);
		break;
	case 'S':
	case 'T':
		lcd_pane_scroll(pane, 0, final == 'T' ? count : -count);
		break;
	case 'b':
		writer->repetitions += count;
		while (count--)
			lcd_writer_put(writer, pane);
		break;
	}
}

void lcd_ecma48_csi(struct lcd_writer *writer, const char *arguments, char final)
{
	bool private = *arguments == '?';
	struct lcd_pane *pane;

	arguments += private;
	/* Intermediates, markers and most sub-parameters make it another function. */
	if (arguments[strspn(arguments, final == 'm' ? "0123456789;:" : "0123456789;")])
		return;

	if (private) {
		run_private(writer, arguments, final);
	} else if (final == 'm') {
		set_rendition(writer, arguments);
	} else if (final == 's' || final == 'u') {
		lcd_ecma48_escape(writer, arguments, final == 's' ? '7' : '8');
	} else {
		pane = lcd_writer_pane(writer);
		if (pane && !move(pane, arguments, final))
			edit(writer, pane, take_parameter(&arguments), final);
	}
}
