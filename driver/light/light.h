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

/* A dimmer has one level, and an RGB light three. */
#define LCD_MAX_LEVELS	3

/**
 * struct lcd_lamp_ops - a kind of lamp that another driver runs, and users can set
 * @features: Its GPIOLCD_FEATURE_*.
 * @is_lit: Whether it shines now.
 * @get: Stores the levels that it is set to now. A dimmer keeps its level while it is idle.
 * @set: Makes it show @state, with @levels when it is lit. Only this one may sleep.
 */
struct lcd_lamp_ops {
	u32 features;
	bool (*is_lit)(const struct lcd_lamp *lamp);
	void (*get)(const struct lcd_lamp *lamp, u32 *levels);
	void (*set)(struct lcd_lamp *lamp, enum lcd_light_state state, const u32 *levels);
};

/* The first member of each lamp's own state. */
struct lcd_lamp {
	const struct lcd_lamp_ops *ops;
	u32 limits[LCD_MAX_LEVELS];
};

/* A light on a plain pin has no lamp. Its pin is a line of the panel's bus. */
struct lcd_light {
	struct lcd_lamp *lamp;	/* or NULL, also while the display is unbound */
	u32 features;		/* these two are those of the last lamp */
	u32 limits[LCD_MAX_LEVELS];

	u32 levels[LCD_MAX_LEVELS];	/* when it is lit */
	bool on;		/* as last asked for */
	bool held;		/* on for a while, whatever @on says */
	enum lcd_light_state state;	/* with hold, flash and blanking applied */
	bool pending;		/* the lamp does not show @state and @levels yet */
};

/* The lamp that @dev's node names, or NULL. */
struct lcd_lamp *lcd_lamp_create(struct device *dev);
/* The levels stay if @lamp is like the last one. Otherwise they are taken from it. */
void lcd_light_connect(struct lcd_light *light, struct lcd_lamp *lamp);
/* Adopts what a user has done to the lamp. Returns whether that is a reason to wake. */
bool lcd_light_follow(struct lcd_light *light);
/* Changes the state. The lamp follows at the next lcd_light_show(). */
void lcd_light_set(struct lcd_light *light, enum lcd_light_state state);
void lcd_light_show(struct lcd_light *light);

/* These two see a change that is not adopted yet. The lamp must stay while they run. */
bool lcd_light_is_lit(const struct lcd_light *light);
/* Stores the levels that the light has, or will have when it is switched on. */
void lcd_light_levels(const struct lcd_light *light, u32 levels[LCD_MAX_LEVELS]);

/* The two kinds of lamp. */
struct lcd_lamp *lcd_dimmer_create(struct device *dev);
struct lcd_lamp *lcd_leds_create(struct device *dev);
/* Ties @dev to @device, and links to it in sysfs as @name. */
int lcd_lamp_link(struct device *dev, struct device *device, const char *name);

/* Keeps framebuffers from blanking @device. */
void lcd_backlight_claim(struct backlight_device *device);

#endif
