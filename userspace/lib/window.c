// SPDX-License-Identifier: GPL-2.0-only
/* Windows, notices and alerts. */

#include <stdio.h>

#include "field.h"
#include "text/window.h"

int check_window(const struct display *display, const struct gpiolcd_window *place)
{
	unsigned int rows = display->info.rows - place->row;
	unsigned int columns = display->info.columns - place->column;

	if (!place->rows || place->rows > rows || !place->columns || place->columns > columns)
		return failure(EINVAL, "a window of %ux%u does not fit at row %u, column %u; there "
			       "is room for %ux%u", place->columns, place->rows, place->row,
			       place->column, columns, rows);
	return 0;
}

int check_name(const char *name)
{
	if (!*name || !lcd_name_is_valid(name))
		return failure(EINVAL, "the name '%.100s' is not 1 to %d ASCII characters without "
			       "blanks and semicolons", name, GPIOLCD_NAME_SIZE - 1);
	return 0;
}

void add_selection(struct buffer *out, const struct gpiolcd_alert *window)
{
	const struct gpiolcd_window *place = &window->window;
	const unsigned int numbers[] = {
		place->row + 1, place->column + 1, place->rows, place->columns, place->overflow,
		place->lifetime_ms, !!(window->flags & GPIOLCD_ALERT_LIGHT),
		!!(window->flags & GPIOLCD_ALERT_REFRESH),
	};

	buffer_add_text(out, *window->name ? "\033]alert;" : "\033[?");
	buffer_add_text(out, window->name);
	buffer_add_text(out, *window->name ? ";" : "");
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		buffer_add_number(out, numbers[i], ';');
	buffer_add_number(out, !!(window->flags & GPIOLCD_ALERT_OWNED), *window->name ? '\a' : 'w');
}

struct gpiolcd *gpiolcd_open_window(struct gpiolcd *lcd, const struct gpiolcd_window *place,
				    const char *name, int flags)
{
	struct gpiolcd_alert whole = { *place, .flags = flags };
	struct gpiolcd *window, screen;

	if (check_open(lcd))
		return NULL;
	area_init_screen(&screen, lcd->display);
	whole.window.rows = place->rows ?: lcd->display->info.rows - place->row;
	whole.window.columns = place->columns ?: lcd->display->info.columns - place->column;
	whole.window.overflow = place->overflow ?: GPIOLCD_OVERFLOW_WORD;
	if (check_field(&screen, (int)place->row, (int)place->column, 0) < 0 ||
	    check_window(lcd->display, &whole.window) || (name && check_name(name)) ||
	    check_range(place->overflow, "overflow", 0, GPIOLCD_OVERFLOW_WORD) ||
	    check_range(place->lifetime_ms, "lifetime in ms", 0, GPIOLCD_MAX_LIFETIME_MS))
		return NULL;
	if (name)
		memcpy(whole.name, name, strlen(name) + 1);

	window = area_create(lcd);
	if (window) {
		window->place = whole;
		window->is_window = true;
	}
	return window;
}

int gpiolcd_remove_window(struct gpiolcd *window)
{
	struct buffer out;
	int result = area_begin(window, &out);

	if (!result && !area_window(window))
		result = failure(EINVAL, "the screen is no window");
	buffer_add_text(&out, "\033[?x");
	result = area_end(window, &out, result);
	if (!result)
		area_window(window)->place.flags &= ~GPIOLCD_ALERT_REFRESH;
	return result;
}

int gpiolcd_get_windows(struct gpiolcd *lcd, struct gpiolcd_alerts *windows)
{
	return check_open(lcd) ?: device_ioctl(lcd->display, GPIOLCD_GET_ALERTS, windows);
}

/* Unlike the ioctl, escapes can be a part of a frame. */
int gpiolcd_remove_windows(struct gpiolcd *lcd)
{
	struct gpiolcd_alerts open = {};
	struct buffer out;
	int result;

	buffer_init(&out);
	result = gpiolcd_get_windows(lcd, &open);
	for (unsigned int i = 0; i < open.count; i++) {
		if (*open.alerts[i].name)
			continue;
		add_selection(&out, &open.alerts[i]);
		buffer_add_text(&out, "\033[?x");
	}
	buffer_add(&out, "", 1);
	result = result ?: out.is_incomplete ? no_memory() : area_send(lcd, out.bytes);
	buffer_free(&out);
	return result;
}

int gpiolcd_notice(struct gpiolcd *lcd, const char *name, int row, int lifetime_ms, int flags,
		   const char *text)
{
	struct gpiolcd_window place = {
		.row = row == GPIOLCD_ALL_ROWS ? 0 : row,
		.rows = row != GPIOLCD_ALL_ROWS,
		.lifetime_ms = lifetime_ms,
	};
	int alert_flags = (flags & GPIOLCD_LIT ? GPIOLCD_ALERT_LIGHT : 0) |
			  (flags & GPIOLCD_OWNED ? GPIOLCD_ALERT_OWNED : 0);
	struct gpiolcd *window = gpiolcd_open_window(lcd, &place, name, alert_flags);
	struct field field = field_of(UNSET, UNSET, 0, flags);
	int result;

	field.clears = true;
	result = window ? field_print(window, &field, text, strlen(text), NULL) : -1;
	gpiolcd_close(window);
	return result;
}

int gpiolcd_clear_alert(struct gpiolcd *lcd, const char *name)
{
	char escape[GPIOLCD_NAME_SIZE + 16];

	snprintf(escape, sizeof(escape), "\033]clear;%.31s\a", name);
	return check_name(name) ?: area_send(lcd, escape);
}
