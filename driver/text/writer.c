// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a writer's text goes. A writer knows its window by name alone, so a
 * window can end or be closed at any time, and no writer needs telling.
 */

#include <linux/errno.h>

#include "writer.h"

static struct lcd_window *find_window(struct lcd_writer *writer)
{
	if (!writer->in_window || !lcd_window_fit(&writer->place, writer->screen->geometry))
		return NULL;
	return lcd_window_find(&writer->screen->windows, &writer->place);
}

static struct lcd_pane *open_pane(struct lcd_writer *writer)
{
	struct lcd_window *window;

	if (!lcd_window_fit(&writer->place, writer->screen->geometry)) {
		writer->error = -EINVAL;
		return NULL;
	}
	window = lcd_window_open(&writer->screen->windows, &writer->place);
	if (!window) {
		writer->error = -ENOSPC;
		return NULL;
	}
	return &window->pane;
}

int lcd_writer_select(struct lcd_writer *writer, const struct gpiolcd_window *place)
{
	writer->in_window = true;
	writer->place = *place;
	return open_pane(writer) ? 0 : writer->error;
}

void lcd_writer_close(struct lcd_writer *writer)
{
	struct lcd_window *window = find_window(writer);

	if (window)
		lcd_window_close(&writer->screen->windows, window);
	writer->in_window = false;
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
	return lcd_writer_find_pane(writer) ?: open_pane(writer);
}
