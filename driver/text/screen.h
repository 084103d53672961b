/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture that writers edit. Nothing in it knows about the bus. */
#ifndef GPIOLCD_SCREEN_H
#define GPIOLCD_SCREEN_H

#include <linux/types.h>

#include "chart.h"
#include "window.h"

enum lcd_encoding {
	LCD_ENCODING_UTF8,
	LCD_ENCODING_RAW,
};

/* Modes beside the public GPIOLCD_MODE_*, which only escapes change. */
#define LCD_MODE_TWO_LINES	0x100
#define LCD_MODE_TALL		0x200
/* These belong to the whole glass. Each pane has the others for itself. */
#define LCD_SCREEN_MODES	(GPIOLCD_MODE_DISPLAY | LCD_MODE_TWO_LINES | LCD_MODE_TALL)

/* Events that wait in lcd_screen.requests for the updater. */
#define LCD_REQUEST_LIGHT_ON	0x01
#define LCD_REQUEST_LIGHT_OFF	0x02
#define LCD_REQUEST_FLASH	0x04
#define LCD_REQUEST_END_FLASH	0x08
#define LCD_REQUEST_INIT	0x10
#define LCD_REQUEST_REDRAW	0x20
#define LCD_REQUEST_WAKE	0x40
#define LCD_REQUEST_CHECK	0x80
#define LCD_REQUEST_HOLD	0x100
#define LCD_REQUEST_LEVELS	0x200

/* The values of the sysfs attributes. */
struct lcd_settings {
	u32 overflow;		/* enum lcd_overflow */
	u32 scroll;
	u32 encoding;		/* enum lcd_encoding */
	u32 character_rom;	/* enum gpiolcd_rom */
	u32 capitals;
	u32 marquee_step_ms;
	u32 marquee_rest_ms;
	u32 execution_time_us;
	u32 refresh_interval_ms;
	u32 idle_timeout_sec;
	u32 light_timeout_sec;
	u32 blink;
	u32 exclusive;
};

/* The execution time is left at 0, because it depends on the controller. */
extern const struct lcd_settings lcd_default_settings;

struct lcd_screen {
	const struct lcd_geometry *geometry;
	struct lcd_settings settings;
	const struct lcd_rom *rom;	/* a built-in one, or that of @chart */
	unsigned int modes;
	unsigned int requests;
	u32 hold_ms;			/* goes with LCD_REQUEST_HOLD */

	u8 cgram[HD44780_CGRAM_SIZE];
	unsigned int user_blocks;

	struct lcd_pane base;
	u32 cells[LCD_MAX_ROWS * LCD_ROW_CAPACITY];
	struct lcd_windows windows;
	struct lcd_chart chart;
};

void lcd_screen_init(struct lcd_screen *screen,
		     const struct lcd_geometry *geometry,
		     const struct lcd_settings *settings);
/* Call after changing @screen->settings. A chart that is loaded stays. */
void lcd_screen_configure(struct lcd_screen *screen);
/* Call after changing @screen->geometry. The text and the windows stay as far as they fit. */
void lcd_screen_refit(struct lcd_screen *screen);
/* Clears, closes the windows and resets the modes. Alerts, glyphs and settings stay. */
void lcd_screen_reset(struct lcd_screen *screen);

static inline bool lcd_screen_has_chart(const struct lcd_screen *screen)
{
	return screen->rom == &screen->chart.rom;
}

/* Takes @characters in place of the built-in ROM. */
int lcd_screen_load_chart(struct lcd_screen *screen, const u32 characters[LCD_NR_CODES]);
/* Goes back to the built-in ROM that the settings name. */
void lcd_screen_use_rom(struct lcd_screen *screen);

/* @pane takes those of @mask that are not LCD_SCREEN_MODES, if there are any. */
void lcd_screen_set_modes(struct lcd_screen *screen, struct lcd_pane *pane,
			  unsigned int mask, bool on);
void lcd_screen_set_light(struct lcd_screen *screen, bool on);
/* Keeps the light on for @duration_ms from now, whatever its setting. */
void lcd_screen_hold_light(struct lcd_screen *screen, u32 duration_ms);

/* The rows from @nr_rows on keep what the user defined before. */
void lcd_screen_define_glyph(struct lcd_screen *screen, unsigned int slot,
			     const u8 *rows, unsigned int nr_rows);
void lcd_screen_release_glyph(struct lcd_screen *screen, unsigned int slot);

/* The base for 0, and the windows above it from 1 to @screen->windows.count. */
static inline const struct lcd_pane *lcd_screen_layer(const struct lcd_screen *screen,
						      unsigned int layer)
{
	return layer ? &screen->windows.stack[layer - 1]->pane : &screen->base;
}

#endif
