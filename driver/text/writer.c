// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a writer's text goes. A writer holds no pointer to its window, but looks it up for
 * each edit. So a window can end or be closed at any time.
 */

#include <linux/errno.h>

#include "writer.h"

#define KNOWN_FLAGS	(GPIOLCD_ALERT_LIGHT | GPIOLCD_ALERT_REFRESH | GPIOLCD_ALERT_OWNED)

static struct lcd_window *find_window(struct lcd_writer *writer)
{
	if (!writer->in_window || !writer->is_valid)
		return NULL;
	return lcd_window_find(&writer->screen->windows, &writer->spec);
}

static struct lcd_pane *open_pane(struct lcd_writer *writer)
{
	struct lcd_window *window;

	if (!writer->is_valid) {
		writer->error = -EINVAL;
		return NULL;
	}
	window = lcd_window_open(&writer->screen->windows, &writer->spec);
	if (!window) {
		writer->error = -ENOSPC;
		return NULL;
	}
	window->owner = writer->spec.flags & GPIOLCD_ALERT_OWNED ? writer : NULL;
	writer->has_owned |= !!window->owner;
	/* If the window ends, the text that brings it back must not cover a later alert. */
	writer->spec.flags |= GPIOLCD_ALERT_REFRESH;
	return &window->pane;
}

int lcd_writer_select(struct lcd_writer *writer, const struct gpiolcd_alert *spec)
{
	writer->in_window = true;
	writer->spec = *spec;
	writer->is_valid = lcd_window_fit(&writer->spec.window, writer->screen->geometry) &&
			   lcd_name_is_valid(spec->name) && !(spec->flags & ~KNOWN_FLAGS);
	return open_pane(writer) ? 0 : writer->error;
}

void lcd_writer_close(struct lcd_writer *writer)
{
	struct lcd_window *window = find_window(writer);

	if (window)
		lcd_window_close(&writer->screen->windows, window);
	writer->in_window = false;
}

void lcd_writer_finish(struct lcd_writer *writer)
{
	struct lcd_windows *windows = &writer->screen->windows;
	unsigned int i = windows->count;

	while (i--)
		if (windows->stack[i]->owner == writer)
			lcd_window_close(windows, windows->stack[i]);
}

struct lcd_pane *lcd_writer_find_pane(struct lcd_writer *writer)
{
	struct lcd_window *window;

	if (!writer->in_window)
		return &writer->screen->base;
	window = find_window(writer);
	return window ? &window->pane : NULL;
}

struct lcd_pane *lcd_writer_pane(struct lcd_writer *writer)
{
	struct lcd_pane *pane = lcd_writer_find_pane(writer);

	if (!pane)
		return open_pane(writer);
	return pane;
}
