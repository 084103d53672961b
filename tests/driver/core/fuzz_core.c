// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs any bytes through the core and checks its invariants. The first two
 * choose the module and the settings. The rest is text, in which ACTION and the
 * two bytes after it stand for something other than a write.
 */

#include "sim.h"

#define ACTION	0xf8
#define ACTIONS	11

static const struct lcd_geometry modules[] = {
	{ .columns = 16, .rows = 2, .chips = 1, .buffer_width = 40 },
	{ .columns = 20, .rows = 4, .chips = 1, .buffer_width = 20 },
	{ .columns = 16, .rows = 4, .chips = 1, .buffer_width = 16 },
	{ .columns = 40, .rows = 4, .chips = 2, .buffer_width = 40 },
	{ .columns = 16, .rows = 1, .chips = 1, .buffer_width = 40, .split = true },
	{ .columns = 8, .rows = 1, .chips = 1, .buffer_width = 40, .tall = true },
	{ .columns = 80, .rows = 1, .chips = 1, .buffer_width = 40 },
	{ .columns = 1, .rows = 1, .chips = 1, .buffer_width = 1 },
	{ .columns = 40, .rows = 2, .chips = 1, .buffer_width = 80 },
	{ .columns = 12, .rows = 3, .chips = 1, .buffer_width = 28 },
	{ .columns = 27, .rows = 3, .chips = 2, .buffer_width = 40 },
};

static struct lcd_settings settings_from(u8 byte)
{
	return (struct lcd_settings) {
		.character_rom = byte & 3,
		.scroll = byte >> 2 & 1,
		.encoding = (byte >> 3 & 3) == 3 ? LCD_ENCODING_RAW : LCD_ENCODING_UTF8,
		.overflow = byte >> 5 & 3,
		.capitals = byte % 7 != 0,
		.marquee_step_ms = 10,
		.marquee_rest_ms = 30,
	};
}

static void garble(struct sim *sim, u32 seed)
{
	for (int i = 0; i < LCD_MAX_CHIPS; i++) {
		struct chip *chip = &sim->chips[i];

		for (size_t at = 0; at < sizeof(chip->ddram); at++) {
			seed = seed * 1664525 + 1013904223;
			chip->ddram[at] = seed >> 24;
			chip->cgram[at % sizeof(chip->cgram)] = seed >> 16;
		}
		chip->counter = seed % 40;
		chip->in_cgram = seed >> 8 & 1;
	}
}

/* Two bytes are enough to reach every rectangle, and some that are refused. */
static void select_window(struct sim *sim, u8 action, u8 argument)
{
	struct gpiolcd_window place = {
		.row = argument % 4 % (sim->geometry.rows + 1),
		.column = argument / 4 % 4 * 3,
		.rows = argument / 16 % 4,
		.columns = argument / 64 * 3,
		.overflow = action / ACTIONS % 5,
		.lifetime_ms = action / ACTIONS % 3 ? 0 : argument,
	};

	lcd_writer_select(&sim->terminal->writer, &(struct gpiolcd_alert) { .window = place });
}

static void edit(struct sim *sim, u8 action, u8 argument)
{
	struct lcd_screen *screen = &sim->screen;
	struct lcd_pane *pane = lcd_writer_find_pane(&sim->terminal->writer);

	switch (action % ACTIONS) {
	case 0:
		screen->settings = settings_from(argument);
		lcd_screen_configure(screen);
		break;
	case 1:
		lcd_screen_set_modes(screen, pane, GPIOLCD_MODE_ALL, false);
		lcd_screen_set_modes(screen, pane, argument & GPIOLCD_MODE_ALL, true);
		break;
	case 2:
		lcd_pane_shift(&screen->base, argument % 161 - 80);
		break;
	case 3:
		lcd_screen_release_glyph(screen, argument % lcd_glyph_slots(&sim->geometry));
		break;
	case 4:
		lcd_terminal_finish(sim->terminal);
		break;
	case 7:
		sim->terminal = &sim->terminals[argument % SIM_WRITERS];
		break;
	case 8:
		select_window(sim, action, argument);
		break;
	case 9:
		sim->terminal->writer.in_window = false;
		break;
	default:
		break;
	}
}

static void update(struct sim *sim, u8 action, u8 argument)
{
	u8 text[LCD_VIEW_TEXT_SIZE];
	unsigned int lines = 0;
	size_t size;

	sim_update(sim);
	if (action % ACTIONS == 5) {
		garble(sim, argument);
		sim_repair(sim, argument & 1 ? LCD_STEP_CHECK : LCD_STEP_WRITE);
	} else if (action % ACTIONS == 6) {
		sim_wait(sim, argument);
	}

	size = lcd_view_print(&sim->view, &sim->screen, text);
	while (size--)
		lines += text[size] == '\n';
	require(lines == sim->geometry.rows);
}

static void require_same_pane(const struct lcd_pane *a, const struct lcd_pane *b)
{
	require(a->cursor.row == b->cursor.row && a->cursor.column == b->cursor.column);
	require(a->modes == b->modes && a->shift == b->shift && a->rows == b->rows);
	for (int row = 0; row < a->rows; row++) {
		const struct lcd_row *one = lcd_pane_row(a, row), *other = lcd_pane_row(b, row);

		require(one->length == other->length && one->length <= a->capacity);
		require(!memcmp(one->cells, other->cells, one->length * sizeof(u32)));
	}
	require(a->cursor.row >= 0 && a->cursor.row < a->rows);
	require(a->cursor.column >= -1 && a->cursor.column <= LCD_ROW_CAPACITY);
}

static void require_same_screen(const struct lcd_screen *a, const struct lcd_screen *b)
{
	require(a->modes == b->modes && a->windows.count == b->windows.count);
	require(!memcmp(a->cgram, b->cgram, sizeof(a->cgram)));
	for (unsigned int layer = 0; layer <= a->windows.count; layer++)
		require_same_pane(lcd_screen_layer(a, layer), lcd_screen_layer(b, layer));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* One gets each run of text in one write, the other byte by byte. */
	static struct sim whole, split;
	const u8 *end = data + size;
	struct lcd_settings settings;

	if (size < 2)
		return 0;
	settings = settings_from(data[1]);
	sim_init(&whole, &modules[data[0] % ARRAY_SIZE(modules)], &settings);
	sim_init(&split, &whole.geometry, &settings);

	for (data += 2; ; data += 3) {
		const u8 *stop = memchr(data, ACTION, end - data);
		size_t count = (stop ? stop : end) - data;
		int err = sim_write(&whole, data, count);
		int split_err = 0;

		for (size_t i = 0; i < count && split_err != -EILSEQ; i++)
			split_err = sim_write(&split, &data[i], 1) ?: split_err;
		require(err == split_err);
		require_same_screen(&whole.screen, &split.screen);

		data += count;
		if (end - data < 3)
			break;
		edit(&whole, data[1], data[2]);
		edit(&split, data[1], data[2]);
		lcd_windows_expire(&split.screen.windows, whole.now_ms);
		update(&whole, data[1], data[2]);
		lcd_windows_expire(&split.screen.windows, whole.now_ms);
	}

	/* Whatever came before, a newline and a reset get text through once no alert covers it. */
	sim_write(&whole, (const u8 *)"\n\e[?w", 5);
	lcd_windows_close_named(&whole.screen.windows, NULL);
	sim_write(&whole, (const u8 *)"\ec!", 3);
	sim_update(&whole);
	require(whole.chips[0].ddram[0] == '!');
	return 0;
}
