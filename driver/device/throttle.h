/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_THROTTLE_H
#define GPIOLCD_THROTTLE_H

#include <linux/ktime.h>

/* All zero is the start state. */
struct lcd_throttle {
	ktime_t until;		/* when its CPU time is paid for */

	/* The pass in progress. */
	ktime_t began;
	u64 runtime_ns;		/* the worker's CPU time when it began */
	unsigned long sleeps;	/* how often the worker had slept by then */
};

/* The displays share the CPU equally. Call this with 1 for a new one, and -1 when it goes. */
void lcd_throttle_count(int displays);

/* Returns whether a pass may begin now. If not, it must wait for @throttle->until. Sleeps. */
bool lcd_throttle_allows(struct lcd_throttle *throttle);
/* These two enclose a pass. */
void lcd_throttle_begin(struct lcd_throttle *throttle);
/* @interrupt_ns is the CPU time that the pass has used outside of its own task. */
void lcd_throttle_end(struct lcd_throttle *throttle, u64 interrupt_ns);

#endif
