// SPDX-License-Identifier: GPL-2.0-only
/*
 * The light. The updater decides whether it is lit; this file makes the pin,
 * the dimmer and the class device agree.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "device.h"

/* The state of a framebuffer console is no concern of this panel. */
static int level_of(const struct backlight_device *device)
{
	return READ_ONCE(device->props.power) ? 0 :
	       READ_ONCE(device->props.brightness);
}

/* Adopts what a user wrote to the dimmer. Returns true if that switched it. */
bool lcd_backlight_follow(struct lcd_backlight *light)
{
	int level;

	if (!light->dimmer)
		return false;

	level = level_of(light->dimmer);
	if (level)
		light->brightness = level;
	if (!!level == light->lit)
		return false;

	light->on = level;
	WRITE_ONCE(light->lit, light->on);
	lcd_backlight_restore(light);
	return true;
}

/* An expander that lost power has lost this pin too. */
void lcd_backlight_restore(struct lcd_backlight *light)
{
	gpiod_set_value_cansleep(light->gpio, light->lit);
}

void lcd_backlight_set(struct lcd_backlight *light, bool lit)
{
	if (lit == light->lit)
		return;
	WRITE_ONCE(light->lit, lit);
	lcd_backlight_restore(light);

	if (light->dimmer) {
		backlight_device_set_brightness(light->dimmer,
						lit ? light->brightness : 0);
		if (lit && !level_of(light->dimmer))
			backlight_enable(light->dimmer);
	}

	/* Not through the core: a caller of update_status() waits for us. */
	if (light->own && level_of(light->own) != lit) {
		WRITE_ONCE(light->own->props.power, 0);
		WRITE_ONCE(light->own->props.brightness, lit);
	}
}

bool lcd_backlight_is_lit(const struct lcd_backlight *light)
{
	return light->dimmer ? level_of(light->dimmer) : READ_ONCE(light->lit);
}

/* From sysfs. Unlike the escapes, this ends a flash. */
int lcd_backlight_request(struct gpiolcd *lcd, bool on)
{
	int err = lcd_lock(lcd);

	if (err)
		return err;
	lcd_screen_set_light(&lcd->screen, on);
	lcd->screen.requests &= ~LCD_REQUEST_FLASH;
	lcd->screen.requests |= LCD_REQUEST_END_FLASH;
	lcd_commit(lcd);
	return lcd_wait(lcd);
}

static int update_status(struct backlight_device *device)
{
	return lcd_backlight_request(bl_get_data(device), level_of(device));
}

static int get_brightness(struct backlight_device *device)
{
	struct gpiolcd *lcd = bl_get_data(device);

	return lcd_backlight_is_lit(&lcd->backlight);
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_status,
	.get_brightness = get_brightness,
};

int lcd_backlight_init(struct gpiolcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
	};
	struct lcd_backlight *light = &lcd->backlight;
	struct backlight_device *device;
	struct device *dev = lcd->dev;

	device = devm_of_find_backlight(dev);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device),
				     "backlight: cannot get the device\n");
	light->dimmer = device;
	if (device) {
		light->brightness = device->props.brightness ?:
				    device->props.max_brightness;
		light->lit = level_of(device);
	}

	light->gpio = devm_gpiod_get_optional(dev, "backlight", light->lit ?
					      GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios: cannot get the pin\n");
	if (!light->gpio || light->dimmer)
		return 0;

	device = devm_backlight_device_register(dev, dev_name(dev), dev, lcd,
						&backlight_ops, &properties);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device),
				     "cannot register the backlight\n");
	light->own = device;
	return 0;
}
