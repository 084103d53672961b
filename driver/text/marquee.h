/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_MARQUEE_H
#define GPIOLCD_MARQUEE_H

#include "screen.h"

/* The defaults of the settings. */
#define LCD_MARQUEE_STEP_MS	300
#define LCD_MARQUEE_REST_MS	1000

#define LCD_MARQUEE_GAP		4	/* blanks between the end and the start */

/* Catches up with the edits: finds the rows that move, and restarts new texts. */
void lcd_marquee_follow(struct lcd_screen *screen);
/*
 * As lcd_marquee_follow(), and it steps the rows whose time has come.
 * Returns when the next step is due, or LCD_NEVER. Unless it is @visible, none is.
 */
u64 lcd_marquee_advance(struct lcd_screen *screen, u64 now_ms, bool visible);

#endif
