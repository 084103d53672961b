// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd. A write waits for the panel. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device.h"
#include "settings.h"
#include "text/unicode.h"

static struct gpiolcd *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct gpiolcd, misc);
}

struct setting_attribute {
	struct device_attribute attribute;
	enum lcd_setting_id id;
};

static const struct lcd_setting *to_setting(const struct device_attribute *attr)
{
	return &lcd_setting_table[container_of(attr, struct setting_attribute,
					       attribute)->id];
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	const struct lcd_setting *setting = to_setting(attr);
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
	const struct lcd_setting *setting = to_setting(attr);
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
	*lcd_setting_in(setting, &lcd->screen.settings) = value;
	if (setting == &lcd_setting_table[LCD_SETTING_ROM]) {
		lcd_screen_use_rom(&lcd->screen);
		lcd_check_rom(lcd, value);
	}
	lcd_screen_configure(&lcd->screen);
	lcd->screen.requests |= LCD_REQUEST_WAKE;
	lcd_commit(lcd);
	return lcd_wait(lcd) ?: count;
}

#define SETTING_ATTRIBUTE(_name, _id)						\
	struct setting_attribute setting_##_name = {				\
		.attribute = __ATTR(_name, 0644, setting_show, setting_store),	\
		.id = (_id),							\
	}

static SETTING_ATTRIBUTE(overflow, LCD_SETTING_OVERFLOW);
static SETTING_ATTRIBUTE(scroll, LCD_SETTING_SCROLL);
static SETTING_ATTRIBUTE(encoding, LCD_SETTING_ENCODING);
static SETTING_ATTRIBUTE(character_rom, LCD_SETTING_ROM);
static SETTING_ATTRIBUTE(capitals, LCD_SETTING_CAPITALS);
static SETTING_ATTRIBUTE(marquee_step_ms, LCD_SETTING_MARQUEE_STEP);
static SETTING_ATTRIBUTE(marquee_rest_ms, LCD_SETTING_MARQUEE_REST);
static SETTING_ATTRIBUTE(execution_time_us, LCD_SETTING_EXECUTION_TIME);
static SETTING_ATTRIBUTE(refresh_interval_ms, LCD_SETTING_REFRESH_INTERVAL);
static SETTING_ATTRIBUTE(idle_timeout_sec, LCD_SETTING_IDLE_TIMEOUT);
static SETTING_ATTRIBUTE(exclusive, LCD_SETTING_EXCLUSIVE);

/* The code point at each of the 256 codes, in hex; 0 where it is unknown. */
static ssize_t character_chart_show(struct device *dev, struct device_attribute *attr,
				    char *buf)
{
	struct gpiolcd *lcd = to_lcd(dev);
	unsigned int code;
	int size = 0;

	mutex_lock(&lcd->lock);
	for (code = 0; code < LCD_NR_CODES; code++) {
		u32 character = lcd_rom_character(lcd->screen.rom, code);

		size += sysfs_emit_at(buf, size, "%x%c", lcd_is_direct(character) ? 0 : character,
				      code % 16 == 15 ? '\n' : ' ');
	}
	mutex_unlock(&lcd->lock);
	return size;
}

static int parse_chart(u32 characters[LCD_NR_CODES], const char *text)
{
	unsigned int code;
	int length;

	for (code = 0; code < LCD_NR_CODES; code++, text += length)
		if (sscanf(text, "%7x%n", &characters[code], &length) != 1)
			return -EINVAL;
	return *skip_spaces(text) ? -EINVAL : 0;
}

static ssize_t character_chart_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	u32 *characters = kmalloc_array(LCD_NR_CODES, sizeof(*characters), GFP_KERNEL);
	struct gpiolcd *lcd = to_lcd(dev);
	int err;

	if (!characters)
		return -ENOMEM;
	err = parse_chart(characters, buf) ?: lcd_lock(lcd);
	if (!err) {
		err = lcd_screen_load_chart(&lcd->screen, characters);
		lcd_commit(lcd);
	}
	kfree(characters);
	return err ?: lcd_wait(lcd) ?: count;
}
static DEVICE_ATTR_RW(character_chart);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr,
			 char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t state_show(struct device *dev, struct device_attribute *attr,
			  char *buf)
{
	static const char *const names[] = {
		[LCD_STATE_UNVERIFIED] = "unverified",
		[LCD_STATE_OK] = "ok",
		[LCD_STATE_ABSENT] = "absent",
	};

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(to_lcd(dev)->state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	struct gpiolcd *lcd = to_lcd(dev);

	/* An escape that was just written counts. */
	return lcd_wait(lcd) ?:
	       sysfs_emit(buf, "%d\n", lcd_light_is_lit(&lcd->light));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	u32 on;

	if (kstrtou32(buf, 10, &on) || on > 1)
		return -EINVAL;
	return lcd_request_light(to_lcd(dev), on) ?: count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t dimmer_level_show(struct device *dev, struct device_attribute *attr,
				 char *buf)
{
	return sysfs_emit(buf, "%d\n", lcd_light_dimmer_level(&to_lcd(dev)->light));
}
static DEVICE_ATTR_RO(dimmer_level);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_state.attr,
	&dev_attr_backlight.attr,
	&dev_attr_dimmer_level.attr,
	&setting_overflow.attribute.attr,
	&setting_scroll.attribute.attr,
	&setting_encoding.attribute.attr,
	&setting_character_rom.attribute.attr,
	&dev_attr_character_chart.attr,
	&setting_capitals.attribute.attr,
	&setting_marquee_step_ms.attribute.attr,
	&setting_marquee_rest_ms.attribute.attr,
	&setting_execution_time_us.attribute.attr,
	&setting_refresh_interval_ms.attribute.attr,
	&setting_idle_timeout_sec.attribute.attr,
	&setting_exclusive.attribute.attr,
	NULL
};

static const struct attribute_group lcd_group = {
	.attrs = lcd_attrs,
};

const struct attribute_group *lcd_groups[] = {
	&lcd_group,
	NULL
};
