/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_BURST_H
#define GPIOLCD_BURST_H

#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "controller.h"
#include "plan/planner.h"

struct lcd_burst {
	struct lcd_controller *controller;
	struct hrtimer timer;
	struct completion done;
	const struct lcd_step *next;
	const struct lcd_step *end;
	ktime_t deadline;
	u32 lead_ns;		/* how late the timer tends to run */
};

void lcd_burst_init(struct lcd_burst *burst, struct lcd_controller *controller);
const struct lcd_step *lcd_burst_send(struct lcd_burst *burst,
				      const struct lcd_step *step,
				      const struct lcd_step *end);

#endif
