/* SPDX-License-Identifier: GPL-2.0-only */
/* The meaning of the escapes that the parser has delimited. */
#ifndef GPIOLCD_ESCAPES_H
#define GPIOLCD_ESCAPES_H

#include "screen.h"

/* Reads the digits at *@text, if any, and steps over them. Saturates. */
static inline int lcd_take_number(const char **text)
{
	int number = 0;

	for (; **text >= '0' && **text <= '9'; (*text)++)
		if (number < 100000)
			number = number * 10 + **text - '0';
	return number;
}

/* ecma48.c */
void lcd_ecma48_escape(struct lcd_screen *screen, char final);
void lcd_ecma48_csi(struct lcd_screen *screen, const char *parameters,
		    char final);

/* legacy.c */
bool lcd_legacy_switch(struct lcd_screen *screen, char letter);
void lcd_legacy_command(struct lcd_screen *screen, const char *text);

#endif
