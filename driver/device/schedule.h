/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SCHEDULE_H
#define GPIOLCD_SCHEDULE_H

#include <linux/ktime.h>

#include "text/marquee.h"
#include "text/view.h"

/* The times from which each timed event counts. */
struct lcd_schedule {
	ktime_t next;		/* the earliest event to come, or KTIME_MAX */

	ktime_t flash_end;
	ktime_t hold_end;

	ktime_t last_change;
	u32 fingerprint;
	bool has_notice;
	bool has_alert;

	const struct lcd_pane *blinking;	/* the uppermost pane whose text blinks */
	ktime_t blink_end;
	unsigned int blink_phases;	/* half periods so far; text shows in the odd ones */

	ktime_t repair_start;
};

/* Each call lowers @schedule->next, which a pass starts at KTIME_MAX, to its next event. */

/* Asks for a pass at @time_ms, which comes from text/ and may be LCD_NEVER. */
void lcd_schedule_note(struct lcd_schedule *schedule, u64 time_ms);
/* Returns whether a flash lights the display now. */
bool lcd_schedule_flash(struct lcd_schedule *schedule, unsigned int requests,
			ktime_t now);
/* Notes whether @screen has changed, closes the notices whose time is up, and turns alerts. */
void lcd_schedule_watch(struct lcd_schedule *schedule, struct lcd_screen *screen, ktime_t now);
/* Returns whether a hold or a window keeps the light on now. Call lcd_schedule_watch() first. */
bool lcd_schedule_hold(struct lcd_schedule *schedule, const struct lcd_screen *screen, ktime_t now);
/* Returns whether there is no notice, and has been no change for @timeout_sec. */
bool lcd_schedule_idle(struct lcd_schedule *schedule, unsigned int timeout_sec, ktime_t now);
/* Hides blinking cells in @codes. Call it after glyphs got their slots, so that none moves. */
void lcd_schedule_blink(struct lcd_schedule *schedule, const struct lcd_screen *screen,
			const struct lcd_view *view, u8 *codes, bool allowed, ktime_t now);
/* Returns whether a repair must start now. */
bool lcd_schedule_repair(struct lcd_schedule *schedule,
			 unsigned int interval_ms, ktime_t now);

#endif
