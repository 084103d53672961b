/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_BURST_H
#define GPIOLCD_BURST_H

#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "pins.h"

/* A whole frame of a 20x4 fits. */
#define LCD_BURST_SIZE	96

/* Writes that wait to be sent. */
struct lcd_burst {
	struct lcd_pins *pins;
	struct lcd_transfer queue[LCD_BURST_SIZE];
	unsigned int count;
	unsigned int sent;

	struct hrtimer timer;
	struct completion done;
	u32 lead_ns;	/* how much earlier than a write its timer is set */
};

void lcd_burst_init(struct lcd_burst *burst, struct lcd_pins *pins);
/* Queues a write. If the queue is full, that is sent first. */
void lcd_burst_add(struct lcd_burst *burst, const struct lcd_transfer *transfer);
/* Returns when all that is queued has been sent. */
void lcd_burst_send(struct lcd_burst *burst);

#endif
