/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_LINE_H
#define LIB_LINE_H

#include "buffer.h"
#include "display.h"
#include "text/pane.h"
#include "text/parser.h"

/* Beside the code point in an item. */
#define CONTROL	0x80000000U	/* part of a control or an escape, which takes no cell */
#define TAIL	0x40000000U	/* a further cell of the character before it */

/* What the controls of a text do. */
enum controls {
	CONTROLS_SHOW,		/* each becomes a question mark, but an escape is dropped */
	GLYPHS_SHOW,		/* the same but for the glyphs, as libgpiolcd.h has them */
	CONTROLS_ACT,
};

/* One line of text, cut into cells as the driver will cut it. */
struct line {
	struct lcd_parser parser;
	const struct lcd_rom *rom;
	enum controls controls;
	struct lcd_cluster cluster;
	size_t last_cell;	/* its index in @items */
	u32 repeated;
	size_t repeats;		/* the cells that escapes have made */

	size_t length, capacity;
	int cells;
	bool moves;		/* it has a control or an escape that is no rendition */
	int error;
	u32 *items;
	u32 first_items[128];
};

void line_init(struct line *line, const struct display *display, enum controls controls);
void line_free(struct line *line);
/* Replaces the line's items. It may leave out those after the first @enough cells. */
int line_parse(struct line *line, const char *text, size_t size, int enough);

/* Items of a line. The cells from @cut on are left out, but the escapes among them act. */
struct span {
	size_t start, cut, stop;
};

static inline struct span span_of(const struct line *line)
{
	return (struct span) { 0, line->length, line->length };
}

/* The row from the item *@next on, as the driver would break it. Steps *@next over it. */
struct span line_take_row(const struct line *line, size_t *next, int columns,
			  enum lcd_overflow overflow);
int span_cells(const struct line *line, struct span span);
/* Leaves whole characters of up to @cells. Returns whether more than blanks are lost. */
bool span_cut(const struct line *line, struct span *span, int cells);
/* Cuts the blanks at its end. Returns whether any cell is left. */
bool span_trim(const struct line *line, struct span *span);
/* In the encoding of @display. With NULL, it gives text that can be parsed again. */
void span_print(const struct line *line, struct span span, const struct display *display,
		struct buffer *out);

#endif
