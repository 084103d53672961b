// SPDX-License-Identifier: GPL-2.0-only
/* The light's pin as a device in /sys/class/backlight. */

#include <linux/backlight.h>

#include "device.h"

/* Unlike backlight_is_blank(), this ignores whether a framebuffer is blanked. */
static bool is_on(const struct backlight_device *device)
{
	return !READ_ONCE(device->props.power) && READ_ONCE(device->props.brightness);
}

/*
 * Write the properties directly. The backlight core's functions take locks that a caller
 * of update_status() holds while it waits for the updater.
 */
void lcd_backlight_mirror(struct gpiolcd *lcd, bool lit)
{
	lockdep_assert_held(&lcd->lock);
	if (lcd->backlight && is_on(lcd->backlight) != lit) {
		WRITE_ONCE(lcd->backlight->props.power, 0);
		WRITE_ONCE(lcd->backlight->props.brightness, lit);
	}
}

static int update_status(struct backlight_device *device)
{
	return lcd_request_light(bl_get_data(device), is_on(device));
}

static int get_brightness(struct backlight_device *device)
{
	return lcd_is_lit(bl_get_data(device));
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_status,
	.get_brightness = get_brightness,
};

/* Returns the one before. */
static struct backlight_device *set_device(struct gpiolcd *lcd, struct backlight_device *device)
{
	mutex_lock(&lcd->lock);
	swap(lcd->backlight, device);
	lcd_backlight_mirror(lcd, lcd->light.state == LCD_LIGHT_ON);
	mutex_unlock(&lcd->lock);
	return device;
}

int lcd_backlight_register(struct gpiolcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
	};
	struct device *dev = lcd->binding->dev;
	struct backlight_device *device;

	if (!lcd->binding->wiring.has_light || lcd->light.features & GPIOLCD_FEATURE_DIMMING) {
		lcd_backlight_unregister(lcd);
		return 0;
	}
	/* The name is taken if this display is back, or if it stands in for one that is away. */
	device = backlight_device_get_by_name(dev_name(dev));
	if (device) {
		put_device(&device->dev);
		return 0;
	}

	lcd_backlight_unregister(lcd);
	device = backlight_device_register(dev_name(dev), dev, lcd, &backlight_ops, &properties);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot register the backlight\n");
	lcd_backlight_claim(device);
	set_device(lcd, device);
	return 0;
}

void lcd_backlight_unregister(struct gpiolcd *lcd)
{
	backlight_device_unregister(set_device(lcd, NULL));
}
