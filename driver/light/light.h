/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_LIGHT_H
#define GPIOLCD_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct lcd_lamp;

enum lcd_light_state {
	LCD_LIGHT_OFF,	/* switched off by the user */
	LCD_LIGHT_ON,
	LCD_LIGHT_IDLE,	/* dark only for the screen saver, suspend or removal */
};

/**
 * struct lcd_lamp_ops - a kind of lamp that another driver runs, and users can set
 * @features: Its GPIOLCD_FEATURE_*.
 * @is_lit: What it does now. Needs no lock.
 * @adopt: Remembers the level or colour that it has, to come back to. Returns
 *	whether a user has set a new one that cannot show while the lamp is idle.
 * @is_zeroed: Optional. Whether its level is 0, which an idle lamp does not show.
 * @set: Makes it show @state.
 * @level: Optional. The level that it has or will come back to. Needs no lock.
 * @dim: Optional. Sets a level, as a user does through the lamp's own driver. Needs no lock.
 */
struct lcd_lamp_ops {
	u32 features;
	bool (*is_lit)(const struct lcd_lamp *lamp);
	bool (*adopt)(struct lcd_lamp *lamp);
	bool (*is_zeroed)(const struct lcd_lamp *lamp);
	void (*set)(struct lcd_lamp *lamp, enum lcd_light_state state);
	int (*level)(const struct lcd_lamp *lamp);
	int (*dim)(struct lcd_lamp *lamp, unsigned int level);
};

/* The first member of each lamp's own state. */
struct lcd_lamp {
	const struct lcd_lamp_ops *ops;
};

/* A light on a plain pin has no lamp. Its pin is a line of the panel's bus. */
struct lcd_light {
	struct lcd_lamp *lamp;	/* or NULL */
	bool on;		/* as last asked for */
	bool held;		/* on for a while, whatever @on says */
	enum lcd_light_state state;	/* with hold, flash and blanking applied */
};

int lcd_light_init(struct lcd_light *light, struct device *dev);
/* Adopts what a user has done to the lamp. Returns whether that is a reason to wake. */
bool lcd_light_follow(struct lcd_light *light);
void lcd_light_set(struct lcd_light *light, enum lcd_light_state state);
/* Needs no lock, and sees a change that is not adopted yet. */
bool lcd_light_is_lit(const struct lcd_light *light);

static inline u32 lcd_light_features(const struct lcd_light *light)
{
	return light->lamp ? light->lamp->ops->features : 0;
}

/* These two create the lamp that @dev's node names. */
struct lcd_lamp *lcd_dimmer_create(struct device *dev);
struct lcd_lamp *lcd_leds_create(struct device *dev);
/* Ties @dev to @device, and links to it in sysfs as @name. */
int lcd_lamp_link(struct device *dev, struct device *device, const char *name);

/* Keeps framebuffers from blanking @device for as long as @dev is bound. */
int lcd_backlight_claim(struct device *dev, struct backlight_device *device);

#endif
