// SPDX-License-Identifier: GPL-2.0-only
/* The names and limits that sysfs and the device tree share. */

#include <linux/kernel.h>

#include "settings.h"

#define ONE_DAY_SEC	86400

static const char *const overflow_names[] = {
	[LCD_OVERFLOW_WRAP] = "wrap",
	[LCD_OVERFLOW_CLIP] = "clip",
	[LCD_OVERFLOW_MARQUEE] = "marquee",
	[LCD_OVERFLOW_WORD] = "word",
};

static const char *const encoding_names[] = {
	[LCD_ENCODING_UTF8] = "utf-8",
	[LCD_ENCODING_RAW] = "raw",
};

static const char *const rom_names[] = {
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_WESTERN] = "western",
};

const struct lcd_setting lcd_setting_table[LCD_NR_SETTINGS] = {
	[LCD_SETTING_OVERFLOW] = {
		.offset = offsetof(struct lcd_settings, overflow),
		.property = "overflow",
		.names = overflow_names,
		.max = ARRAY_SIZE(overflow_names) - 1,
	},
	[LCD_SETTING_SCROLL] = {
		.offset = offsetof(struct lcd_settings, scroll),
		.max = 1,
	},
	[LCD_SETTING_ENCODING] = {
		.offset = offsetof(struct lcd_settings, encoding),
		.names = encoding_names,
		.max = ARRAY_SIZE(encoding_names) - 1,
	},
	[LCD_SETTING_ROM] = {
		.offset = offsetof(struct lcd_settings, character_rom),
		.property = "character-rom",
		.names = rom_names,
		.max = ARRAY_SIZE(rom_names) - 1,
	},
	[LCD_SETTING_CAPITALS] = {
		.offset = offsetof(struct lcd_settings, capitals),
		.max = 1,
	},
	[LCD_SETTING_MARQUEE_REST] = {
		.offset = offsetof(struct lcd_settings, marquee_rest_ms),
		.max = 60000,
	},
	[LCD_SETTING_MARQUEE_STEP] = {
		.offset = offsetof(struct lcd_settings, marquee_step_ms),
		.min = 10,
		.max = 60000,
	},
	[LCD_SETTING_EXECUTION_TIME] = {
		.offset = offsetof(struct lcd_settings, execution_time_us),
		.property = "execution-time-us",
		.min = 10,
		.max = 2000,
	},
	[LCD_SETTING_REFRESH_INTERVAL] = {
		.offset = offsetof(struct lcd_settings, refresh_interval_ms),
		.property = "refresh-interval-ms",
		.min = 10,
		.max = ONE_DAY_SEC * 1000,
		.zero_is_off = true,
	},
	[LCD_SETTING_IDLE_TIMEOUT] = {
		.offset = offsetof(struct lcd_settings, idle_timeout_sec),
		.property = "idle-timeout-sec",
		.max = ONE_DAY_SEC,
	},
	[LCD_SETTING_EXCLUSIVE] = {
		.offset = offsetof(struct lcd_settings, exclusive),
		.property = "exclusive",
		.max = 1,
		.is_flag = true,
	},
};
