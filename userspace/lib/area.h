/* SPDX-License-Identifier: GPL-2.0-only */
/* What a struct gpiolcd is, and the way of its output to the device. */
#ifndef LIB_AREA_H
#define LIB_AREA_H

#include <stdatomic.h>

#include "buffer.h"
#include "display.h"
#include "error.h"

struct gpiolcd {
	atomic_int references;
	struct display *display;
	struct gpiolcd *parent;		/* the screen has none */
	struct gpiolcd_alert place;	/* with the name and the flags of a window */
	bool is_window;			/* or it draws on the same as its parent */
	bool is_frame;
	atomic_int cursor;		/* see area.c */
	struct buffer held;		/* by a frame */
};

/* Makes @lcd the screen of @display. Such a screen is never closed. */
void area_init_screen(struct gpiolcd *lcd, struct display *display);
/* Returns an area that draws where @parent does. */
struct gpiolcd *area_create(struct gpiolcd *parent);
/* The window that @lcd draws on, or NULL for the screen. */
struct gpiolcd *area_window(struct gpiolcd *lcd);

/* Starts the output of one call. It fails if @lcd is NULL. */
int area_begin(struct gpiolcd *lcd, struct buffer *out);
/* Sends that output, or gives it to the frame, unless @result is -1. Frees @out. */
int area_end(struct gpiolcd *lcd, struct buffer *out, int result);
/* Both steps, for escapes that concern the whole display. */
int area_send(struct gpiolcd *lcd, const char *escapes);

static inline int check_open(const void *handle)
{
	return handle ? 0 : failure(EBADF, "the display is not open");
}

/* Each fails with a message. A @row or a @column may be UNSET. */
int check_cell(const struct gpiolcd *lcd, int row, int column);
/* Returns the width of the field. Here nothing may be UNSET, and a @width of 0 is all. */
int check_field(const struct gpiolcd *lcd, int row, int column, int width);
/* window.c */
int check_window(const struct display *display, const struct gpiolcd_window *place);
int check_name(const char *name);

void add_move(struct buffer *out, int row, int column);
/* window.c: adds the escape that selects @window. */
void add_selection(struct buffer *out, const struct gpiolcd_alert *window);

#endif
