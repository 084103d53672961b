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
 * away_lock          In node.c: the list of unbound displays.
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
 * bus_lock. The updater's timer only queues the work. A member marked [both]
 * is changed under both locks, so either one is enough to read it.
 *
 * A display is away while a file has paused it, and while it has no binding.
 * The updater then runs as always, but leaves the bus and the lamp alone.
 *
 * Open files keep the structure alive. Once the display is removed, lcd_lock()
 * fails.
 */
#ifndef GPIOLCD_DEVICE_H
#define GPIOLCD_DEVICE_H

#include <linux/hrtimer.h>
#include <linux/input.h>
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

/* Its members are wake.c's. */
struct lcd_listener {
	struct input_handler handler;
	struct device_node *keys;	/* of wake-keys, or NULL */
	struct work_struct work;	/* on_event() must not sleep, so this takes the lock */

	struct mutex lock;		/* for the next two */
	struct input_handle *handle;	/* while the device of wake-keys exists */
	bool is_open;			/* the core zeroes handle->open before it disconnects */
};

/* What one probe has got and read. It lasts until the device is unbound, and is constant. */
struct lcd_binding {
	struct device *dev;
	struct gpiolcd *lcd;
	struct lcd_bus *bus;
	struct lcd_wiring wiring;
	struct lcd_lamp *lamp;		/* or NULL */
	struct notifier_block reboot;

	struct lcd_geometry geometry;
	enum gpiolcd_controller controller;
	bool read_back;
	struct lcd_settings settings;	/* for a new display; one that returns keeps its own */
	int wanted_number;		/* negative if it has no wish */
};

struct gpiolcd {
	struct kref ref;
	struct lcd_binding *binding;		/* [both] or NULL */
	struct lcd_listener listener;
	struct backlight_device *backlight;	/* [lock] of the light's pin, or NULL */

	/* These are those of the last binding. */
	struct lcd_geometry geometry;		/* [both] */
	const char *device_name;		/* [both] */
	const char *wiring_text;		/* [both] see wiring.c */

	int wanted_number;			/* that of its first binding */
	const char *description;		/* [lock] or NULL; see sysfs.c */
	struct list_head away_link;		/* [away_lock] while it is unbound */
	bool returning;				/* a probe has not finished adopting it */

	struct miscdevice misc;
	int number;
	char name[16];
	atomic_t writers;
	bool showing_boot_message;		/* used only by open() */

	struct mutex lock;			/* see above */
	struct lcd_screen screen;		/* [lock] */
	struct lcd_view view;			/* [lock] valid until the lock is dropped */
	enum lcd_phase phase;			/* [lock] */
	unsigned int resizes;			/* [lock] a file works until this changes */
	u32 wanted_levels[LCD_MAX_LEVELS];	/* [lock] goes with LCD_REQUEST_LEVELS */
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
	const struct file *paused_by;		/* [both] see GPIOLCD_PAUSE */
	struct pid *pauser;			/* [both] the process that has paused it */
	bool lent;				/* [bus] the pause is a GPIOLCD_LEND */
	struct lcd_schedule schedule;		/* [bus] */
	struct lcd_charset charset;		/* [bus] */
	struct lcd_panel panel;			/* [bus] its wiring and type are [both] */
	struct lcd_light light;			/* [bus] its lamp and limits are [both] */
};

/* @dev is the device in /sys/class/misc. */
static inline struct gpiolcd *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct gpiolcd, misc);
}

static inline bool lcd_is_away(const struct gpiolcd *lcd)
{
	return READ_ONCE(lcd->paused_by) || !READ_ONCE(lcd->binding);
}

/* As dev_warn_ratelimited(), but also for a display that is unbound. Needs either lock. */
#define lcd_warn(lcd, format, ...) \
	pr_warn_ratelimited(KBUILD_MODNAME " %s: " format, (lcd)->device_name, ##__VA_ARGS__)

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
	const struct lcd_settings *settings;
	bool split_16x1;
	unsigned int light_request;
};

/*
 * properties.c: fills in the rest of a binding that has its bus. The properties are those
 * of the description @text, or if that is NULL those of the device.
 */
int lcd_read_properties(struct lcd_binding *binding, const struct lcd_defaults *defaults,
			const char *text);
/* Warns if the controller will show wrong characters with @rom. */
void lcd_check_rom(struct gpiolcd *lcd, enum gpiolcd_rom rom);

