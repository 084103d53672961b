/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_LIGHT_H
#define GPIOLCD_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;

/* The light's state, and the devices that show it. Any of them may be missing. */
struct lcd_light {
	struct backlight_device *own;		/* from backlight.c, for the pin */
	struct backlight_device *dimmer;	/* from the backlight property */

	bool on;		/* as last asked for */
	bool lit;		/* with flash and blanking applied */
	int brightness;		/* the dimmer's, when it is lit */
};

int lcd_light_init(struct lcd_light *light, struct device *dev);
/* Adopts what a user wrote to the dimmer. Returns true if that switched it. */
bool lcd_light_follow(struct lcd_light *light);
/* Makes the dimmer and our class device agree with @lit. The pin is the panel's. */
void lcd_light_set(struct lcd_light *light, bool lit);
/* Needs no lock, and sees a change of the dimmer that is not adopted yet. */
bool lcd_light_is_lit(const struct lcd_light *light);
/* The brightness that @device has been asked for, or 0 if it is powered down. */
int lcd_light_level(const struct backlight_device *device);

#endif
