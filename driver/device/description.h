/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_DESCRIPTION_H
#define GPIOLCD_DESCRIPTION_H

#include <linux/property.h>

#define LCD_MAX_PROPERTIES	24
#define LCD_MAX_NUMBERS		4

struct lcd_description {
	struct property_entry properties[LCD_MAX_PROPERTIES + 1];
	/* Storage for the values that @properties point to. */
	u32 numbers[LCD_MAX_PROPERTIES][LCD_MAX_NUMBERS];
	char text[];
};

/*
 * Reads words such as "read-back", "data-ports=4,5,6,7" or "boot-message=a\x20b".
 * Logs a word that is wrong against @dev. The caller kfree()s the result.
 */
struct lcd_description *lcd_description_parse(struct device *dev, const char *text);

#endif
