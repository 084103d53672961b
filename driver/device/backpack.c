// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C driver of a PCF8574 backpack. The display on it is still a platform
 * device: either a node whose backpack property names the chip, or a child that
 * is made from what a user writes to the chip's display attribute.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "description.h"
#include "device.h"
#include "panel/supplier.h"

/* More than a bus has, and a round number, so that a name shows the bus. */
#define ADDRESSES	100000

struct backpack {
	unsigned long in_use;		/* bit 0: some display runs on the chip */
	struct mutex lock;		/* for the next two */
	struct platform_device *child;
	char *text;			/* the description that @child was made from */
};

int lcd_backpack_find(struct device *dev, struct i2c_client **client)
{
	struct device_node *node = of_parse_phandle(dev_of_node(dev), "backpack", 0);

	if (node) {
		*client = of_find_i2c_device_by_node(node);
		of_node_put(node);
		return *client ? 0 : -EPROBE_DEFER;
	}
	*client = dev_of_node(dev) ? NULL : i2c_verify_client(dev->parent);
	if (*client)
		get_device(&(*client)->dev);
	return 0;
}

static void release(void *data)
{
	struct backpack *backpack = data;

	clear_bit(0, &backpack->in_use);
}

static int claim(struct device *dev, struct i2c_client *client)
{
	struct backpack *backpack;
	int err;

	if (READ_ONCE(client->dev.driver) != &lcd_backpack_driver.driver)
		return -EPROBE_DEFER;
	/* A child is removed by its parent, and needs no link. */
	err = dev->parent == &client->dev ? 0 : lcd_depend_on(dev, &client->dev);
	if (err)
		return err;

	backpack = i2c_get_clientdata(client);
	if (!backpack)
		return -EPROBE_DEFER;
	if (test_and_set_bit(0, &backpack->in_use))
		return -EBUSY;
	return devm_add_action_or_reset(dev, release, backpack);
}

struct lcd_bus *lcd_backpack_bus_of(struct device *dev, struct lcd_wiring *wiring)
{
	struct i2c_client *client;
	int err = lcd_backpack_find(dev, &client);

	if (!err && !client)
		return NULL;
	if (!err) {
		err = claim(dev, client);
		/*
		 * The reference can go, as the display is now unbound before the chip is
		 * removed.
		 */
		put_device(&client->dev);
	}
	if (err)
		return ERR_PTR(dev_err_probe(dev, err, "backpack: cannot get the chip\n"));
	return lcd_backpack_bus_create(dev, client, wiring);
}

static int add_child(struct device *dev, struct backpack *backpack, const char *text)
{
	struct lcd_description *description = lcd_description_parse(dev, text);
	const struct i2c_client *client = to_i2c_client(dev);
	struct platform_device_info info = {
		.parent = dev,
		.name = KBUILD_MODNAME,
		/* A display that is lent finds its chip again by this name. */
		.id = client->adapter->nr * ADDRESSES + client->addr,
	};
	struct platform_device *child;

	if (IS_ERR(description))
		return PTR_ERR(description);
	info.properties = description->properties;
	child = platform_device_register_full(&info);
	kfree(description);
	if (IS_ERR(child))
		return PTR_ERR(child);

	/* If the probe has failed, the log names the property. */
	if (!child->dev.driver) {
		platform_device_unregister(child);
		return -EINVAL;
	}
	backpack->child = child;
	backpack->text = devm_kstrdup(dev, text, GFP_KERNEL);
	return 0;
}

static ssize_t display_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct backpack *backpack = dev_get_drvdata(dev);
	int err;

	mutex_lock(&backpack->lock);
	if (backpack->child || test_bit(0, &backpack->in_use))
		err = -EBUSY;
	else if (i2c_smbus_read_byte(to_i2c_client(dev)) < 0)
		err = -ENXIO;	/* only a display from the device tree may wait for its chip */
	else
		err = add_child(dev, backpack, buf);
	mutex_unlock(&backpack->lock);
	return err ? err : count;
}

static ssize_t display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct backpack *backpack = dev_get_drvdata(dev);
	ssize_t size;

	mutex_lock(&backpack->lock);
	size = sysfs_emit(buf, "%s", backpack->text ? backpack->text : "");
	mutex_unlock(&backpack->lock);
	return size;
}
static DEVICE_ATTR_RW(display);

static struct attribute *backpack_attrs[] = {
	&dev_attr_display.attr,
	NULL
};
ATTRIBUTE_GROUPS(backpack);

static int backpack_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct backpack *backpack;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot send single bytes\n");

	if (device_property_present(dev, "display-width-chars"))
		dev_warn(dev, "the display needs a node of its own, with backpack = <&this-chip>\n");

	backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return -ENOMEM;
	mutex_init(&backpack->lock);
	i2c_set_clientdata(client, backpack);
	return 0;
}

/* The attribute is gone by now, so nobody else looks at the child. */
static void backpack_remove(struct i2c_client *client)
{
	struct backpack *backpack = i2c_get_clientdata(client);

	platform_device_unregister(backpack->child);
	mutex_destroy(&backpack->lock);
}

static const struct i2c_device_id backpack_ids[] = {
	{ "gpio-lcd-backpack" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, backpack_ids);

/* This needs no MODULE_DEVICE_TABLE, because the display's own node loads the module. */
static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "gpio-lcd-backpack" },
	{ }
};

struct i2c_driver lcd_backpack_driver = {
	.I2C_PROBE = backpack_probe,
	.remove = backpack_remove,
	.id_table = backpack_ids,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = backpack_of_match,
		.dev_groups = backpack_groups,
		/* The attribute must be there when new_device returns. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};
