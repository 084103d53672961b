// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ties a display to the devices that it uses. fw_devlink cannot be left to do
 * it: it drops the link to a supplier that comes late, as from an overlay, and
 * the array calls of Linux 6.1's gpiolib then dereference a removed chip.
 */

#include <linux/device.h>

#include "supplier.h"

int lcd_depend_on(struct device *dev, struct device *supplier)
{
	struct device_link *link;

	/* Link to the parents too, because the link to a chip is lost when its bus is removed. */
	for (; supplier; supplier = supplier->parent) {
		if (!supplier->driver)
			continue;
		link = device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
		if (!link)
			return dev_err_probe(dev, -EINVAL, "cannot link to %s\n",
					     dev_name(supplier));
		/* If fw_devlink has made the link for a child node, it is returned without this. */
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;
		if (READ_ONCE(link->status) == DL_STATE_SUPPLIER_UNBIND)
			return -EPROBE_DEFER;
	}
	return 0;
}
