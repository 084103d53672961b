// SPDX-License-Identifier: GPL-2.0-only
/* Warnings about text that does not show. Each is given once, even with --follow. */

#include "show.h"

static bool is_same_window(const struct gpiolcd_window *a, const struct gpiolcd_window *b)
{
	return a->row == b->row && a->column == b->column && a->rows == b->rows &&
	       a->columns == b->columns && !a->lifetime_ms == !b->lifetime_ms;
}

static bool covers(const struct gpiolcd_window *window, const struct printed *printed, int rows)
{
	for (int row = 0; row < LCD_MAX_ROWS; row++) {
		/* Text that has run on below the glass has scrolled in on the last row. */
		unsigned int shown = min(row, rows - 1);

		if (shown >= window->row && shown < window->row + window->rows &&
		    max(printed->start[row], (int)window->column) <
		    min(printed->stop[row], (int)(window->column + window->columns)))
			return true;
	}
	return false;
}

/* Returns whether it has warned. */
static bool warn_if_covered(const struct display *display, const struct gpiolcd_window *own,
			    const struct printed *printed)
{
	struct gpiolcd_alerts open = open_windows(display);

	while (open.count-- && !is_same_window(&open.alerts[open.count].window, own)) {
		const struct gpiolcd_window *window = &open.alerts[open.count].window;

		/* An alert is meant to hide text, and a cron job would mail each warning. */
		if (!*open.alerts[open.count].name &&
		    covers(window, printed, (int)display->info.rows)) {
			warn("the window %s hides text; 'lcdctl clear -r %u -c %u' closes it",
			     window_options(window), window->row, window->column);
			return true;
		}
	}
	return false;
}

void warn_if_hidden(const struct display *display, const struct gpiolcd_window *own,
		    const struct printed *printed)
{
	static bool too_long, covered, off;
	struct gpiolcd_mode mode;

	if (!too_long && (printed->cut || printed->overrun)) {
		warn("%s; 'lcdctl page' or --overflow=marquee shows all of it", printed->cut ?
		     "the text was cut" : "the text has more rows than the display");
		too_long = true;
	}
	covered = covered || warn_if_covered(display, own, printed);

	display_ioctl(display, GPIOLCD_GET_MODE, &mode);
	if (!off && !(mode.flags & GPIOLCD_MODE_DISPLAY)) {
		warn("the text is hidden until 'lcdctl display on'");
		off = true;
	}
}
