/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display. Writers edit a picture of the screen in memory, and a background
 * updater makes the panel match it:
 *
 *   write -> text/ (bytes to a picture) -> plan/ (a picture to instructions)
 *         -> panel/ (instructions to pins)
 *
 * text/ and plan/ are plain C without locks, and also build on the host.
 *
 * Locking, outermost first:
 *
 * lcd_file.lock      One open file's parser and buffers. The only lock held
 *                    while user memory is touched, so a page fault that never
 *                    ends stalls nobody else.
 * gpiolcd.bus_lock   The members marked [bus], and the pins. Held by the
 *                    updater for one pass, or by an ioctl that reads the bus.
 *                    A burst's timer acts for the holder, who waits for it.
 * gpiolcd.lock       The members marked [lock]. Never held across a sleep, a
 *                    GPIO call or more than one edit of LCD_EDIT_SIZE.
 *
 * The backlight core holds our class device's locks while it waits for the
 * updater, so the updater must never take those. A dimmer's locks nest inside
 * bus_lock. The updater's timer only queues the work. All other members are
 * constant after probe.
 *
 * Open files keep the structure alive. Once the display is removed, lcd_lock()
 * fails, and nothing may use @dev, the pins or the backlight devices.
 */
#ifndef GPIOLCD_DEVICE_H
#define GPIOLCD_DEVICE_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "light/light.h"
#include "panel/panel.h"
#include "plan/charset.h"
#include "schedule.h"

enum lcd_phase {
	LCD_RUNNING,
	LCD_SUSPENDED,	/* edits are kept, the updater does not run */
	LCD_REMOVED,
};

struct lcd_listener;

struct gpiolcd {
	struct kref ref;
	struct device *dev;
	struct lcd_geometry geometry;
	const char *shutdown_message;
	struct notifier_block reboot;
	struct lcd_listener *listener;		/* or NULL without CONFIG_INPUT */
	struct backlight_device *backlight;	/* of the light's pin, or NULL */

	struct miscdevice misc;
	int number;
	char name[16];
	atomic_t writers;
	bool showing_boot_message;		/* used only by open() */

	struct mutex lock;			/* see above */
	struct lcd_screen screen;		/* [lock] */
	struct lcd_view view;			/* [lock] valid until the lock is dropped */
	enum lcd_phase phase;			/* [lock] */
	struct kernfs_node *state_node;		/* set once, while the updater runs */

	/* Each of these has one writer at a time, and is read without a lock. */
	unsigned long edited;			/* counts commits */
	unsigned long shown;			/* the last one it has handled */
	enum lcd_state state;
	bool blanked;				/* for suspend */
	wait_queue_head_t progress;

	struct work_struct work;
	struct hrtimer timer;

	struct mutex bus_lock;			/* see above */
	const struct file *paused_by;		/* [bus] see GPIOLCD_PAUSE */
	struct lcd_schedule schedule;		/* [bus] */
	struct lcd_charset charset;		/* [bus] */
	struct lcd_panel panel;			/* [bus] */
	struct lcd_light light;			/* [bus] */
};

/* @dev is the device in /sys/class/misc. */
static inline struct gpiolcd *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct gpiolcd, misc);
}

/* Takes lcd->lock, or returns -ENODEV if the display is gone. */
static inline int lcd_lock(struct gpiolcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (lcd->phase != LCD_REMOVED)
		return 0;
	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

/* What differs between the two compatibles. */
struct lcd_defaults {
	struct lcd_settings settings;
	bool split_16x1;
	unsigned int light_request;
};

/* properties.c: sets up the screen and the panel, whose bus must be there. */
int lcd_read_properties(struct gpiolcd *lcd, const struct lcd_defaults *defaults);
/* Warns if the controller will show wrong characters with @rom. */
void lcd_check_rom(struct gpiolcd *lcd, enum gpiolcd_rom rom);

/* updater.c */
int lcd_workqueue_create(void);
void lcd_workqueue_destroy(void);
void lcd_updater_init(struct gpiolcd *lcd);
/* Drops lcd->lock after an edit, which the panel will then show. */
void lcd_commit(struct gpiolcd *lcd);
/* On leaving LCD_RUNNING, sends all edits and then lets go of the bus. */
void lcd_set_phase(struct gpiolcd *lcd, enum lcd_phase phase);

/* access.c */
/* Drops a reference. The last one frees the display. */
void lcd_put(struct gpiolcd *lcd);
/* Waits until the updater has handled every edit so far, or for a fatal signal. */
int lcd_wait(struct gpiolcd *lcd);
/* Starts a pass of the updater, with these LCD_REQUEST_ bits. Does nothing after removal. */
void lcd_request(struct gpiolcd *lcd, unsigned int requests);
/* As lcd_wait(), but returns -EIO if the bus fails even at a fresh attempt. */
int lcd_sync(struct gpiolcd *lcd);
/* Switches the light and waits for it. Unlike the escapes, this ends a flash. */
int lcd_request_light(struct gpiolcd *lcd, bool on);
/* Takes bus_lock from the updater, once the panel is up to date. */
int lcd_bus_claim(struct gpiolcd *lcd);
/* Releases bus_lock. The updater then restores whatever the caller has changed. */
void lcd_bus_release(struct gpiolcd *lcd);
/* Stops the updater until lcd_unpause() is called for @file. */
int lcd_pause(struct gpiolcd *lcd, const struct file *file);
/* Does nothing unless @file has paused the display. */
void lcd_unpause(struct gpiolcd *lcd, const struct file *file);

/* backlight.c: does nothing if there is no pin, or a dimmer has a class device. */
int lcd_backlight_register(struct gpiolcd *lcd);
/* Makes the class device show what the updater has done to the pin. */
void lcd_backlight_mirror(struct gpiolcd *lcd, bool lit);

/* backpack.c: the bus of the display @dev, or NULL if that is not on a backpack. */
struct lcd_bus *lcd_backpack_bus_of(struct device *dev, struct lcd_wiring *wiring);
extern struct i2c_driver lcd_backpack_driver;

/* buttons.c */
extern struct platform_driver lcd_buttons_driver;

/* wake.c */
int lcd_wake_listen(struct gpiolcd *lcd);
/* Opens the device of wake-keys if a screen saver is set, and closes it if none is. */
void lcd_wake_update(struct gpiolcd *lcd);

/* node.c: makes the display appear in /dev and /sys/class/misc. */
int lcd_node_register(struct gpiolcd *lcd);

/* file.c */
extern const struct file_operations lcd_fops;

/* sysfs.c */
extern const struct attribute_group *lcd_groups[];

#endif
