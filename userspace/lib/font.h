/* SPDX-License-Identifier: GPL-2.0-only */
/* Big digits and bars, made of characters that the driver's font draws. */
#ifndef LIB_FONT_H
#define LIB_FONT_H

#include "dots.h"

#define FULL_BLOCK	0x2588

/*
 * Row @row of @character at a @height of 2 or 4, with a letter for each cell.
 * Returns NULL if there is no big form.
 */
const char *big_strokes(u32 character, int height, int row);
/* The character for one of those letters. With few @free_slots, it is plainer. */
u32 big_shape(char stroke, int free_slots);

/* The cell at the end of a bar that reaches @dots into it, or falls short of it. */
u32 bar_across(int dots);
u32 bar_up(int dots);

#endif
