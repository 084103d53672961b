// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the devices that light the panel follow what the updater has decided.
 *
 * Switching a dimmer off sets its brightness to 0, so that writing another
 * lights it again. While it only rests it is powered down instead, and keeps the
 * user's brightness for systemd to save and for the next probe to find.
 */

#include <linux/backlight.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "light.h"
#include "panel/supplier.h"

/* More than there can be framebuffers, each of which may take one away. */
#define SHIELD_USES	64

static const char *const colour_names[LCD_COLOURS] = { "red", "green", "blue" };

int lcd_light_level(const struct backlight_device *device)
{
	return READ_ONCE(device->props.power) ? 0 :
	       READ_ONCE(device->props.brightness);
}

static bool was_lit(const struct lcd_light *light)
{
	return READ_ONCE(light->glow) == LCD_LIT;
}

static bool follow_dimmer(struct lcd_light *light)
{
	int brightness = READ_ONCE(light->dimmer->props.brightness);
	bool lit = lcd_light_level(light->dimmer);
	bool woken = light->glow == LCD_RESTING && brightness != light->brightness;

	if (brightness)
		WRITE_ONCE(light->brightness, brightness);
	if (!woken && lit == was_lit(light))
		return false;
	light->on = woken ? brightness : lit;
	if (!woken || lit)
		WRITE_ONCE(light->glow, lit ? LCD_LIT : LCD_DARK);
	return true;
}

static bool has_leds(const struct lcd_light *light)
{
	return IS_ENABLED(CONFIG_LEDS_CLASS) && light->leds[0];
}

static bool any_led_is_on(const struct lcd_light *light)
{
	unsigned int i;

	for (i = 0; i < LCD_COLOURS; i++)
		if (READ_ONCE(light->leds[i]->brightness))
			return true;
	return false;
}

static bool follow_leds(struct lcd_light *light)
{
	bool lit = any_led_is_on(light);
	unsigned int i;

	for (i = 0; lit && i < LCD_COLOURS; i++)
		light->colour[i] = READ_ONCE(light->leds[i]->brightness);
	if (lit == was_lit(light))
		return false;
	light->on = lit;
	WRITE_ONCE(light->glow, lit ? LCD_LIT : LCD_DARK);
	return true;
}

bool lcd_light_follow(struct lcd_light *light)
{
	if (light->dimmer)
		return follow_dimmer(light);
	return has_leds(light) && follow_leds(light);
}

static void set_dimmer(struct lcd_light *light, enum lcd_glow glow)
{
	struct backlight_device *dimmer = light->dimmer;

	if (glow == LCD_DARK) {
		/* Undoes the rest, but not a user's own bl_power. */
		if (light->glow == LCD_RESTING)
			WRITE_ONCE(dimmer->props.power, 0);
		else if (!lcd_light_level(dimmer))
			return;
		backlight_device_set_brightness(dimmer, 0);
		return;
	}

	if (glow == LCD_RESTING)
		WRITE_ONCE(dimmer->props.power, BACKLIGHT_POWER_OFF);
	backlight_device_set_brightness(dimmer, light->brightness);
	if (glow == LCD_LIT && backlight_is_blank(dimmer))
		backlight_enable(dimmer);
}

void lcd_light_set(struct lcd_light *light, enum lcd_glow glow)
{
	bool lit = glow == LCD_LIT;
	unsigned int i;

	if (glow == light->glow)
		return;
	if (light->dimmer)
		set_dimmer(light, glow);
	for (i = 0; has_leds(light) && i < LCD_COLOURS; i++)
		led_set_brightness(light->leds[i], lit ? light->colour[i] : 0);
	WRITE_ONCE(light->glow, glow);

	/* Not through the core: a caller of update_status() waits for us. */
	if (light->own && lcd_light_level(light->own) != lit) {
		WRITE_ONCE(light->own->props.power, 0);
		WRITE_ONCE(light->own->props.brightness, lit);
	}
}

bool lcd_light_is_lit(const struct lcd_light *light)
{
	if (light->dimmer)
		return lcd_light_level(light->dimmer);
	return has_leds(light) ? any_led_is_on(light) : was_lit(light);
}

int lcd_light_dimmer_level(const struct lcd_light *light)
{
	if (!light->dimmer)
		return 0;
	return READ_ONCE(light->dimmer->props.brightness) ?: READ_ONCE(light->brightness);
}

static void add_uses(struct backlight_device *device, int uses)
{
	mutex_lock(&device->ops_lock);
	device->use_count = max(device->use_count + uses, 0);
	mutex_unlock(&device->ops_lock);
}

static void unshield(void *device)
{
	add_uses(device, -SHIELD_USES);
}

/*
 * The core blanks a backlight when the last display that uses it is blanked,
 * and takes every framebuffer for such a display. So the panel counts as one too.
 */
int lcd_light_shield(struct device *dev, struct backlight_device *device)
{
	add_uses(device, SHIELD_USES);
	return devm_add_action_or_reset(dev, unshield, device);
}

static void unlink_lamps(void *data)
{
	struct device *dev = data;
	unsigned int i;

	sysfs_remove_link(&dev->kobj, "dimmer");
	for (i = 0; i < LCD_COLOURS; i++)
		sysfs_remove_link(&dev->kobj, colour_names[i]);
}

/* The link in sysfs is for lcdctl and for the unit that saves the level. */
static int link_lamp(struct device *dev, struct device *lamp, const char *name)
{
	return lcd_depend_on(dev, lamp) ?: sysfs_create_link(&dev->kobj, &lamp->kobj, name);
}

static int take_dimmer(struct lcd_light *light, struct device *dev)
{
	struct backlight_device *dimmer = devm_of_find_backlight(dev);

	if (IS_ERR(dimmer))
		return dev_err_probe(dev, PTR_ERR(dimmer),
				     "backlight: cannot get the device\n");
	if (!dimmer)
		return 0;

	light->dimmer = dimmer;
	light->brightness = dimmer->props.brightness ?: dimmer->props.max_brightness;
	if (lcd_light_level(dimmer))
		light->glow = LCD_LIT;
	return link_lamp(dev, &dimmer->dev, "dimmer") ?: lcd_light_shield(dev, dimmer);
}

static int take_leds(struct lcd_light *light, struct device *dev)
{
	unsigned int i;
	int err;

	if (!device_property_present(dev, "leds"))
		return 0;
	if (!IS_ENABLED(CONFIG_LEDS_CLASS) || light->dimmer)
		return dev_err_probe(dev, -EINVAL,
				     "leds: needs the LED class, and no backlight property\n");

	for (i = 0; i < LCD_COLOURS; i++) {
		struct led_classdev *led = devm_of_led_get(dev, i);

		if (IS_ERR_OR_NULL(led))
			return dev_err_probe(dev, PTR_ERR(led) ?: -ENOENT,
					     "leds: cannot get the %s one\n", colour_names[i]);
		err = link_lamp(dev, led->dev, colour_names[i]);
		if (err)
			return err;
		light->leds[i] = led;
		light->colour[i] = led->max_brightness;
	}
	if (any_led_is_on(light))
		light->glow = LCD_LIT;
	return 0;
}

int lcd_light_init(struct lcd_light *light, struct device *dev)
{
	return devm_add_action_or_reset(dev, unlink_lamps, dev) ?:
	       take_dimmer(light, dev) ?: take_leds(light, dev);
}
