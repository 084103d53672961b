// SPDX-License-Identifier: GPL-2.0-only
/* The device-tree node, apart from its pins. Each error names its property. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "description.h"
#include "device.h"
#include "settings.h"

struct source {
	struct device *dev;		/* for the log */
	struct fwnode_handle *node;
};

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

static int read_name(const struct source *from, const struct lcd_setting *setting,
		     u32 *value)
{
	const char *name = "";
	int index;

	fwnode_property_read_string(from->node, setting->property, &name);
	index = match_string(setting->names, setting->max + 1, name);
	if (index < 0)
		return dev_err_probe(from->dev, -EINVAL, "%s: \"%s\" is unknown\n",
				     setting->property, name);
	*value = index;
	return 0;
}

static int read_required(const struct source *from, const struct lcd_setting *setting,
			 u32 *value)
{
	if (setting->names)
		return read_name(from, setting, value);
	if (fwnode_property_read_u32(from->node, setting->property, value))
		return dev_err_probe(from->dev, -EINVAL, "%s: needs a number\n",
				     setting->property);
	if (!lcd_setting_allows(setting, *value))
		return dev_err_probe(from->dev, -EINVAL, "%s: %u is not from %u to %u\n",
				     setting->property, *value, setting->min,
				     setting->max);
	return 0;
}

static int read_optional(const struct source *from, const struct lcd_setting *setting,
			 u32 *value)
{
	if (!setting->property || !fwnode_property_present(from->node, setting->property))
		return 0;
	if (setting->is_flag) {
		*value = true;
		return 0;
	}
	return read_required(from, setting, value);
}

static int read_size(const struct source *from, struct lcd_geometry *geometry)
{
	struct lcd_setting limits = {
		.property = "display-height-chars",
		.min = 1,
		.max = LCD_MAX_ROWS,
	};
	int err;

	err = read_required(from, &limits, &geometry->rows);
	if (err)
		return err;
	if (geometry->chips == 2 && geometry->rows <= 2)
		return dev_err_probe(from->dev, -EINVAL,
				     "enable-gpios: a second pin needs display-height-chars of 3 or 4\n");

	limits.property = "display-width-chars";
	limits.max = lcd_max_columns(geometry->rows, geometry->chips);
	err = read_required(from, &limits, &geometry->columns);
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
	return read_optional(from, &limits, &geometry->buffer_width);
}

static int read_geometry(const struct source *from, struct lcd_geometry *geometry,
			 bool split_16x1)
{
	int err = read_size(from, geometry);

	if (err)
		return err;

	geometry->tall = fwnode_property_present(from->node, "font-5x10");
	if (geometry->tall && geometry->rows > 1)
		return dev_err_probe(from->dev, -EINVAL,
				     "font-5x10: needs display-height-chars of 1\n");

	/* A split row needs two-line mode, in which the controller has no tall font. */
	geometry->split = split_16x1 && geometry->columns == 16 &&
			  geometry->rows == 1 && !geometry->tall &&
			  !fwnode_property_present(from->node, "linear-addressing");
	lcd_geometry_map(geometry);
	return 0;
}

void lcd_check_rom(struct gpiolcd *lcd, enum gpiolcd_rom rom)
{
	if (lcd->panel.controller.type == GPIOLCD_CONTROLLER_WS0010 && rom == GPIOLCD_ROM_A02)
		lcd_warn(lcd, "character-rom: a WS0010 has no table like a02; use western\n");
}

static int read_all(const struct source *from, struct lcd_binding *binding,
		    const struct lcd_defaults *defaults)
{
	struct lcd_settings *settings = &binding->settings;
	u32 number, type = GPIOLCD_CONTROLLER_HD44780;
	const struct lcd_setting *setting;
	int err;

	binding->geometry.chips = binding->wiring.chips;
	err = read_geometry(from, &binding->geometry, defaults->split_16x1);
	if (err)
		return err;

	binding->read_back = fwnode_property_present(from->node, "read-back");
	if (binding->read_back && !binding->wiring.has_rw)
		return dev_err_probe(from->dev, -EINVAL, "read-back: needs rw-gpios or rw-ports\n");

	err = read_optional(from, &controller_property, &type);
	if (err)
		return err;
	binding->controller = type;

	if (!fwnode_property_read_u32(from->node, "device-number", &number) ||
	    !device_property_read_u32(from->dev, "device-number", &number))
		binding->wanted_number = number;
	else
		binding->wanted_number = lcd_alias_number(from->dev);

	*settings = *defaults->settings;
	settings->execution_time_us = lcd_default_execution_us(type);
	for (setting = lcd_setting_table; setting->max && !err; setting++)
		err = read_optional(from, setting, lcd_setting_in(setting, settings));
	return err;
}

int lcd_read_properties(struct lcd_binding *binding, const struct lcd_defaults *defaults,
			const char *text)
{
	struct source from = { binding->dev, dev_fwnode(binding->dev) };
	struct lcd_description *description;
	int err;

	if (!text)
		return read_all(&from, binding, defaults);

	description = lcd_description_parse(from.dev, text);
	if (IS_ERR(description))
		return PTR_ERR(description);
	from.node = fwnode_create_software_node(description->properties, NULL);
	kfree(description);
	if (IS_ERR(from.node))
		return PTR_ERR(from.node);
	err = read_all(&from, binding, defaults);
	fwnode_remove_software_node(from.node);
	return err;
}