/* wiring.c: the text of the attribute wiring, which the caller frees; or NULL. */
char *lcd_describe_wiring(struct device *dev);

/* binding.c */
/* Gives the display its hardware. After a failure, nothing has changed. */
int lcd_bind(struct gpiolcd *lcd, struct lcd_binding *binding);
/* Takes the hardware from a display that is lent, and removes any other. */
void lcd_unbind(void *lcd);

/* updater.c */
int lcd_workqueue_create(void);
void lcd_workqueue_destroy(void);
void lcd_updater_init(struct gpiolcd *lcd);
/* Drops lcd->lock after an edit, which the panel will then show. */
void lcd_commit(struct gpiolcd *lcd);
/* Wakes those who poll the attribute state. */
void lcd_notify_state(struct gpiolcd *lcd);
/* On leaving LCD_RUNNING, sends all edits and then lets go of the bus. */
void lcd_set_phase(struct gpiolcd *lcd, enum lcd_phase phase);

/* access.c */
/* Drops a reference. The last one frees the display. */
void lcd_put(struct gpiolcd *lcd);
/* Waits until the updater has handled every edit so far, or for a fatal signal. */
int lcd_wait(struct gpiolcd *lcd);
/* Starts a pass of the updater, with these LCD_REQUEST_ bits. Does nothing after removal. */
void lcd_request(struct gpiolcd *lcd, unsigned int requests);
/* As lcd_wait(), but returns -EIO if the bus is there and fails at a fresh attempt. */
int lcd_sync(struct gpiolcd *lcd);
/* Whether the light is on right now. */
bool lcd_is_lit(struct gpiolcd *lcd);
/* Switches the light and waits for it. Unlike the escapes, this ends a flash. */
int lcd_request_light(struct gpiolcd *lcd, bool on);
/* Takes bus_lock from the updater, once the panel is up to date. */
int lcd_bus_claim(struct gpiolcd *lcd);
/* Releases bus_lock. The updater then restores whatever the caller has changed. */
void lcd_bus_release(struct gpiolcd *lcd);
/* Keeps the updater off the bus until lcd_unpause() is called for @file. */
int lcd_pause(struct gpiolcd *lcd, const struct file *file, bool lend);
/* Does nothing unless @file has paused the display. */
void lcd_unpause(struct gpiolcd *lcd, const struct file *file);

/* backlight.c: does nothing if there is no pin, or a dimmer has a class device. */
int lcd_backlight_register(struct gpiolcd *lcd);
void lcd_backlight_unregister(struct gpiolcd *lcd);
/* Makes the class device show what the updater has done to the pin. */
void lcd_backlight_mirror(struct gpiolcd *lcd, bool lit);

/* backpack.c: the bus of the display @dev, or NULL if that is not on a backpack. */
struct lcd_bus *lcd_backpack_bus_of(struct device *dev, struct lcd_wiring *wiring);
/* Sets *@client to NULL if @dev is on no backpack. Otherwise takes a reference. */
int lcd_backpack_find(struct device *dev, struct i2c_client **client);
extern struct i2c_driver lcd_backpack_driver;

/* buttons.c */
extern struct platform_driver lcd_buttons_driver;

/* wake.c */
void lcd_wake_init(struct gpiolcd *lcd);
/* Listens for as long as @dev is bound. The display must have its name. */
int lcd_wake_listen(struct gpiolcd *lcd, struct device *dev);
/* Opens the device of wake-keys if a screen saver is set, and closes it if none is. */
void lcd_wake_update(struct gpiolcd *lcd);

/* node.c */
/* The number that the aliases give @dev, or a negative value. */
int lcd_alias_number(struct device *dev);
/* Makes the display appear in /dev and /sys/class/misc. */
int lcd_node_register(struct gpiolcd *lcd);
/* Ends the display, and drops the reference that it was created with. */
void lcd_remove(struct gpiolcd *lcd);
/* Puts an unbound display on the list of those that wait for a device. */
void lcd_away_add(struct gpiolcd *lcd);
/* Takes the display that @binding is for off that list, or returns NULL. */
struct gpiolcd *lcd_away_take(const struct lcd_binding *binding);
/* A copy of the description of the display that @dev has left; or NULL, or an error. */
char *lcd_away_description(struct device *dev);
void lcd_away_remove_all(void);

/* file.c */
extern const struct file_operations lcd_fops;

/* sysfs.c */
extern const struct attribute_group *lcd_groups[];

#endif
