// SPDX-License-Identifier: GPL-2.0-only
/*
 * The windows over the screen. An alert is identified by its name. Any other window
 * is identified by its rectangle and by whether it has a lifetime, so a notice can
 * cover a window of its own size without taking its text.
 *
 * Notices and alerts lie on top, and the newest is uppermost. Selecting one again raises
 * it, but only an alert then passes other alerts. The other windows lie in the order in
 * which they were made. Alerts that cover one another rise in turn.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "window.h"

#define TURN_MS	4000

static bool fit_span(u32 start, u32 *size, unsigned int glass)
{
	if (start >= glass || *size > glass - start)
		return false;
	if (!*size)
		*size = glass - start;
	return true;
}

bool lcd_window_fit(struct gpiolcd_window *place, const struct lcd_geometry *geometry)
{
	return fit_span(place->row, &place->rows, geometry->rows) &&
	       fit_span(place->column, &place->columns, geometry->columns) &&
	       place->overflow <= GPIOLCD_OVERFLOW_WORD &&
	       place->lifetime_ms <= GPIOLCD_MAX_LIFETIME_MS;
}

bool lcd_name_is_valid(const char name[GPIOLCD_NAME_SIZE])
{
	size_t i, length = strnlen(name, GPIOLCD_NAME_SIZE);

	for (i = 0; i < length; i++)
		if (name[i] <= ' ' || name[i] > '~' || name[i] == ';')
			return false;
	return length < GPIOLCD_NAME_SIZE;
}

static bool lies_on_top(const struct gpiolcd_alert *spec)
{
	return spec->window.lifetime_ms || *spec->name;
}

static bool same_rectangle(const struct gpiolcd_window *one, const struct gpiolcd_window *other)
{
	return one->row == other->row && one->column == other->column &&
	       one->rows == other->rows && one->columns == other->columns;
}

struct lcd_window *lcd_window_find(struct lcd_windows *windows, const struct gpiolcd_alert *spec)
{
	unsigned int i;

	for (i = 0; i < windows->count; i++) {
		const struct gpiolcd_alert *other = &windows->stack[i]->spec;

		if (*spec->name ? !strcmp(other->name, spec->name) :
		    same_rectangle(&other->window, &spec->window) && !*other->name &&
		    lies_on_top(other) == lies_on_top(spec))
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

/* Puts a new window just below the notices and alerts. */
static void stack(struct lcd_windows *windows, struct lcd_window *window)
{
	unsigned int i = windows->count++;

	for (; i && lies_on_top(&windows->stack[i - 1]->spec); i--)
		windows->stack[i] = windows->stack[i - 1];
	windows->stack[i] = window;
}

static void lift(struct lcd_windows *windows, struct lcd_window *window, bool over_alerts)
{
	unsigned int i;

	if (!lies_on_top(&window->spec))
		return;
	for (i = 1; i < windows->count; i++) {
		if (windows->stack[i - 1] != window ||
		    (*windows->stack[i]->spec.name && !over_alerts))
			continue;
		windows->stack[i - 1] = windows->stack[i];
		windows->stack[i] = window;
	}
}

struct lcd_window *lcd_window_open(struct lcd_windows *windows, const struct gpiolcd_alert *spec)
{
	struct lcd_window *window = lcd_window_find(windows, spec);
	const struct gpiolcd_window *place = &spec->window;
	bool raises = !(spec->flags & GPIOLCD_ALERT_REFRESH);

	if (window && !same_rectangle(&window->spec.window, place)) {
		lcd_window_close(windows, window);
		window = NULL;
	}
	if (window) {
		window->spec = *spec;
		if (raises)
			lift(windows, window, *spec->name);
	} else if (windows->count < GPIOLCD_MAX_WINDOWS) {
		for (window = windows->store; window->spec.window.rows; window++)
			;
		lcd_pane_init(&window->pane, place->rows, place->columns, window->cells,
			      ARRAY_SIZE(window->cells));
		window->spec = *spec;
		stack(windows, window);
		lift(windows, window, raises);
	} else {
		return NULL;
	}

	if (place->overflow)
		window->pane.overflow = place->overflow - GPIOLCD_OVERFLOW_WRAP;
	window->spec.window.overflow = window->pane.overflow + GPIOLCD_OVERFLOW_WRAP;
	window->spec.flags &= ~GPIOLCD_ALERT_REFRESH;
	window->ends_ms = 0;
	window->takes_turns = raises && *spec->name;
	if (window->takes_turns)
		windows->turn_ms = 0;
	return window;
}

