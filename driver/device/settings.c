// SPDX-License-Identifier: GPL-2.0-only
/* The settings: their attributes, and the limits that those share with the properties. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "device.h"
#include "settings.h"

#define ONE_DAY_SEC	86400

static const char *const overflow_names[] = {
	[LCD_OVERFLOW_WRAP] = "wrap",
	[LCD_OVERFLOW_CLIP] = "clip",
	[LCD_OVERFLOW_MARQUEE] = "marquee",
	[LCD_OVERFLOW_WORD] = "word",
};

static const char *const encoding_names[] = {
	[LCD_ENCODING_UTF8] = "utf-8",
	[LCD_ENCODING_RAW] = "raw",
};

static const char *const rom_names[] = {
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_WESTERN] = "western",
};

static ssize_t setting_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	const struct lcd_setting *setting = container_of(attr, struct lcd_setting, attribute);
	struct gpiolcd *lcd = to_lcd(dev);
	u32 value;

	mutex_lock(&lcd->lock);
	value = *lcd_setting_in(setting, &lcd->screen.settings);
	mutex_unlock(&lcd->lock);

	if (setting->names)
		return sysfs_emit(buf, "%s\n", setting->names[value]);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	const struct lcd_setting *setting = container_of(attr, struct lcd_setting, attribute);
	struct gpiolcd *lcd = to_lcd(dev);
	u32 value;
	int err;

	if (setting->names)
		value = __sysfs_match_string(setting->names, setting->max + 1, buf);
	else if (kstrtou32(buf, 10, &value))
		return -EINVAL;
	if (!lcd_setting_allows(setting, value))
		return -EINVAL;

	err = lcd_lock(lcd);
	if (err)
		return err;
	WRITE_ONCE(*lcd_setting_in(setting, &lcd->screen.settings), value);
	if (setting->names == rom_names) {
		lcd_screen_use_rom(&lcd->screen);
		lcd_check_rom(lcd, value);
	}
	lcd_screen_configure(&lcd->screen);
	lcd->screen.requests |= LCD_REQUEST_WAKE;
	lcd_commit(lcd);
	lcd_wake_update(lcd);
	err = lcd_wait(lcd);
	return err ? err : count;
}

#define SETTING(member, ...) {						\
	.attribute.attr = { .name = #member, .mode = 0644 },		\
	.attribute.show = setting_show,					\
	.attribute.store = setting_store,				\
	.offset = offsetof(struct lcd_settings, member),		\
	__VA_ARGS__							\
}

struct lcd_setting lcd_setting_table[] = {
	SETTING(overflow, .property = "overflow",
		.names = overflow_names, .max = ARRAY_SIZE(overflow_names) - 1),
	SETTING(scroll, .max = 1),
	SETTING(encoding, .names = encoding_names, .max = ARRAY_SIZE(encoding_names) - 1),
	SETTING(character_rom, .property = "character-rom",
		.names = rom_names, .max = ARRAY_SIZE(rom_names) - 1),
	SETTING(capitals, .max = 1),
	SETTING(marquee_step_ms, .min = 10, .max = 60000),
	SETTING(marquee_rest_ms, .max = 60000),
	SETTING(execution_time_us, .property = "execution-time-us", .min = 10, .max = 2000),
	SETTING(refresh_interval_ms, .property = "refresh-interval-ms",
		.min = 10, .max = ONE_DAY_SEC * 1000, .zero_is_off = true),
	SETTING(idle_timeout_sec, .property = "idle-timeout-sec", .max = ONE_DAY_SEC),
	SETTING(light_timeout_sec, .property = "light-timeout-sec", .max = ONE_DAY_SEC),
	SETTING(blink, .max = 1),
	SETTING(exclusive, .property = "exclusive", .max = 1, .is_flag = true),
	{ }
};

static struct attribute *attributes[ARRAY_SIZE(lcd_setting_table)];

const struct attribute_group lcd_settings_group = {
	.attrs = attributes,
};

void __init lcd_settings_init(void)
{
	unsigned int i;

	for (i = 0; lcd_setting_table[i].max; i++)
		attributes[i] = &lcd_setting_table[i].attribute.attr;
}
