/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_BACKPACK_H
#define GPIOLCD_BACKPACK_H

#include <linux/device.h>
#include <linux/err.h>

#include "panel/bus.h"

#if IS_ENABLED(CONFIG_I2C)

int lcd_backpack_driver_register(void);
void lcd_backpack_driver_unregister(void);
/* The bus of the display @dev, or NULL if that is not on a backpack. */
struct lcd_bus *lcd_backpack_bus_of(struct device *dev, struct lcd_wiring *wiring);

#else

static inline int lcd_backpack_driver_register(void)
{
	return 0;
}

static inline void lcd_backpack_driver_unregister(void)
{
}

static inline struct lcd_bus *lcd_backpack_bus_of(struct device *dev, struct lcd_wiring *wiring)
{
	return NULL;
}

#endif

#endif
