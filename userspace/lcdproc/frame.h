/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDPROC_FRAME_H
#define LCDPROC_FRAME_H

#include "geometry.h"
#include "lib/libgpiolcd.h"

/* What LCDd has drawn since it last cleared. Each character takes one cell. */
struct frame {
	int columns;
	int rows;
	u32 cells[LCD_MAX_CELLS];

	int cursor_row;
	int cursor_column;
	bool underline;
	bool block;
};

/* draw.c fills it, and device.c sends it. */
extern struct frame frame;

/* keys.c: opens the keys of the display, unless they are open already. */
void open_keys(struct gpiolcd *lcd);

#endif
