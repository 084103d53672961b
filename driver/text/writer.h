/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_WRITER_H
#define GPIOLCD_WRITER_H

#include "screen.h"

/* What one writer of a screen has for itself. */
struct lcd_writer {
	struct lcd_screen *screen;
	bool in_window;
	struct gpiolcd_alert spec;	/* as selected, even if that was refused */
	bool is_valid;			/* whether @spec is valid */
	bool has_owned;			/* some window may end with this writer */
	int error;			/* of the last lcd_writer_pane() that failed */

	/* ISO 2022's sets G0 and G1, each ASCII or DEC's line drawing. */
	bool draws_lines[2];
	bool shifted_out;		/* G1 is in use */
	u32 pen;			/* as in a pane */
	u32 last_character;		/* for the repeat escape */
	unsigned int repetitions;	/* characters repeated in this edit */
};

/*
 * Sends what follows to a window. Returns -EINVAL if @spec is not valid and
 * -ENOSPC if there is no room; what follows then goes nowhere.
 */
int lcd_writer_select(struct lcd_writer *writer, const struct gpiolcd_alert *spec);
/* Closes the selected window, if it is there, and goes back to the screen. */
void lcd_writer_close(struct lcd_writer *writer);
/* Closes the windows that end with this writer. */
void lcd_writer_finish(struct lcd_writer *writer);

/* The selected pane, or NULL if that is a window which is not there. */
struct lcd_pane *lcd_writer_find_pane(struct lcd_writer *writer);
/* The same for an edit, which brings back a window that has ended. */
struct lcd_pane *lcd_writer_pane(struct lcd_writer *writer);

/* Writes @writer->last_character, if there is one. */
static inline void lcd_writer_put(const struct lcd_writer *writer, struct lcd_pane *pane)
{
	pane->pen = writer->pen;
	if (writer->last_character)
		lcd_pane_put(pane, writer->screen->rom, writer->last_character);
}

#endif
