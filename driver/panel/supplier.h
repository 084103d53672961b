/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SUPPLIER_H
#define GPIOLCD_SUPPLIER_H

struct device;

/*
 * Has @dev, which must be probing, unbound before the driver behind @supplier
 * is. Returns -EPROBE_DEFER if that is just leaving.
 */
int lcd_depend_on(struct device *dev, struct device *supplier);

#endif
