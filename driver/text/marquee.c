// SPDX-License-Identifier: GPL-2.0-only
/* How far each overlong row has scrolled. */

#include "marquee.h"

static unsigned int period_of(const struct lcd_screen *screen,
			      const struct lcd_row *row)
{
	unsigned int length = row->length;

	if (screen->settings.overflow != LCD_OVERFLOW_MARQUEE)
		return 0;
	/* Padding is no reason to move. */
	while (length && row->cells[length - 1] == ' ')
		length--;
	if (length <= screen->geometry->columns)
		return 0;
	return length + LCD_MARQUEE_GAP;
}

/*
 * A new text starts from its beginning. One that was written again, or with a
 * figure changed, scrolls on: otherwise its end would never come into view.
 */
static void follow_text(struct lcd_marquee_row *moving,
			const struct lcd_row *row)
{
	unsigned int i, changed = 0;

	for (i = 0; i < LCD_MARQUEE_HEAD; i++) {
		u8 now = lcd_row_cell(row, i);

		changed += now != moving->head[i];
		moving->head[i] = now;
	}
	if (changed > LCD_MARQUEE_HEAD / 2 || moving->offset >= moving->period)
		moving->offset = 0;
}

/* Catches up with the edits of @screen. Returns whether any row moves. */
bool lcd_marquee_follow(struct lcd_marquee *marquee,
			const struct lcd_screen *screen)
{
	bool any = false;
	unsigned int row;

	for (row = 0; row < screen->geometry->rows; row++) {
		unsigned int i = lcd_ring_index(screen, row);
		struct lcd_marquee_row *moving = &marquee->ring[i];

		moving->period = period_of(screen, &screen->ring[i]);
		if (moving->period) {
			follow_text(moving, &screen->ring[i]);
			any = true;
		} else {
			moving->offset = 0;
		}
	}
	return any;
}

void lcd_marquee_step(struct lcd_marquee *marquee)
{
	unsigned int i;

	for (i = 0; i < LCD_MAX_ROWS; i++) {
		struct lcd_marquee_row *moving = &marquee->ring[i];

		if (moving->period)
			moving->offset = (moving->offset + 1) % moving->period;
	}
}
