// SPDX-License-Identifier: GPL-2.0-only
/*
 * A dimmer: the backlight device that the backlight property names.
 *
 * Switching it off sets its brightness to 0, so that writing another lights it
 * again. While it is only idle it is powered down instead, and keeps the user's
 * brightness for systemd to save and for the next probe to find.
 */

#include <linux/backlight.h>
#include <linux/minmax.h>

#include "compat.h"
#include "gpiolcd.h"
#include "light.h"

/* This exceeds the number of framebuffers, each of which may lower the use count by one. */
#define CLAIMED_USES	64

struct dimmer {
	struct lcd_lamp lamp;
	struct backlight_device *device;
};

static struct dimmer *to_dimmer(const struct lcd_lamp *lamp)
{
	return container_of(lamp, struct dimmer, lamp);
}

static bool dimmer_is_lit(const struct lcd_lamp *lamp)
{
	return backlight_get_brightness(to_dimmer(lamp)->device);
}

static void dimmer_get(const struct lcd_lamp *lamp, u32 *level)
{
	*level = READ_ONCE(to_dimmer(lamp)->device->props.brightness);
}

/* Avoid backlight_device_set_brightness(), which would let any writer flood udev with events. */
static void dimmer_set(struct lcd_lamp *lamp, enum lcd_light_state state, const u32 *level)
{
	struct backlight_device *device = to_dimmer(lamp)->device;

	mutex_lock(&device->ops_lock);
	device->props.brightness = state == LCD_LIGHT_OFF ? 0 : *level;
	if (state == LCD_LIGHT_IDLE) {
		/* Unlike backlight_disable(), this is undone by writing bl_power. */
		device->props.power = BACKLIGHT_POWER_OFF;
		backlight_update_status(device);
	} else {
		backlight_enable(device);
	}
	mutex_unlock(&device->ops_lock);
}

static const struct lcd_lamp_ops dimmer_ops = {
	.features = GPIOLCD_FEATURE_BACKLIGHT | GPIOLCD_FEATURE_DIMMING,
	.is_lit = dimmer_is_lit,
	.get = dimmer_get,
	.set = dimmer_set,
};

static void add_uses(struct backlight_device *device, int uses)
{
	mutex_lock(&device->ops_lock);
	device->use_count = max(device->use_count + uses, 0);
	mutex_unlock(&device->ops_lock);
}

static void release_claim(void *device)
{
	add_uses(device, -CLAIMED_USES);
}

/*
 * The backlight core blanks a device when its use count falls to 0, and counts every
 * framebuffer as a user. It has no call to claim a device, so raise the count.
 */
void lcd_backlight_claim(struct backlight_device *device)
{
	add_uses(device, CLAIMED_USES);
}

struct lcd_lamp *lcd_dimmer_create(struct device *dev)
{
	struct backlight_device *device = devm_of_find_backlight(dev);
	struct dimmer *dimmer;
	int err;

	if (!device)
		return NULL;
	if (IS_ERR(device))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(device),
					     "backlight: cannot get the device\n"));
	dimmer = devm_kzalloc(dev, sizeof(*dimmer), GFP_KERNEL);
	if (!dimmer)
		return ERR_PTR(-ENOMEM);

	dimmer->lamp.ops = &dimmer_ops;
	dimmer->device = device;
	*dimmer->lamp.limits = device->props.max_brightness;
	lcd_backlight_claim(device);
	err = devm_add_action_or_reset(dev, release_claim, device);
	if (!err)
		err = lcd_lamp_link(dev, &device->dev, "dimmer");
	return err ? ERR_PTR(err) : &dimmer->lamp;
}
