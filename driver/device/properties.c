// SPDX-License-Identifier: GPL-2.0-only
/* The device-tree node, apart from its pins. Each error names its property. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "device.h"
#include "settings.h"

#define MARQUEE_STEP_MS	300
#define MARQUEE_REST_MS	1000

static const char *const controller_names[] = {
	[GPIOLCD_CONTROLLER_HD44780] = "hd44780",
	[GPIOLCD_CONTROLLER_RW1063] = "rw1063",
	[GPIOLCD_CONTROLLER_WS0010] = "ws0010",
};

static const struct lcd_setting controller_property = {
	.property = "controller",
	.names = controller_names,
	.max = ARRAY_SIZE(controller_names) - 1,
};

static int read_name(struct device *dev, const struct lcd_setting *setting,
		     u32 *value)
{
	const char *name = "";
	int index;

	device_property_read_string(dev, setting->property, &name);
	index = match_string(setting->names, setting->max + 1, name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "%s: \"%s\" is unknown\n",
				     setting->property, name);
	*value = index;
	return 0;
}

static int read_required(struct device *dev, const struct lcd_setting *setting,
			 u32 *value)
{
	if (setting->names)
		return read_name(dev, setting, value);
	if (device_property_read_u32(dev, setting->property, value))
		return dev_err_probe(dev, -EINVAL, "%s: needs a number\n",
				     setting->property);
	if (!lcd_setting_allows(setting, *value))
		return dev_err_probe(dev, -EINVAL, "%s: %u is not from %u to %u\n",
				     setting->property, *value, setting->min,
				     setting->max);
	return 0;
}

static int read_optional(struct device *dev, const struct lcd_setting *setting,
			 u32 *value)
{
	if (!setting->property || !device_property_present(dev, setting->property))
		return 0;
	if (setting->is_flag) {
		*value = true;
		return 0;
	}
	return read_required(dev, setting, value);
}

static int read_size(struct device *dev, struct lcd_geometry *geometry)
{
	struct lcd_setting limits = {
		.property = "display-height-chars",
		.min = 1,
		.max = LCD_MAX_ROWS,
	};
	int err;

	err = read_required(dev, &limits, &geometry->rows);
	if (err)
		return err;
	if (geometry->chips == 2 && geometry->rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: a second pin needs display-height-chars of 3 or 4\n");

	limits.property = "display-width-chars";
	limits.max = lcd_max_columns(geometry->rows, geometry->chips);
	err = read_required(dev, &limits, &geometry->columns);
	if (err)
		return err;

	limits.property = "internal-buffer-width";
	if (geometry->rows > 2 * geometry->chips) {
		/* Two rows share a line, and must not overlap. */
		geometry->buffer_width = geometry->columns;
		limits.min = geometry->columns;
		limits.max = HD44780_LINE_SIZE - geometry->columns;
	} else {
		geometry->buffer_width = HD44780_LINE_SIZE;
		limits.max = HD44780_DDRAM_SIZE;
	}
	return read_optional(dev, &limits, &geometry->buffer_width);
}

static int read_geometry(struct gpiolcd *lcd, bool split_16x1)
{
	struct lcd_geometry *geometry = &lcd->geometry;
	struct device *dev = lcd->dev;
	int err;

	geometry->chips = lcd->panel.controller.wiring.chips;
	err = read_size(dev, geometry);
	if (err)
		return err;

	geometry->tall = device_property_present(dev, "font-5x10");
	if (geometry->tall && geometry->rows > 1)
		return dev_err_probe(dev, -EINVAL,
				     "font-5x10: needs display-height-chars of 1\n");

	/* A split row needs two-line mode, in which the controller has no tall font. */
	geometry->split = split_16x1 && geometry->columns == 16 &&
			  geometry->rows == 1 && !geometry->tall &&
			  !device_property_present(dev, "linear-addressing");
	lcd_geometry_map(geometry);
	return 0;
}

void lcd_check_rom(struct gpiolcd *lcd, enum gpiolcd_rom rom)
{
	if (lcd->panel.controller.type == GPIOLCD_CONTROLLER_WS0010 && rom == GPIOLCD_ROM_A02)
		dev_warn(lcd->dev, "character-rom: a WS0010 has no table like a02; use western\n");
}

int lcd_read_properties(struct gpiolcd *lcd, const struct lcd_defaults *defaults)
{
	struct lcd_settings settings = defaults->settings;
	u32 type = GPIOLCD_CONTROLLER_HD44780;
	struct lcd_panel *panel = &lcd->panel;
	const struct lcd_setting *setting;
	struct device *dev = lcd->dev;
	int err;

	err = read_geometry(lcd, defaults->split_16x1);
	if (err)
		return err;
	panel->planner.geometry = &lcd->geometry;

	panel->read_back = device_property_present(dev, "read-back");
	if (panel->read_back && !panel->controller.wiring.has_rw)
		return dev_err_probe(dev, -EINVAL, "read-back: needs rw-gpios or rw-ports\n");

	err = read_optional(dev, &controller_property, &type);
	if (err)
		return err;
	panel->controller.type = type;

	settings.execution_time_us = lcd_default_execution_us(type);
	settings.marquee_step_ms = MARQUEE_STEP_MS;
	settings.marquee_rest_ms = MARQUEE_REST_MS;
	settings.capitals = true;
	for (setting = lcd_setting_table; setting->max; setting++) {
		err = read_optional(dev, setting, lcd_setting_in(setting, &settings));
		if (err)
			return err;
	}

	lcd_screen_init(&lcd->screen, &lcd->geometry, &settings);
	lcd->screen.requests = defaults->light_request;
	lcd_check_rom(lcd, settings.character_rom);
	return 0;
}
