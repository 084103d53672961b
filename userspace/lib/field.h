/* SPDX-License-Identifier: GPL-2.0-only */
/* Laying text out. lcdctl has more wishes than libgpiolcd.h offers. */
#ifndef LIB_FIELD_H
#define LIB_FIELD_H

#include "area.h"
#include "geometry.h"
#include "line.h"

/* As in the flags of libgpiolcd.h. */
enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* Where a text goes, and how. Without a row it goes to the cursor. */
struct field {
	int row, column, width, alignment;	/* each may be UNSET */
	int cover;		/* cells to fill at least, with blanks */
	enum controls controls;
	bool blink;
	bool clears;		/* the area first */
	bool ends_line;		/* with a newline, if the text has no position */
	bool trims;		/* the blanks at the end of each line */
	bool cuts;		/* at the edges, also below the last row and in a marquee */
};

/* Where a text has gone. */
struct printed {
	int first_row;			/* which the caller sets */
	int start[LCD_MAX_ROWS];	/* the columns of its cells, in each row of the glass */
	int stop[LCD_MAX_ROWS];
	int width;
	bool cut;
	bool overrun;			/* its start has scrolled away */
};

/* The field that the arguments of gpiolcd_print() mean. */
struct field field_of(int row, int column, int width, int flags);
/* Shows the lines of @text, in a single write. @printed may be NULL. */
int field_print(struct gpiolcd *lcd, const struct field *field, const char *text, size_t size,
		struct printed *printed);
/* How many lines it has before the empty ones at its end. */
int count_lines(const char *text, size_t size, enum controls controls);

/* pictures.c: each adds its picture for a field of @width, as text. */
void add_bar(struct buffer *out, int width, double percent);
int add_big(struct buffer *out, struct display *display, int width, bool tall, const char *text,
	    size_t size);

#endif
