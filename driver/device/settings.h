/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SETTINGS_H
#define GPIOLCD_SETTINGS_H

#include <linux/device.h>

#include "text/screen.h"

/* One member of struct lcd_settings: its attribute, its values, and its property if any. */
struct lcd_setting {
	struct device_attribute attribute;
	size_t offset;
	const char *property;
	const char *const *names;	/* of the values 0 to @max, or NULL */
	u32 min;
	u32 max;
	bool zero_is_off;
	bool is_flag;			/* the property has no value */
};

/* The table ends with an entry whose @max is 0. */
extern struct lcd_setting lcd_setting_table[];
/* Their attributes, once lcd_settings_init() has run. */
extern const struct attribute_group lcd_settings_group;
void lcd_settings_init(void);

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
