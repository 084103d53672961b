// SPDX-License-Identifier: GPL-2.0-only
/* Gives a display its name, such as /dev/lcd1, and keeps that while it is unbound. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "device.h"

#define OVERLAY_NUMBERS	8

static DEFINE_IDA(numbers);
static LIST_HEAD(away_displays);
static DEFINE_MUTEX(away_lock);

/* The result holds no reference, so it may only be compared with other pointers. */
static struct device_node *alias_target(int number)
{
	struct device_node *node;
	char alias[16];

	snprintf(alias, sizeof(alias), "lcd%d", number);
	node = of_find_node_by_path(alias);
	of_node_put(node);
	return node;
}

int lcd_alias_number(struct device *dev)
{
	int number;

	/* of_alias_get_id() does not know the aliases that came after boot. */
	for (number = 0; dev_of_node(dev) && number < OVERLAY_NUMBERS; number++)
		if (alias_target(number) == dev_of_node(dev))
			return number;
	return of_alias_get_id(dev_of_node(dev), "lcd");
}

/* Whether a display that may not have been probed yet asks for @number. */
static bool is_reserved(int number)
{
	struct device_node *node;
	bool reserved = alias_target(number);
	u32 wanted;

	for_each_node_with_property(node, "device-number")
		reserved |= of_device_is_available(node) &&
			    of_find_property(node, "display-width-chars", NULL) &&
			    !of_property_read_u32(node, "device-number", &wanted) &&
			    wanted == number;
	return reserved;
}

/* The lowest free number from @first on that is not reserved. */
static int take_free_number(int first)
{
	for (;;) {
		int number = ida_alloc_min(&numbers, first, GFP_KERNEL);

		if (number < 0 || !is_reserved(number))
			return number;
		ida_free(&numbers, number);
		first = number + 1;
	}
}

/* @number may be a negative error from allocating it, which is passed on. */
static int register_as(struct gpiolcd *lcd, int number)
{
	int err;

	if (number < 0)
		return number;

	lcd->number = number;
	if (number)
		snprintf(lcd->name, sizeof(lcd->name), "lcd%d", number);
	else
		strscpy(lcd->name, "lcd", sizeof(lcd->name));
	lcd->misc = (struct miscdevice) {
		.minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &lcd_fops,
		.parent = lcd->binding->dev,
		.groups = lcd_groups,
	};

	err = misc_register(&lcd->misc);
	if (err) {
		lcd->misc.this_device = NULL;
		ida_free(&numbers, number);
	}
	return err;
}

int lcd_node_register(struct gpiolcd *lcd)
{
	struct device *dev = lcd->binding->dev;
	int err, own = lcd->wanted_number;

	err = register_as(lcd, own < 0 ? take_free_number(0) :
			  ida_alloc_range(&numbers, own, own, GFP_KERNEL));
	if (err == -ENOSPC && dev_of_node(dev)) {
		dev_warn(dev, "device-number: %d is taken; using the next free one\n", own);
		err = register_as(lcd, take_free_number(0));
	}
	/* Another driver, most likely mainline's, has /dev/lcd. */
	if (err == -EBUSY && !lcd->number)
		err = register_as(lcd, take_free_number(1));
	if (err)
		return dev_err_probe(dev, err, "cannot register the device\n");

	/* Pairs with lcd_notify_state(). */
	smp_store_release(&lcd->state_node,
			  sysfs_get_dirent(lcd->misc.this_device->kobj.sd, "state"));
	return 0;
}

void lcd_remove(struct gpiolcd *lcd)
{
	/*
	 * misc_deregister() keeps every misc device from being opened while it waits for
	 * our attributes. So first release the writes to them that wait for a stuck bus.
	 */
	lcd_set_phase(lcd, LCD_REMOVED);
	if (lcd->misc.this_device) {
		misc_deregister(&lcd->misc);
		ida_free(&numbers, lcd->number);
	}
	lcd_backlight_unregister(lcd);
	lcd_put(lcd);
}

void lcd_away_add(struct gpiolcd *lcd)
{
	mutex_lock(&away_lock);
	list_add(&lcd->away_link, &away_displays);
	mutex_unlock(&away_lock);
}

/* The device that it has left stands in for it if that asks for another number now. */
static bool is_for(const struct lcd_binding *binding, const struct gpiolcd *lcd)
{
	return binding->wanted_number == lcd->number ||
	       (binding->wanted_number == lcd->wanted_number &&
		!strcmp(dev_name(binding->dev), lcd->device_name));
}

struct gpiolcd *lcd_away_take(const struct lcd_binding *binding)
{
	struct gpiolcd *lcd, *found = NULL;

	mutex_lock(&away_lock);
	list_for_each_entry(lcd, &away_displays, away_link)
		if (is_for(binding, lcd))
			found = lcd;
	if (found)
		list_del(&found->away_link);
	mutex_unlock(&away_lock);
	return found;
}

char *lcd_away_description(struct device *dev)
{
	struct gpiolcd *lcd;
	char *text = NULL;

	mutex_lock(&away_lock);
	list_for_each_entry(lcd, &away_displays, away_link) {
		mutex_lock(&lcd->lock);
		if (!text && lcd->description && !strcmp(dev_name(dev), lcd->device_name))
			text = kstrdup(lcd->description, GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
		mutex_unlock(&lcd->lock);
	}
	mutex_unlock(&away_lock);
	return text;
}

/* No probe can run by now, and no file is open. */
void lcd_away_remove_all(void)
{
	struct gpiolcd *lcd, *next;

	list_for_each_entry_safe(lcd, next, &away_displays, away_link)
		lcd_remove(lcd);
}
