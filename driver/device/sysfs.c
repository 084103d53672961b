// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd other than those of settings.c. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/pid.h>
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
	struct gpiolcd *lcd = to_lcd(dev);
	ssize_t size;

	mutex_lock(&lcd->lock);
	if (lcd->pauser)
		size = sysfs_emit(buf, "away %d\n", pid_vnr(lcd->pauser));
	else if (lcd->binding)
		size = sysfs_emit(buf, "%s\n", names[READ_ONCE(lcd->state)]);
	else
		size = sysfs_emit(buf, "away\n");
	mutex_unlock(&lcd->lock);
	return size;
}
static DEVICE_ATTR_RO(state);

static ssize_t show_text(struct gpiolcd *lcd, const char *const *text, char *buf)
{
	ssize_t size;

	mutex_lock(&lcd->lock);
	size = sysfs_emit(buf, "%s", *text ?: "");
	mutex_unlock(&lcd->lock);
	return size;
}

static ssize_t wiring_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_text(to_lcd(dev), &to_lcd(dev)->wiring_text, buf);
}
static DEVICE_ATTR_RO(wiring);

static ssize_t description_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_text(to_lcd(dev), &to_lcd(dev)->description, buf);
}

/*
 * A node that came with the boot cannot be changed. When its display comes back from a
 * loan, these properties stand in for all but its pins, its light and its messages.
 */
static ssize_t description_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct gpiolcd *lcd = to_lcd(dev);
	const char *text = NULL;

	if (*skip_spaces(buf)) {
		text = kstrdup(buf, GFP_KERNEL);
		if (!text)
			return -ENOMEM;
	}
	mutex_lock(&lcd->lock);
	swap(lcd->description, text);
	mutex_unlock(&lcd->lock);
	kfree(text);
	return count;
}
static DEVICE_ATTR_RW(description);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	struct gpiolcd *lcd = to_lcd(dev);
	/* Wait, so that the answer includes an escape that was just written. */
	int err = lcd_wait(lcd);

	if (err)
		return err;
	return sysfs_emit(buf, "%d\n", lcd_is_lit(lcd));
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

/* A light without @feature has levels of 0. */
static void get_levels(struct gpiolcd *lcd, u32 feature, u32 levels[LCD_MAX_LEVELS])
{
	mutex_lock(&lcd->lock);
	if (lcd->light.features & feature)
		lcd_light_levels(&lcd->light, levels);
	mutex_unlock(&lcd->lock);
}

/* Levels that are all 0 switch the light off, and it keeps the ones that it had. */
static int set_levels(struct gpiolcd *lcd, u32 feature, const u32 levels[LCD_MAX_LEVELS])
{
	bool on = memchr_inv(levels, 0, sizeof(lcd->wanted_levels));
	int i, err = lcd_lock(lcd);

	if (err)
		return err;
	for (i = 0; i < LCD_MAX_LEVELS; i++)
		if (levels[i] > lcd->light.limits[i])
			err = -EINVAL;
	if (!(lcd->light.features & feature))
		err = -EOPNOTSUPP;
	if (on && !err) {
		memcpy(lcd->wanted_levels, levels, sizeof(lcd->wanted_levels));
		lcd->screen.requests |= LCD_REQUEST_LEVELS;
	}
	mutex_unlock(&lcd->lock);
	return err ? err : lcd_request_light(lcd, on);
}

static ssize_t dimmer_level_show(struct device *dev, struct device_attribute *attr,
				 char *buf)
{
	u32 levels[LCD_MAX_LEVELS] = {};

	get_levels(to_lcd(dev), GPIOLCD_FEATURE_DIMMING, levels);
	return sysfs_emit(buf, "%u\n", *levels);
}

static ssize_t dimmer_level_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	u32 levels[LCD_MAX_LEVELS] = {};

	if (kstrtou32(buf, 10, levels))
		return -EINVAL;
	return set_levels(to_lcd(dev), GPIOLCD_FEATURE_DIMMING, levels) ?: count;
}
static DEVICE_ATTR_RW(dimmer_level);

static ssize_t colour_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 levels[LCD_MAX_LEVELS] = {};

	get_levels(to_lcd(dev), GPIOLCD_FEATURE_COLOUR, levels);
	return sysfs_emit(buf, "%u %u %u\n", levels[0], levels[1], levels[2]);
}

static ssize_t colour_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	u32 levels[LCD_MAX_LEVELS];
	char more;

	if (sscanf(buf, "%9u %9u %9u %c", &levels[0], &levels[1], &levels[2], &more) != 3)
		return -EINVAL;
	return set_levels(to_lcd(dev), GPIOLCD_FEATURE_COLOUR, levels) ?: count;
}
static DEVICE_ATTR_RW(colour);

static ssize_t max_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const u32 *limits = to_lcd(dev)->light.limits;

	return sysfs_emit(buf, "%u %u %u\n", limits[0], limits[1], limits[2]);
}
static DEVICE_ATTR_RO(max_levels);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_state.attr,
	&dev_attr_wiring.attr,
	&dev_attr_description.attr,
	&dev_attr_backlight.attr,
	&dev_attr_dimmer_level.attr,
	&dev_attr_colour.attr,
	&dev_attr_max_levels.attr,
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
