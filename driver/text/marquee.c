// SPDX-License-Identifier: GPL-2.0-only
/* How far each overlong row has scrolled. */

#include <linux/minmax.h>

#include "marquee.h"
#include "unicode.h"

#define HASH_FACTOR	16777619

static unsigned int period_of(const struct lcd_pane *pane, const struct lcd_row *row)
{
	int length = row->length;

	if (pane->overflow != LCD_OVERFLOW_MARQUEE)
		return 0;
	/* Trailing blanks do not make a row scroll. */
	while (length && row->cells[length - 1] == ' ')
		length--;
	return length > pane->columns ? length + LCD_MARQUEE_GAP : 0;
}

/*
 * A marquee restarts when its letters change. If only a clock, a reading or a spinner has
 * changed it must scroll on, or its end would never come into view. A text without letters
 * restarts when most of its first characters change.
 */
static bool is_new_text(struct lcd_row *row)
{
	struct lcd_motion *motion = &row->motion;
	u32 before = motion->letters;
	int i, changed = 0;

	motion->letters = 0;
	for (i = 0; i < row->length; i++)
		if (lcd_is_letter(lcd_row_cell(row, i)))
			motion->letters = (motion->letters ^ lcd_row_cell(row, i)) * HASH_FACTOR;
	for (i = 0; i < LCD_MARQUEE_HEAD; i++) {
		u8 now = lcd_row_cell(row, i);

		changed += now != motion->head[i];
		motion->head[i] = now;
	}
	return motion->letters != before || (!before && changed > LCD_MARQUEE_HEAD / 2);
}

static void follow_row(const struct lcd_pane *pane, struct lcd_row *row)
{
	struct lcd_motion *motion = &row->motion;

	motion->period = period_of(pane, row);
	if (!motion->period || is_new_text(row) || motion->offset >= motion->period) {
		motion->offset = 0;
		motion->timed = false;
	}
}

static struct lcd_pane *pane_at(struct lcd_screen *screen, unsigned int layer)
{
	return layer ? &screen->windows.stack[layer - 1]->pane : &screen->base;
}

void lcd_marquee_follow(struct lcd_screen *screen)
{
	unsigned int layer;
	int i;

	for (layer = 0; layer <= screen->windows.count; layer++) {
		struct lcd_pane *pane = pane_at(screen, layer);

		for (i = 0; i < pane->rows; i++)
			follow_row(pane, &pane->store[i]);
	}
}

static u64 next_step(const struct lcd_motion *motion, const struct lcd_settings *settings)
{
	return motion->since_ms + max(settings->marquee_step_ms,
				      motion->offset ? 0 : settings->marquee_rest_ms);
}

static u64 advance_row(struct lcd_motion *motion, const struct lcd_settings *settings,
		       u64 now_ms, bool visible)
{
	if (!motion->period || !visible) {
		motion->timed = false;
		return LCD_NEVER;
	}
	if (!motion->timed) {
		motion->timed = true;
		motion->since_ms = now_ms;
	} else if (next_step(motion, settings) <= now_ms) {
		motion->offset = (motion->offset + 1) % motion->period;
		motion->since_ms = now_ms;
	}
	return next_step(motion, settings);
}

u64 lcd_marquee_advance(struct lcd_screen *screen, u64 now_ms, bool visible)
{
	u64 next = LCD_NEVER, due;
	unsigned int layer;
	int i;

	lcd_marquee_follow(screen);
	for (layer = 0; layer <= screen->windows.count; layer++) {
		struct lcd_pane *pane = pane_at(screen, layer);

		for (i = 0; i < pane->rows; i++) {
			due = advance_row(&pane->store[i].motion, &screen->settings, now_ms,
					  visible);
			next = min(next, due);
		}
	}
	return next;
}