void lcd_window_close(struct lcd_windows *windows, struct lcd_window *window)
{
	unstack(windows, window);
	window->spec.window.rows = 0;
}

void lcd_windows_close_named(struct lcd_windows *windows, const char *name)
{
	unsigned int i = windows->count;

	while (i--) {
		struct lcd_window *window = windows->stack[i];

		if (name ? !strcmp(window->spec.name, name) : *window->spec.name)
			lcd_window_close(windows, window);
	}
}

void lcd_windows_refit(struct lcd_windows *windows, const struct lcd_geometry *geometry)
{
	unsigned int i;

	for (i = 0; i < windows->count; i++) {
		struct gpiolcd_window *place = &windows->stack[i]->spec.window;

		place->rows = min(place->rows, geometry->rows);
		place->columns = min(place->columns, geometry->columns);
		place->row = min(place->row, geometry->rows - place->rows);
		place->column = min(place->column, geometry->columns - place->columns);
		lcd_pane_resize(&windows->stack[i]->pane, place->rows, place->columns);
	}
}

struct gpiolcd_window lcd_window_place(const struct lcd_window *window, u64 now_ms)
{
	struct gpiolcd_window place = window->spec.window;

	/* A lifetime of 0 would mean for ever. */
	if (window->ends_ms)
		place.lifetime_ms = window->ends_ms > now_ms ? window->ends_ms - now_ms : 1;
	return place;
}

void lcd_windows_list(const struct lcd_windows *windows, u64 now_ms, struct gpiolcd_alerts *list)
{
	unsigned int i;

	memset(list, 0, sizeof(*list));
	list->count = windows->count;
	for (i = 0; i < windows->count; i++) {
		list->alerts[i] = windows->stack[i]->spec;
		list->alerts[i].window = lcd_window_place(windows->stack[i], now_ms);
	}
}

u64 lcd_windows_expire(struct lcd_windows *windows, u64 now_ms)
{
	unsigned int i = windows->count;
	u64 next = LCD_NEVER;

	while (i--) {
		struct lcd_window *window = windows->stack[i];

		if (!window->spec.window.lifetime_ms)
			continue;
		if (!window->ends_ms)
			window->ends_ms = now_ms + window->spec.window.lifetime_ms;
		if (window->ends_ms <= now_ms)
			lcd_window_close(windows, window);
		else
			next = min(next, window->ends_ms);
	}
	return next;
}

static bool are_rivals(const struct lcd_window *first, const struct lcd_window *second)
{
	const struct gpiolcd_window *one = &first->spec.window, *other = &second->spec.window;

	return first->takes_turns && second->takes_turns &&
	       one->row < other->row + other->rows && other->row < one->row + one->rows &&
	       one->column < other->column + other->columns &&
	       other->column < one->column + one->columns;
}

/* Returns whether the window at @layer has a rival between @first and @end. */
static bool has_rival(struct lcd_window *const *stack, unsigned int layer, unsigned int first,
		      unsigned int end)
{
	while (first < end && !are_rivals(stack[layer], stack[first]))
		first++;
	return first < end;
}

/* The lowest of each group of rivals rises. None sinks, so no older window covers an alert. */
static void take_turn(struct lcd_windows *windows)
{
	struct lcd_window **stack = windows->stack;
	unsigned int layer = windows->count, at;

	while (layer--) {
		if (has_rival(stack, layer, 0, layer))
			continue;
		for (at = layer; has_rival(stack, at, at + 1, windows->count); at++)
			swap(stack[at], stack[at + 1]);
	}
}

u64 lcd_windows_turn(struct lcd_windows *windows, u64 now_ms)
{
	unsigned int layer = 1;

	while (layer < windows->count && !has_rival(windows->stack, layer, 0, layer))
		layer++;
	if (layer >= windows->count) {
		windows->turn_ms = 0;
		return LCD_NEVER;
	}
	if (windows->turn_ms > now_ms)
		return windows->turn_ms;
	if (windows->turn_ms)
		take_turn(windows);
	windows->turn_ms = now_ms + TURN_MS;
	return windows->turn_ms;
}
