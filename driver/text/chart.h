/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CHART_H
#define GPIOLCD_CHART_H

#include "tables.h"

#define LCD_NR_CODES	256

/* A ROM as its owner has described it. */
struct lcd_chart {
	struct lcd_rom rom;
	struct lcd_pair pairs[LCD_NR_CODES + LCD_MAX_TWINS];
};

/*
 * @characters has the code point at each code, or 0 if that is unknown. Returns
 * -EINVAL and leaves @chart alone if one is no printable character, if a code
 * of CGRAM has one, or if 20 is not the blank.
 */
int lcd_chart_build(struct lcd_chart *chart, const u32 characters[LCD_NR_CODES]);

#endif
