/* SPDX-License-Identifier: GPL-2.0-only */
/* The meaning of the escapes that the parser has delimited, one call for each kind. */
#ifndef GPIOLCD_ESCAPES_H
#define GPIOLCD_ESCAPES_H

#include "parser.h"
#include "writer.h"

/* ecma48.c */
void lcd_ecma48_escape(struct lcd_writer *writer, const char *arguments, char final);
void lcd_ecma48_csi(struct lcd_writer *writer, const char *arguments, char final);
void lcd_ecma48_string(struct lcd_writer *writer, const char *text);

/* legacy.c */
void lcd_legacy_escape(struct lcd_writer *writer, const char *arguments, char final);

#endif
