// SPDX-License-Identifier: GPL-2.0-only
/* An RGB light: the three LEDs that the leds property names. */

#include <linux/leds.h>

#include "gpiolcd.h"
#include "light.h"

#define COLOURS	3

struct leds {
	struct lcd_lamp lamp;
	struct led_classdev *leds[COLOURS];
};

static struct leds *to_leds(const struct lcd_lamp *lamp)
{
	return container_of(lamp, struct leds, lamp);
}

static bool leds_are_lit(const struct lcd_lamp *lamp)
{
	unsigned int i;

	for (i = 0; i < COLOURS; i++)
		if (READ_ONCE(to_leds(lamp)->leds[i]->brightness))
			return true;
	return false;
}

static void leds_get(const struct lcd_lamp *lamp, u32 *levels)
{
	unsigned int i;

	for (i = 0; i < COLOURS; i++)
		levels[i] = READ_ONCE(to_leds(lamp)->leds[i]->brightness);
}

static void leds_set(struct lcd_lamp *lamp, enum lcd_light_state state, const u32 *levels)
{
	unsigned int i;

	for (i = 0; i < COLOURS; i++)
		led_set_brightness(to_leds(lamp)->leds[i], state == LCD_LIGHT_ON ? levels[i] : 0);
}

static const struct lcd_lamp_ops leds_ops = {
	.features = GPIOLCD_FEATURE_BACKLIGHT | GPIOLCD_FEATURE_COLOUR,
	.is_lit = leds_are_lit,
	.get = leds_get,
	.set = leds_set,
};

struct lcd_lamp *lcd_leds_create(struct device *dev)
{
	static const char *const names[COLOURS] = { "red", "green", "blue" };
	struct leds *leds = devm_kzalloc(dev, sizeof(*leds), GFP_KERNEL);
	unsigned int i;
	int err;

	if (!leds)
		return ERR_PTR(-ENOMEM);
	for (i = 0; i < COLOURS; i++) {
		struct led_classdev *led = devm_of_led_get(dev, i);

		if (IS_ERR_OR_NULL(led))
			return ERR_PTR(dev_err_probe(dev, led ? PTR_ERR(led) : -ENOENT,
						     "leds: cannot get the %s one\n", names[i]));
		err = lcd_lamp_link(dev, led->dev, names[i]);
		if (err)
			return ERR_PTR(err);
		leds->leds[i] = led;
		leds->lamp.limits[i] = led->max_brightness;
	}
	leds->lamp.ops = &leds_ops;
	return &leds->lamp;
}
