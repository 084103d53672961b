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
	struct gpiolcd *lcd = bl_get_data(device);

	return lcd_light_is_lit(&lcd->light);
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_status,
	.get_brightness = get_brightness,
};

int lcd_backlight_register(struct gpiolcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
	};
	struct backlight_device *device;
	struct device *dev = lcd->dev;

	if (!lcd->panel.controller.wiring.has_light ||
	    lcd_light_features(&lcd->light) & GPIOLCD_FEATURE_DIMMING)
		return 0;

	device = devm_backlight_device_register(dev, dev_name(dev), dev, lcd,
						&backlight_ops, &properties);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device),
				     "cannot register the backlight\n");
	lcd->backlight = device;
	return lcd_backlight_claim(dev, device);
}
