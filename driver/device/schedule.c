// SPDX-License-Identifier: GPL-2.0-only
/*
 * What happens by the clock. Each pass of the updater asks which events are
 * due, and learns on the way when to run next. With nothing to come, no timer
 * runs. Deadlines are derived anew each time, so a changed setting needs no
 * special care.
 */

#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "schedule.h"

#define FLASH_MS	4000
#define BLINK_MS	500

/* Returns whether @time has come. If it has not, the updater is woken by then. */
static bool is_due(struct lcd_schedule *schedule, ktime_t time, ktime_t now)
{
	if (!ktime_after(time, now))
		return true;
	schedule->next = min(schedule->next, time);
	return false;
}

bool lcd_schedule_flash(struct lcd_schedule *schedule, unsigned int requests,
			ktime_t now)
{
	if (requests & LCD_REQUEST_END_FLASH)
		schedule->flash_end = 0;
	if (requests & LCD_REQUEST_FLASH)
		schedule->flash_end = ktime_add_ms(now, FLASH_MS);
	return !is_due(schedule, schedule->flash_end, now);
}

/* A hash of the content, so that writing the same frame again does not count as a change. */
static u32 fingerprint(const struct lcd_screen *screen)
{
	u32 hash = jhash(screen->cgram, sizeof(screen->cgram), screen->modes);
	unsigned int layer;
	int i;

	for (layer = 0; layer <= screen->windows.count; layer++) {
		const struct lcd_pane *pane = lcd_screen_layer(screen, layer);

		for (i = 0; i < pane->rows; i++)
			hash = jhash2(lcd_pane_row(pane, i)->cells,
				      lcd_pane_row(pane, i)->length, hash);
		if (pane->modes & (GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK))
			hash = jhash_2words(pane->cursor.row, pane->cursor.column, hash);
		hash = jhash_2words(pane->modes, pane->shift, hash);
	}
	for (layer = 0; layer < screen->windows.count; layer++) {
		const struct gpiolcd_window *place = &screen->windows.stack[layer]->spec.window;

		hash = jhash_3words(place->row, place->column, place->columns, hash);
	}
	return hash;
}

void lcd_schedule_watch(struct lcd_schedule *schedule, struct lcd_screen *screen, ktime_t now)
{
	bool saving = screen->settings.idle_timeout_sec || screen->settings.light_timeout_sec;
	unsigned int i, windows = screen->windows.count;
	u32 before = schedule->fingerprint;
	u64 notice_ends_ms, turn_ms;

	if (saving)
		schedule->fingerprint = fingerprint(screen);
	if (screen->requests & (LCD_REQUEST_WAKE | LCD_REQUEST_LIGHT_ON | LCD_REQUEST_FLASH) ||
	    schedule->fingerprint != before)
		schedule->last_change = now;

	notice_ends_ms = lcd_windows_expire(&screen->windows, ktime_to_ms(now));
	lcd_schedule_note(schedule, notice_ends_ms);
	turn_ms = lcd_windows_turn(&screen->windows, ktime_to_ms(now));
	lcd_schedule_note(schedule, turn_ms);
	schedule->has_notice = notice_ends_ms != LCD_NEVER;
	schedule->has_alert = false;
	for (i = 0; i < screen->windows.count; i++)
		schedule->has_alert |= *screen->windows.stack[i]->spec.name;
	/* Neither a notice's end nor a turn may wake the screen saver, so take the hash again. */
	if (saving && (screen->windows.count != windows || turn_ms != LCD_NEVER))
		schedule->fingerprint = fingerprint(screen);
}

bool lcd_schedule_hold(struct lcd_schedule *schedule, const struct lcd_screen *screen, ktime_t now)
{
	bool held;
	unsigned int i;

	if (screen->requests & LCD_REQUEST_HOLD)
		schedule->hold_end = ktime_add_ms(now, screen->hold_ms);
	held = !is_due(schedule, schedule->hold_end, now);
	for (i = 0; i < screen->windows.count; i++)
		held |= screen->windows.stack[i]->spec.flags & GPIOLCD_ALERT_LIGHT;
	return held;
}

bool lcd_schedule_idle(struct lcd_schedule *schedule, unsigned int timeout_sec, ktime_t now)
{
	return timeout_sec && !schedule->has_notice &&
	       is_due(schedule, schedule->last_change + ktime_set(timeout_sec, 0), now);
}

/* Returns whether blinking text is hidden now. @pane is the uppermost with any, or NULL. */
static bool is_blinked_out(struct lcd_schedule *schedule, const struct lcd_pane *pane, ktime_t now)
{
	/* A short notice must not begin dark because the text below it blinks. */
	if (pane != schedule->blinking)
		schedule->blink_phases = 0;
	schedule->blinking = pane;
	if (!pane)
		return false;
	if (!schedule->blink_phases || is_due(schedule, schedule->blink_end, now)) {
		schedule->blink_phases++;
		schedule->blink_end = ktime_add_ms(now, BLINK_MS);
		schedule->next = min(schedule->next, schedule->blink_end);
	}
	return !(schedule->blink_phases & 1);
}

void lcd_schedule_blink(struct lcd_schedule *schedule, const struct lcd_screen *screen,
			const struct lcd_view *view, u8 *codes, bool allowed, ktime_t now)
{
	unsigned int cell, top = 0, cells = lcd_cells(screen->geometry);
	const struct lcd_pane *pane = NULL;

	if (allowed && memchr(view->blinks, true, cells)) {
		for (cell = 0; cell < cells; cell++)
			if (view->blinks[cell] && view->layers[cell] > top)
				top = view->layers[cell];
		pane = lcd_screen_layer(screen, top);
	}
	if (!is_blinked_out(schedule, pane, now))
		return;
	for (cell = 0; cell < cells; cell++)
		if (view->blinks[cell])
			codes[cell] = ' ';
}

void lcd_schedule_note(struct lcd_schedule *schedule, u64 time_ms)
{
	if (time_ms != LCD_NEVER)
		schedule->next = min(schedule->next, ms_to_ktime(time_ms));
}

/*
 * A repair starts an eighth of the interval early, so that it is complete within
 * the interval after any fault, even one that spoilt the last repair.
 */
bool lcd_schedule_repair(struct lcd_schedule *schedule,
			 unsigned int interval_ms, ktime_t now)
{
	ktime_t start = ktime_add_ms(schedule->repair_start, interval_ms - interval_ms / 8);

	return interval_ms && is_due(schedule, start, now);
}
