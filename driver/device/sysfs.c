// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd other than those of settings.c. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device.h"
#include "settings.h"
#include "text/unicode.h"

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
	err = parse_chart(characters, buf);
	if (!err)
		err = lcd_lock(lcd);
	if (!err) {
		err = lcd_screen_load_chart(&lcd->screen, characters);
		lcd_commit(lcd);
	}
	kfree(characters);
	if (!err)
		err = lcd_wait(lcd);
	return err ? err : count;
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
	/* Wait, so that the answer includes an escape that was just written. */
	int err = lcd_wait(lcd);

	if (err)
		return err;
	return sysfs_emit(buf, "%d\n", lcd_light_is_lit(&lcd->light));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	u32 on;
	int err;

	if (kstrtou32(buf, 10, &on) || on > 1)
		return -EINVAL;
	err = lcd_request_light(to_lcd(dev), on);
	return err ? err : count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t dimmer_level_show(struct device *dev, struct device_attribute *attr,
				 char *buf)
{
	const struct lcd_lamp *lamp = to_lcd(dev)->light.lamp;

	return sysfs_emit(buf, "%d\n", lamp && lamp->ops->level ? lamp->ops->level(lamp) : 0);
}

/* The dimmer's own attribute can have only one group, and Raspberry Pi OS gives it to video. */
static ssize_t dimmer_level_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lcd_lamp *lamp = to_lcd(dev)->light.lamp;
	u32 level;
	int err;

	if (!lamp || !lamp->ops->dim)
		return -EOPNOTSUPP;
	if (kstrtou32(buf, 10, &level))
		return -EINVAL;
	err = lamp->ops->dim(lamp, level);
	return err ? err : count;
}
static DEVICE_ATTR_RW(dimmer_level);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_state.attr,
	&dev_attr_backlight.attr,
	&dev_attr_dimmer_level.attr,
	&dev_attr_character_chart.attr,
	NULL
};

static const struct attribute_group lcd_group = {
	.attrs = lcd_attrs,
};

const struct attribute_group *lcd_groups[] = {
	&lcd_group,
	&lcd_settings_group,
	NULL
};
