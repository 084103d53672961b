/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SETTINGS_H
#define GPIOLCD_SETTINGS_H

#include "text/screen.h"

/* One member of struct lcd_settings: its values, and its property if any. */
struct lcd_setting {
	size_t offset;
	const char *property;
	const char *const *names;	/* of the values 0 to @max, or NULL */
	u32 min;
	u32 max;
	bool zero_is_off;
	bool is_flag;			/* the property has no value */
};

enum lcd_setting_id {
	LCD_SETTING_OVERFLOW,
	LCD_SETTING_SCROLL,
	LCD_SETTING_ENCODING,
	LCD_SETTING_ROM,
	LCD_SETTING_CAPITALS,
	LCD_SETTING_MARQUEE_STEP,
	LCD_SETTING_MARQUEE_REST,
	LCD_SETTING_EXECUTION_TIME,
	LCD_SETTING_REFRESH_INTERVAL,
	LCD_SETTING_IDLE_TIMEOUT,
	LCD_SETTING_EXCLUSIVE,
	LCD_NR_SETTINGS,
};

extern const struct lcd_setting lcd_setting_table[LCD_NR_SETTINGS];

static inline u32 *lcd_setting_in(const struct lcd_setting *setting,
				  struct lcd_settings *settings)
{
	return (void *)settings + setting->offset;
}

static inline bool lcd_setting_allows(const struct lcd_setting *setting,
				      u32 value)
{
	return (value >= setting->min && value <= setting->max) ||
	       (!value && setting->zero_is_off);
}

#endif
