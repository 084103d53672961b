/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What LCDd 0.5 looks up in a driver, by name. Each function gets LCDd's own struct
 * first. This driver never looks into that, and so needs none of LCDproc's headers.
 * Columns (x) and rows (y) count from 1, and may be off the glass.
 */
#ifndef LCDPROC_API_H
#define LCDPROC_API_H

#pragma GCC visibility push(default)

extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int gpiolcd_init(void *driver);
void gpiolcd_close(void *driver);
const char *gpiolcd_get_info(void *driver);
int gpiolcd_width(void *driver);
int gpiolcd_height(void *driver);
int gpiolcd_cellwidth(void *driver);
int gpiolcd_cellheight(void *driver);

void gpiolcd_clear(void *driver);
void gpiolcd_chr(void *driver, int x, int y, char c);
void gpiolcd_string(void *driver, int x, int y, const char *text);
void gpiolcd_hbar(void *driver, int x, int y, int cells, int promille, int pattern);
void gpiolcd_vbar(void *driver, int x, int y, int cells, int promille, int pattern);
/* @digit 10 is a colon. */
void gpiolcd_num(void *driver, int x, int digit);
/* Returns -1 to have LCDd show a letter instead. */
int gpiolcd_icon(void *driver, int x, int y, int icon);
void gpiolcd_cursor(void *driver, int x, int y, int type);
void gpiolcd_backlight(void *driver, int on);
void gpiolcd_flush(void *driver);
/* Returns the name of the next key, or NULL. */
const char *gpiolcd_get_key(void *driver);

#pragma GCC visibility pop

#endif
