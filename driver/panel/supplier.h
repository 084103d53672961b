/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SUPPLIER_H
#define GPIOLCD_SUPPLIER_H

struct device;

/*
 * Has @dev, which must be probing, unbound before any driver behind @supplier is,
 * and bound again after it. Returns -EPROBE_DEFER if one is just leaving.
 */
int lcd_depend_on(struct device *dev, struct device *supplier);

#endif
