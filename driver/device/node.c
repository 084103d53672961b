// SPDX-License-Identifier: GPL-2.0-only
/* Gives a display its name: /dev/lcd, /dev/lcd1 and so on. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "device.h"

#define OVERLAY_NUMBERS	8

static DEFINE_IDA(numbers);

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

/* Returns the number that the display asks for, or a negative value if it has no wish. */
static int own_number(struct device *dev)
{
	u32 number;

	if (!device_property_read_u32(dev, "device-number", &number))
		return number;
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
		.parent = lcd->dev,
		.groups = lcd_groups,
	};

	err = misc_register(&lcd->misc);
	if (err)
		ida_free(&numbers, number);
	return err;
}

static void unregister(void *data)
{
	struct gpiolcd *lcd = data;

	/*
	 * misc_deregister() keeps every misc device from being opened while it waits for
	 * our attributes. So first release the writes to them that wait for a stuck bus.
	 */
	lcd_set_phase(lcd, LCD_REMOVED);
	misc_deregister(&lcd->misc);
	ida_free(&numbers, lcd->number);
}

int lcd_node_register(struct gpiolcd *lcd)
{
	int own = own_number(lcd->dev);
	int err;

	err = register_as(lcd, own < 0 ? take_free_number(0) :
			  ida_alloc_range(&numbers, own, own, GFP_KERNEL));
	if (err == -ENOSPC && dev_of_node(lcd->dev)) {
		dev_warn(lcd->dev, "device-number: %d is taken; using the next free one\n", own);
		err = register_as(lcd, take_free_number(0));
	}
	/* Another driver, most likely mainline's, has /dev/lcd. */
	if (err == -EBUSY && !lcd->number)
		err = register_as(lcd, take_free_number(1));
	if (err)
		return dev_err_probe(lcd->dev, err, "cannot register the device\n");

	/* Pairs with report() in updater.c. */
	smp_store_release(&lcd->state_node,
			  sysfs_get_dirent(lcd->misc.this_device->kobj.sd, "state"));
	return devm_add_action_or_reset(lcd->dev, unregister, lcd);
}
