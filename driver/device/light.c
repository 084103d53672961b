// SPDX-License-Identifier: GPL-2.0-only
/* Makes the devices that light the panel follow what the updater has decided. */

#include <linux/backlight.h>

#include "light.h"

int lcd_light_level(const struct backlight_device *device)
{
	return READ_ONCE(device->props.power) ? 0 :
	       READ_ONCE(device->props.brightness);
}

bool lcd_light_follow(struct lcd_light *light)
{
	int level;

	if (!light->dimmer)
		return false;

	level = lcd_light_level(light->dimmer);
	if (level)
		light->brightness = level;
	if (!!level == light->lit)
		return false;

	light->on = level;
	WRITE_ONCE(light->lit, light->on);
	return true;
}

void lcd_light_set(struct lcd_light *light, bool lit)
{
	if (lit == light->lit)
		return;
	WRITE_ONCE(light->lit, lit);

	if (light->dimmer) {
		backlight_device_set_brightness(light->dimmer,
						lit ? light->brightness : 0);
		if (lit && !lcd_light_level(light->dimmer))
			backlight_enable(light->dimmer);
	}

	/* Not through the core: a caller of update_status() waits for us. */
	if (light->own && lcd_light_level(light->own) != lit) {
		WRITE_ONCE(light->own->props.power, 0);
		WRITE_ONCE(light->own->props.brightness, lit);
	}
}

bool lcd_light_is_lit(const struct lcd_light *light)
{
	return light->dimmer ? lcd_light_level(light->dimmer) : READ_ONCE(light->lit);
}

int lcd_light_init(struct lcd_light *light, struct device *dev)
{
	struct backlight_device *dimmer = devm_of_find_backlight(dev);

	if (IS_ERR(dimmer))
		return dev_err_probe(dev, PTR_ERR(dimmer),
				     "backlight: cannot get the device\n");
	light->dimmer = dimmer;
	if (dimmer) {
		light->brightness = dimmer->props.brightness ?:
				    dimmer->props.max_brightness;
		light->lit = lcd_light_level(dimmer);
	}
	return 0;
}
