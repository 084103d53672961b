// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text of the attribute wiring, which Documentation/sysfs.md describes. It is made at
 * the probe, so that it lasts while the display is away.
 */

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "device.h"

#define TEXT_SIZE	2048
#define PINS_PER_BANK	32
#define ACTIVE_LOW	1

struct text {
	size_t size;
	char bytes[TEXT_SIZE];
};

static __printf(2, 3) void add(struct text *text, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	text->size += vscnprintf(text->bytes + text->size, TEXT_SIZE - text->size, format, args);
	va_end(args);
}

static const struct group {
	const char *gpios, *ports;
	const char *lines[8];
} groups[] = {
	{ "rs-gpios", "rs-ports", { "rs" } },
	{ "rw-gpios", "rw-ports", { "rw" } },
	{ "enable-gpios", "enable-ports", { "en", "en2" } },
	{ "data-gpios", "data-ports", { "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7" } },
	{ "backlight-gpios", "backlight-ports", { "bl" } },
};

static void add_port(struct text *text, const char *line, u32 pin, bool low,
		     struct i2c_client *chip)
{
	add(text, "%s %u %s %s %s\n", line, pin, low ? "low" : "high", chip->name,
	    dev_name(&chip->dev));
}

/* Does nothing if @node is NULL, or has no such pin. */
static void add_gpio(struct text *text, const char *line, const struct device_node *node,
		     const char *property, int index)
{
	struct of_phandle_args gpio = {};
	struct i2c_client *chip;
	bool low;
	u32 pin;

	if (!node || of_parse_phandle_with_args_map(node, property, "gpio", index, &gpio))
		return;
	/* The flags come last. With three cells, as on Allwinner's chips, a bank is first. */
	pin = gpio.args_count == 3 ? gpio.args[0] * PINS_PER_BANK + gpio.args[1] : gpio.args[0];
	low = gpio.args_count > 1 && gpio.args[gpio.args_count - 1] & ACTIVE_LOW;
	chip = IS_ENABLED(CONFIG_I2C) ? of_find_i2c_device_by_node(gpio.np) : NULL;
	if (chip) {
		add_port(text, line, pin, low, chip);
		put_device(&chip->dev);
	} else {
		add(text, "%s %u %s gpio %pOF\n", line, pin, low ? "low" : "high", gpio.np);
	}
	of_node_put(gpio.np);
}

static void add_group(struct text *text, struct device *dev, const struct group *group,
		      struct i2c_client *backpack)
{
	bool low = !strcmp(*group->lines, "bl") &&
		   device_property_present(dev, "backlight-active-low");
	const char *const *lines = group->lines;
	u32 ports[ARRAY_SIZE(group->lines)];
	int i, count;

	if (backpack)
		count = device_property_count_u32(dev, group->ports);
	else
		count = of_count_phandle_with_args(dev_of_node(dev), group->gpios, "#gpio-cells");
	/* A 4-bit bus starts at DB4. */
	if (count == 4)
		lines += 4;
	if (backpack && (count <= 0 ||
			 device_property_read_u32_array(dev, group->ports, ports, count)))
		return;
	for (i = 0; i < min_t(int, count, ARRAY_SIZE(ports)) && lines[i]; i++) {
		if (backpack)
			add_port(text, lines[i], ports[i], low, backpack);
		else
			add_gpio(text, lines[i], dev_of_node(dev), group->gpios, i);
	}
}

static void add_lamp(struct text *text, const struct device_node *node)
{
	static const char *const colours[] = { "red", "green", "blue" };
	struct device_node *led, *dimmer = of_parse_phandle(node, "backlight", 0);
	struct device_node *pwm = of_parse_phandle(dimmer, "pwms", 0);
	unsigned int i;

	add_gpio(text, "pwm", pwm, "gpios", 0);
	of_node_put(pwm);
	of_node_put(dimmer);
	for (i = 0; i < ARRAY_SIZE(colours); i++) {
		led = of_parse_phandle(node, "leds", i);
		add_gpio(text, colours[i], led, "gpios", 0);
		of_node_put(led);
	}
}

static void add_keys(struct text *text, const struct device_node *node)
{
	struct device_node *key, *keys = of_parse_phandle(node, "wake-keys", 0);
	char line[16];
	u32 code;

	if (!keys)
		return;
	add(text, "wake-keys %pOF\n", keys);
	for_each_available_child_of_node(keys, key) {
		if (of_property_read_u32(key, "linux,code", &code))
			continue;
		snprintf(line, sizeof(line), "key%u", code);
		add_gpio(text, line, key, "gpios", 0);
	}
	of_node_put(keys);
}

char *lcd_describe_wiring(struct device *dev)
{
	struct text *text = kzalloc(sizeof(*text), GFP_KERNEL);
	struct i2c_client *backpack = NULL;
	unsigned int i;
	char *result;

	if (!text)
		return NULL;
	add(text, "device %s\n", dev_name(dev));
	if (IS_ENABLED(CONFIG_I2C))
		lcd_backpack_find(dev, &backpack);
	for (i = 0; i < ARRAY_SIZE(groups); i++)
		add_group(text, dev, &groups[i], backpack);
	if (backpack)
		put_device(&backpack->dev);
	add_lamp(text, dev_of_node(dev));
	add_keys(text, dev_of_node(dev));

	result = kstrdup(text->bytes, GFP_KERNEL);
	kfree(text);
	return result;
}
