/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SUPPLIER_H
#define GPIOLCD_SUPPLIER_H

struct device;

/*
 * Makes sure that @dev is unbound before any driver behind @supplier is, and bound again
 * after it. Call this during the probe of @dev. Returns -EPROBE_DEFER if one of those
 * drivers is being unbound.
 */
int lcd_depend_on(struct device *dev, struct device *supplier);

#endif
