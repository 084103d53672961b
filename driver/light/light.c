// SPDX-License-Identifier: GPL-2.0-only
/* Sets a lamp as the updater asks, and notices when a user sets the lamp directly. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "light.h"
#include "panel/supplier.h"

bool lcd_light_is_lit(const struct lcd_light *light)
{
	if (light->lamp)
		return light->lamp->ops->is_lit(light->lamp);
	return READ_ONCE(light->state) == LCD_LIGHT_ON;
}

bool lcd_light_follow(struct lcd_light *light)
{
	bool adjusted = light->lamp && light->lamp->ops->adopt(light->lamp);
	bool was_lit = light->state == LCD_LIGHT_ON;
	bool lit = lcd_light_is_lit(light);

	if (lit != was_lit) {
		light->on = lit;
		WRITE_ONCE(light->state, lit ? LCD_LIGHT_ON : LCD_LIGHT_OFF);
		return true;
	}
	/* A level that is set during a hold is meant to last beyond it. */
	if (adjusted && light->held)
		light->on = true;
	if (!light->lamp || light->state != LCD_LIGHT_IDLE)
		return false;
	if (light->lamp->ops->is_zeroed && light->lamp->ops->is_zeroed(light->lamp))
		light->on = false;
	else if (adjusted)
		light->on = true;
	return adjusted;
}

void lcd_light_set(struct lcd_light *light, enum lcd_light_state state)
{
	if (light->lamp && state != light->state)
		light->lamp->ops->set(light->lamp, state);
	WRITE_ONCE(light->state, state);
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

int lcd_light_init(struct lcd_light *light, struct device *dev)
{
	struct lcd_lamp *lamp = lcd_dimmer_create(dev);

	if (!IS_ERR(lamp) && device_property_present(dev, "leds")) {
		if (!IS_ENABLED(CONFIG_LEDS_CLASS) || lamp)
			return dev_err_probe(dev, -EINVAL,
					     "leds: needs the LED class, and no backlight property\n");
		lamp = lcd_leds_create(dev);
	}
	if (IS_ERR(lamp))
		return PTR_ERR(lamp);
	light->lamp = lamp;
	light->state = lcd_light_is_lit(light) ? LCD_LIGHT_ON : LCD_LIGHT_OFF;
	return 0;
}
