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

int lcdd_init(void *driver);
void lcdd_close(void *driver);
const char *lcdd_get_info(void *driver);
int lcdd_width(void *driver);
int lcdd_height(void *driver);
int lcdd_cellwidth(void *driver);
int lcdd_cellheight(void *driver);

void lcdd_clear(void *driver);
void lcdd_chr(void *driver, int x, int y, char c);
void lcdd_string(void *driver, int x, int y, const char *text);
void lcdd_hbar(void *driver, int x, int y, int cells, int promille, int pattern);
void lcdd_vbar(void *driver, int x, int y, int cells, int promille, int pattern);
/* @digit 10 is a colon. */
void lcdd_num(void *driver, int x, int digit);
/* Returns -1 to have LCDd show a letter instead. */
int lcdd_icon(void *driver, int x, int y, int icon);
void lcdd_cursor(void *driver, int x, int y, int type);
void lcdd_backlight(void *driver, int on);
void lcdd_flush(void *driver);
/* Returns the name of the next key, or NULL. */
const char *lcdd_get_key(void *driver);

#pragma GCC visibility pop

#endif
