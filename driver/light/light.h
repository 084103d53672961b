/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_LIGHT_H
#define GPIOLCD_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct led_classdev;

#define LCD_COLOURS	3

enum lcd_glow {
	LCD_DARK,	/* the user has switched the light off */
	LCD_LIT,
	LCD_RESTING,	/* the driver has, for the screen saver, suspend or removal */
};

/* The light's state, and the devices that show it. Any of them may be missing. */
struct lcd_light {
	struct backlight_device *own;		/* from backlight.c, for the pin */
	struct backlight_device *dimmer;	/* from the backlight property */
	int brightness;				/* the dimmer's, when it is lit */
	struct led_classdev *leds[LCD_COLOURS];	/* from the leds property */
	unsigned int colour[LCD_COLOURS];	/* their brightness, when it is lit */

	bool on;		/* as last asked for */
	enum lcd_glow glow;	/* with flash and blanking applied */
};

int lcd_light_init(struct lcd_light *light, struct device *dev);
/* Keeps framebuffers from blanking @device for as long as @dev is bound. */
int lcd_light_shield(struct device *dev, struct backlight_device *device);

/* Adopts what a user wrote to a dimmer or LED. True if that switched the light. */
bool lcd_light_follow(struct lcd_light *light);
/* Makes dimmer, LEDs and our class device show @glow. The pin is the panel's. */
void lcd_light_set(struct lcd_light *light, enum lcd_glow glow);

/* These need no lock, and see a change that is not adopted yet. */
bool lcd_light_is_lit(const struct lcd_light *light);
/* The brightness that the dimmer has or will come back to; 0 without one. */
int lcd_light_dimmer_level(const struct lcd_light *light);
/* The brightness that @device has been asked for, or 0 if it is powered down. */
int lcd_light_level(const struct backlight_device *device);

#endif
