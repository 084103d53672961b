/* SPDX-License-Identifier: GPL-2.0-only */
/* The 40-pin header of a Raspberry Pi, and the other jobs of its pins. */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "common/common.h"

#define LAST_HEADER_GPIO	27
#define SDA_GPIO		2
#define SCL_GPIO		3

/* The GPIO at a position of the header, from 1 to 40. Returns -1 if there is none. */
int gpio_at(int position);

/* A set of interfaces, such as I2S and SPI, is a mask. These two change one. */
/* @word is a parameter of the board, such as spi=on, or a setting such as enable_uart=1. */
void note_setting(unsigned int *interfaces, const char *word);
void note_overlay(unsigned int *interfaces, const char *overlay);
/* Returns the interfaces that are on in the running tree, which includes a HAT's overlay. */
unsigned int running_interfaces(void);
/* Returns the name of the interface among @interfaces that uses @gpio, or NULL. */
const char *interface_at(unsigned int interfaces, int gpio);

#endif
