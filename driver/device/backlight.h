/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_BACKLIGHT_H
#define GPIOLCD_BACKLIGHT_H

#include <linux/types.h>

struct backlight_device;
struct gpio_desc;
struct gpiolcd;

/* Any of the three devices may be missing. */
struct lcd_backlight {
	struct gpio_desc *gpio;
	struct backlight_device *own;		/* ours, for the GPIO */
	struct backlight_device *dimmer;	/* from the backlight property */

	bool on;		/* as last asked for */
	bool lit;		/* with flash and blanking applied */
	int brightness;		/* the dimmer's, when it is lit */
};

int lcd_backlight_init(struct gpiolcd *lcd);
bool lcd_backlight_follow(struct lcd_backlight *light);
void lcd_backlight_set(struct lcd_backlight *light, bool lit);
void lcd_backlight_restore(struct lcd_backlight *light);
bool lcd_backlight_is_lit(const struct lcd_backlight *light);
int lcd_backlight_request(struct gpiolcd *lcd, bool on);

#endif
