/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_MARQUEE_H
#define GPIOLCD_MARQUEE_H

#include "screen.h"

#define LCD_MARQUEE_GAP		4	/* blanks between the end and the start */
#define LCD_MARQUEE_HEAD	16

struct lcd_marquee_row {
	unsigned int period;	/* 0 if the row stands still */
	unsigned int offset;
	/* Enough of the text's start to tell a new text from an edit. */
	u8 head[LCD_MARQUEE_HEAD];
};

/* Indexed like the screen's ring. All zero is the start state. */
struct lcd_marquee {
	struct lcd_marquee_row ring[LCD_MAX_ROWS];
};

bool lcd_marquee_follow(struct lcd_marquee *marquee,
			const struct lcd_screen *screen);
void lcd_marquee_step(struct lcd_marquee *marquee);

#endif
