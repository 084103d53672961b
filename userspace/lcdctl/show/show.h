/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands for a running display. */
#ifndef LCDCTL_SHOW_H
#define LCDCTL_SHOW_H

#include "common/command.h"
#include "common/input.h"
#include "lib/field.h"

/* Shows a text, and returns how many cells wide that is. */
typedef int show_function(const struct display *display, const struct request *request,
			  const char *text, size_t size);

/* print.c */
/* The cells that were asked for, or those up to the end of the row. */
int field_width(const struct display *display, const struct request *request);
/* Places and aligns the lines of @text as @request says, in a single write. */
show_function print_text;
/* Replaces the screen with the lines of @text, and waits for the panel. */
void show_screen(const struct display *display, const char *text);

/*
 * follow.c: gives @show each line of standard input, which is terminated. With @frames,
 * a form feed starts a frame, whose lines fill the rows.
 */
void follow_input(const struct display *display, const struct request *request,
		  show_function *show, bool frames);

/* follow.c: shows standard input as a log, whose lines wrap and scroll up. */
void follow_log(const struct display *display, const struct request *request);

/* controls.c: prints the lines of 'lcdctl info', except those about windows. */
void print_settings(const struct display *display);

/* hidden.c: warns if text does not show. @own is the text's window, or all zero. */
void warn_if_hidden(const struct display *display, const struct gpiolcd_window *own,
		    const struct printed *printed);

/* windows.c */
bool asks_for_window(const struct request *request);
/* The window for a text of @lines. Fails if it does not fit the glass. */
struct gpiolcd_window window_for(const struct display *display, const struct request *request,
				 int lines);
struct gpiolcd_alerts open_windows(const struct display *display);
/* Returns the options that select @window. The text lasts until the next call. */
const char *window_options(const struct gpiolcd_window *window);
void print_windows(const struct display *display);

extern const struct command print_command, page_command, bar_command, big_command, rom_command,
	codes_command, chart_command, clear_command, cursor_command, display_command,
	redraw_command, backlight_command, glyph_command, key_command, show_command, info_command,
	choose_command, number_command, confirm_command;

#endif
