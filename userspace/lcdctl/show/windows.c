// SPDX-License-Identifier: GPL-2.0-only
/* Windows: the one that a command line means, and those that are open. */

#include <unistd.h>

#include "show.h"

bool asks_for_window(const struct request *request)
{
	return request->overflow != UNSET || request->lifetime_ms != UNSET ||
	       request->height != UNSET || request->name;
}

struct gpiolcd_window window_for(const struct display *display, const struct request *request,
				 int lines)
{
	struct gpiolcd_window window = {
		.row = max(request->row, 0),
		.column = max(request->column, 0),
		.overflow = request->overflow + GPIOLCD_OVERFLOW_WRAP,
		.lifetime_ms = max(request->lifetime_ms, 0),
	};
	bool flows = window.overflow == GPIOLCD_OVERFLOW_WRAP ||
		     window.overflow == GPIOLCD_OVERFLOW_WORD;
	unsigned int rows = display->info.rows - window.row;
	unsigned int columns = display->info.columns - window.column;

	display_require_cell(display, request->row, request->column);
	window.columns = request->width == UNSET ? columns : (unsigned int)request->width;
	if (request->height != UNSET)
		window.rows = request->height;
	else
		window.rows = request->row == UNSET || flows ? rows : (unsigned int)lines;
	INSIST(display, check_window(display, &window));

	if (request->overflow == UNSET)
		window.overflow = (int)window.rows > lines ? GPIOLCD_OVERFLOW_WORD :
							     GPIOLCD_OVERFLOW_CLIP;
	return window;
}

struct gpiolcd_alerts open_windows(const struct display *display)
{
	struct gpiolcd_alerts open = {};

	INSIST(display, gpiolcd_get_windows(screen_of(display), &open));
	return open;
}

static void clear_alert(const struct display *display, const struct request *request)
{
	if (request->row != UNSET || request->column != UNSET)
		usage_error("--name alone says what to clear; leave out -r and -c");
	INSIST(display, gpiolcd_clear_alert(screen_of(display), request->name));
}

static void clear_all(const struct display *display, const struct gpiolcd_alerts *open)
{
	/* Clear the text first, so that it is not seen when the windows close. */
	display_ioctl(display, GPIOLCD_CLEAR, NULL);
	if (open->count)
		display_ioctl(display, GPIOLCD_CLOSE_WINDOWS, NULL);
	for (unsigned int i = 0; i < open->count && isatty(STDERR_FILENO); i++)
		if (*open->alerts[i].name)
			warn("an alert stays until 'lcdctl clear --name %s'", open->alerts[i].name);
}

static void command_clear(const struct display *display, const struct request *request)
{
	struct gpiolcd_alerts open = open_windows(display);
	bool found = false;

	if (request->name) {
		clear_alert(display, request);
		return;
	}
	if (request->row == UNSET && request->column == UNSET) {
		clear_all(display, &open);
		return;
	}

	for (unsigned int i = 0; i < open.count; i++) {
		struct gpiolcd_window *window = &open.alerts[i].window;

		if (*open.alerts[i].name || (int)window->row != max(request->row, 0) ||
		    (int)window->column != max(request->column, 0))
			continue;
		display_ioctl(display, GPIOLCD_SELECT_WINDOW, window);
		display_ioctl(display, GPIOLCD_CLOSE_WINDOW, NULL);
		found = true;
	}
	if (!found)
		INSIST(display, gpiolcd_print(screen_of(display), max(request->row, 0),
					      max(request->column, 0), 0, 0, ""));
}

const char *window_options(const struct gpiolcd_window *window)
{
	static char text[96];
	int length = snprintf(text, sizeof(text), "-r %u -c %u -w %u --height %u --overflow %s",
			      window->row, window->column, window->columns, window->rows,
			      overflow_names[window->overflow - GPIOLCD_OVERFLOW_WRAP]);

	if (window->lifetime_ms)
		snprintf(text + length, sizeof(text) - length, " --for %.1f",
			 window->lifetime_ms / 1000.0);
	return text;
}

void print_windows(const struct display *display)
{
	struct gpiolcd_alerts open = open_windows(display);

	printf("windows: %u\n", open.count);
	for (const struct gpiolcd_alert *alert = open.alerts; open.count--; alert++)
		printf("window: %s%s%s%s\n", window_options(&alert->window),
		       *alert->name ? " --name " : "", alert->name,
		       alert->flags & GPIOLCD_ALERT_LIGHT ? " --light" : "");
}

const struct command clear_command = {
	"clear", "", "clear the screen, or one window, row or alert",
	"lcdctl clear --name raid",
	.flags = FLAGS(&row_flag, &column_flag, &name_flag),
	.access = WRITES, .run = command_clear,
};
