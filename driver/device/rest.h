/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_REST_H
#define GPIOLCD_REST_H

#include <linux/ktime.h>

/* These enclose work that no program has asked for. */
void lcd_own_work_begin(void);
void lcd_own_work_end(void);
/* No display may begin more of it before this time. */
ktime_t lcd_rest_until(void);

#endif
