// SPDX-License-Identifier: GPL-2.0-only
/* What the panes of a display share: settings, modes, glyphs and the light. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "marquee.h"

const struct lcd_settings lcd_default_settings = {
	.overflow = LCD_OVERFLOW_WRAP,
	.scroll = true,
	.encoding = LCD_ENCODING_UTF8,
	.capitals = true,
	.marquee_step_ms = LCD_MARQUEE_STEP_MS,
	.marquee_rest_ms = LCD_MARQUEE_REST_MS,
	.refresh_interval_ms = 5000,
	.blink = true,
};

void lcd_screen_use_rom(struct lcd_screen *screen)
{
	screen->rom = &lcd_roms[screen->settings.character_rom];
}

void lcd_screen_configure(struct lcd_screen *screen)
{
	screen->base.overflow = screen->settings.overflow;
	screen->base.scroll = screen->settings.scroll;
	if (!lcd_screen_has_chart(screen))
		lcd_screen_use_rom(screen);
}

int lcd_screen_load_chart(struct lcd_screen *screen, const u32 characters[LCD_NR_CODES])
{
	int err = lcd_chart_build(&screen->chart, characters);

	if (!err)
		screen->rom = &screen->chart.rom;
	return err;
}

static void set_modes_of_module(struct lcd_screen *screen)
{
	lcd_screen_set_modes(screen, NULL, LCD_MODE_TWO_LINES,
			     screen->geometry->nr_segments > 1);
	lcd_screen_set_modes(screen, NULL, LCD_MODE_TALL, screen->geometry->tall);
}

void lcd_screen_reset(struct lcd_screen *screen)
{
	screen->modes = GPIOLCD_MODE_DISPLAY;
	set_modes_of_module(screen);
	lcd_pane_reset(&screen->base);
	lcd_windows_close_named(&screen->windows, "");
}

void lcd_screen_refit(struct lcd_screen *screen)
{
	lcd_pane_resize(&screen->base, screen->geometry->rows, screen->geometry->columns);
	lcd_windows_refit(&screen->windows, screen->geometry);
	set_modes_of_module(screen);
}

void lcd_screen_init(struct lcd_screen *screen,
		     const struct lcd_geometry *geometry,
		     const struct lcd_settings *settings)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = geometry;
	screen->settings = *settings;
	lcd_pane_init(&screen->base, LCD_MAX_ROWS, geometry->columns, screen->cells,
		      ARRAY_SIZE(screen->cells));
	lcd_screen_refit(screen);
	lcd_screen_configure(screen);
	lcd_screen_reset(screen);
}

static void set_bits(unsigned int *modes, unsigned int mask, bool on)
{
	*modes = on ? *modes | mask : *modes & ~mask;
}

void lcd_screen_set_modes(struct lcd_screen *screen, struct lcd_pane *pane,
			  unsigned int mask, bool on)
{
	set_bits(&screen->modes, mask & LCD_SCREEN_MODES, on);
	screen->base.line_size = lcd_line_size(screen->modes & LCD_MODE_TWO_LINES);
	if (pane)
		set_bits(&pane->modes, mask & ~LCD_SCREEN_MODES, on);
}

void lcd_screen_set_light(struct lcd_screen *screen, bool on)
{
	screen->requests &= ~(LCD_REQUEST_LIGHT_ON | LCD_REQUEST_LIGHT_OFF);
	screen->requests |= on ? LCD_REQUEST_LIGHT_ON : LCD_REQUEST_LIGHT_OFF;
}

void lcd_screen_hold_light(struct lcd_screen *screen, u32 duration_ms)
{
	screen->hold_ms = duration_ms;
	screen->requests |= LCD_REQUEST_HOLD;
}

void lcd_screen_define_glyph(struct lcd_screen *screen, unsigned int slot,
			     const u8 *rows, unsigned int nr_rows)
{
	unsigned int block = lcd_glyph_block(screen->geometry, slot);

	memcpy(&screen->cgram[block * HD44780_BLOCK_SIZE], rows, nr_rows);
	screen->user_blocks |= lcd_code_blocks(block, screen->geometry->tall);
}

void lcd_screen_release_glyph(struct lcd_screen *screen, unsigned int slot)
{
	unsigned int block = lcd_glyph_block(screen->geometry, slot);

	screen->user_blocks &= ~lcd_code_blocks(block, screen->geometry->tall);
}
