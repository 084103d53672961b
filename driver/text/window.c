// SPDX-License-Identifier: GPL-2.0-only
/*
 * The windows over the screen. A window's name is its rectangle and whether it
 * has a lifetime, so a notice can cover a window of its own size without taking
 * its text. Those with a lifetime lie on top, the last one selected uppermost.
 * The others lie in the order in which they were made.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "window.h"

static bool fit_span(u32 start, u32 *size, unsigned int glass)
{
	if (start >= glass || *size > glass - start)
		return false;
	*size = *size ?: glass - start;
	return true;
}

bool lcd_window_fit(struct gpiolcd_window *place, const struct lcd_geometry *geometry)
{
	return fit_span(place->row, &place->rows, geometry->rows) &&
	       fit_span(place->column, &place->columns, geometry->columns) &&
	       place->overflow <= GPIOLCD_OVERFLOW_WORD &&
	       place->lifetime_ms <= GPIOLCD_MAX_LIFETIME_MS;
}

struct lcd_window *lcd_window_find(struct lcd_windows *windows,
				   const struct gpiolcd_window *place)
{
	unsigned int i;

	for (i = 0; i < windows->count; i++) {
		const struct gpiolcd_window *other = &windows->stack[i]->place;

		if (other->row == place->row && other->column == place->column &&
		    other->rows == place->rows && other->columns == place->columns &&
		    !other->lifetime_ms == !place->lifetime_ms)
			return windows->stack[i];
	}
	return NULL;
}

static void unstack(struct lcd_windows *windows, const struct lcd_window *window)
{
	unsigned int i, kept = 0;

	for (i = 0; i < windows->count; i++)
		if (windows->stack[i] != window)
			windows->stack[kept++] = windows->stack[i];
	windows->count = kept;
}

static void stack(struct lcd_windows *windows, struct lcd_window *window)
{
	unsigned int i = windows->count++;

	for (; i && !window->place.lifetime_ms && windows->stack[i - 1]->place.lifetime_ms; i--)
		windows->stack[i] = windows->stack[i - 1];
	windows->stack[i] = window;
}

struct lcd_window *lcd_window_open(struct lcd_windows *windows,
				   const struct gpiolcd_window *place)
{
	struct lcd_window *window = lcd_window_find(windows, place);

	if (!window) {
		if (windows->count == GPIOLCD_MAX_WINDOWS)
			return NULL;
		for (window = windows->store; window->place.rows; window++)
			;
		lcd_pane_init(&window->pane, place->rows, place->columns, window->cells,
			      ARRAY_SIZE(window->cells));
		window->place = *place;
		stack(windows, window);
	} else if (place->lifetime_ms) {
		unstack(windows, window);
		stack(windows, window);
	}

	if (place->overflow)
		window->pane.overflow = place->overflow - GPIOLCD_OVERFLOW_WRAP;
	window->place.overflow = window->pane.overflow + GPIOLCD_OVERFLOW_WRAP;
	window->place.lifetime_ms = place->lifetime_ms;
	window->ends_ms = 0;
	return window;
}

void lcd_window_close(struct lcd_windows *windows, struct lcd_window *window)
{
	unstack(windows, window);
	window->place.rows = 0;
}

void lcd_windows_close_all(struct lcd_windows *windows)
{
	while (windows->count)
		lcd_window_close(windows, windows->stack[0]);
}

u64 lcd_windows_expire(struct lcd_windows *windows, u64 now_ms)
{
	unsigned int i = windows->count;
	u64 next = LCD_NEVER;

	while (i-- && windows->stack[i]->place.lifetime_ms) {
		struct lcd_window *window = windows->stack[i];

		if (!window->ends_ms)
			window->ends_ms = now_ms + window->place.lifetime_ms;
		if (window->ends_ms <= now_ms)
			lcd_window_close(windows, window);
		else
			next = min(next, window->ends_ms);
	}
	return next;
}
