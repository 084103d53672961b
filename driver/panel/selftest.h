/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SELFTEST_H
#define GPIOLCD_SELFTEST_H

#include "controller.h"

/* Needs read-back. Leaves the RAM overwritten and the display off. */
void lcd_self_test(struct lcd_controller *controller,
		   struct gpiolcd_self_test *result);

#endif
