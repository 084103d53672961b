// SPDX-License-Identifier: GPL-2.0-only
/* Sets a lamp as the updater asks, and notices when a user sets the lamp directly. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "gpiolcd.h"
#include "light.h"
#include "panel/supplier.h"

static bool lamp_is_current(const struct lcd_light *light)
{
	return light->lamp && !READ_ONCE(light->pending);
}

bool lcd_light_is_lit(const struct lcd_light *light)
{
	if (lamp_is_current(light))
		return light->lamp->ops->is_lit(light->lamp);
	return READ_ONCE(light->state) == LCD_LIGHT_ON;
}

/* Returns false if all of the lamp's levels are 0. */
static bool read_lamp(const struct lcd_lamp *lamp, u32 levels[LCD_MAX_LEVELS])
{
	memset(levels, 0, sizeof(lamp->limits));
	lamp->ops->get(lamp, levels);
	return memchr_inv(levels, 0, sizeof(lamp->limits));
}

void lcd_light_levels(const struct lcd_light *light, u32 levels[LCD_MAX_LEVELS])
{
	if (!lamp_is_current(light) || !read_lamp(light->lamp, levels))
		memcpy(levels, light->levels, sizeof(light->levels));
}

bool lcd_light_follow(struct lcd_light *light)
{
	bool dims = light->features & GPIOLCD_FEATURE_DIMMING;
	bool was_lit = light->state == LCD_LIGHT_ON;
	bool lit, has_level, adjusted;
	u32 levels[LCD_MAX_LEVELS];

	if (!lamp_is_current(light))
		return false;
	has_level = read_lamp(light->lamp, levels);
	/* A new level shows on an LED even while that is idle, but not on a dimmer. */
	adjusted = dims && has_level && *levels != *light->levels;
	if (has_level)
		memcpy(light->levels, levels, sizeof(levels));

	lit = lcd_light_is_lit(light);
	if (lit != was_lit) {
		light->on = lit;
		WRITE_ONCE(light->state, lit ? LCD_LIGHT_ON : LCD_LIGHT_OFF);
		return true;
	}
	/* A level that is set during a hold is meant to last beyond it. */
	if (adjusted && light->held)
		light->on = true;
	if (light->state != LCD_LIGHT_IDLE)
		return false;
	if (adjusted || (dims && !has_level))
		light->on = adjusted;
	return adjusted;
}

void lcd_light_set(struct lcd_light *light, enum lcd_light_state state)
{
	if (state != light->state)
		WRITE_ONCE(light->pending, true);
	WRITE_ONCE(light->state, state);
}

void lcd_light_show(struct lcd_light *light)
{
	if (light->lamp && light->pending)
		light->lamp->ops->set(light->lamp, light->state, light->levels);
	WRITE_ONCE(light->pending, false);
}

void lcd_light_connect(struct lcd_light *light, struct lcd_lamp *lamp)
{
	if (lamp && memcmp(light->limits, lamp->limits, sizeof(lamp->limits))) {
		memcpy(light->limits, lamp->limits, sizeof(lamp->limits));
		if (lamp->ops->features & GPIOLCD_FEATURE_COLOUR || !read_lamp(lamp, light->levels))
			memcpy(light->levels, lamp->limits, sizeof(lamp->limits));
	}
	light->lamp = lamp;
	light->features = lamp ? lamp->ops->features : 0;
}

struct link {
	struct device *dev;
	const char *name;
};

static void remove_link(void *data)
{
	struct link *link = data;

	sysfs_remove_link(&link->dev->kobj, link->name);
}

/* The link in sysfs is for programs, and for the unit that saves the level. */
int lcd_lamp_link(struct device *dev, struct device *device, const char *name)
{
	struct link *link = devm_kmalloc(dev, sizeof(*link), GFP_KERNEL);
	int err;

	if (!link)
		return -ENOMEM;
	*link = (struct link) { dev, name };
	err = lcd_depend_on(dev, device);
	if (!err)
		err = sysfs_create_link(&dev->kobj, &device->kobj, name);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, remove_link, link);
}

struct lcd_lamp *lcd_lamp_create(struct device *dev)
{
	struct lcd_lamp *dimmer = lcd_dimmer_create(dev);

	if (IS_ERR(dimmer) || !device_property_present(dev, "leds"))
		return dimmer;
	if (!IS_ENABLED(CONFIG_LEDS_CLASS) || dimmer)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "leds: needs the LED class, and no backlight\n"));
	return lcd_leds_create(dev);
}
