// SPDX-License-Identifier: GPL-2.0-only
/* An RGB light: the three LEDs that the leds property names. */

#include <linux/leds.h>

#include "gpiolcd.h"
#include "light.h"

#define COLOURS	3

struct leds {
	struct lcd_lamp lamp;
	struct led_classdev *leds[COLOURS];
	unsigned int colour[COLOURS];	/* their brightness, when it is lit */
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

/* Always returns false, because a new brightness shows on an LED even while it is idle. */
static bool leds_adopt(struct lcd_lamp *lamp)
{
	struct leds *leds = to_leds(lamp);
	unsigned int i;

	if (leds_are_lit(lamp))
		for (i = 0; i < COLOURS; i++)
			leds->colour[i] = READ_ONCE(leds->leds[i]->brightness);
	return false;
}

static void leds_set(struct lcd_lamp *lamp, enum lcd_light_state state)
{
	struct leds *leds = to_leds(lamp);
	unsigned int i;

	for (i = 0; i < COLOURS; i++)
		led_set_brightness(leds->leds[i], state == LCD_LIGHT_ON ? leds->colour[i] : 0);
}

static const struct lcd_lamp_ops leds_ops = {
	.features = GPIOLCD_FEATURE_BACKLIGHT | GPIOLCD_FEATURE_COLOUR,
	.is_lit = leds_are_lit,
	.adopt = leds_adopt,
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
		leds->colour[i] = led->max_brightness;
	}
	leds->lamp.ops = &leds_ops;
	return &leds->lamp;
}
