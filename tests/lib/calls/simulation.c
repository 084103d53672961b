// SPDX-License-Identifier: GPL-2.0-only
/* The simulated display itself. */

#include <linux/input-event-codes.h>

#include "check.h"

/* Each row has its own letter, so rows that share the controller's memory would show. */
static void check_size(int columns, int rows)
{
	struct gpiolcd *lcd = gpiolcd_simulate(columns, rows, GPIOLCD_ROM_A00);
	const struct gpiolcd_info *info = gpiolcd_get_info(lcd);
	char text[256] = "", *end = text;

	assert((int)info->columns == columns && (int)info->rows == rows && info->bus_width == 4);
	assert((int)info->chips == (columns * rows > 80 || (rows > 2 && columns > 20)) + 1);
	assert(info->features == (GPIOLCD_FEATURE_BACKLIGHT |
				  (columns == 16 && rows == 1 ? GPIOLCD_FEATURE_SPLIT : 0)));
	for (int row = 0; row < rows; row++) {
		end = (char *)memset(end, 'a' + row, columns) + columns;
		*end++ = '\n';
	}
	OK(gpiolcd_show(lcd, 0, text));
	assert(!strcmp(glass_of(lcd).text, text));
	for (int cell = 0; cell < columns * rows; cell++) {
		OK(gpiolcd_set_cursor(lcd, cell / columns, cell % columns, GPIOLCD_MODE_BLINK));
		assert(glass_of(lcd).cursor_row == cell / columns &&
		       glass_of(lcd).cursor_column == cell % columns);
	}
	gpiolcd_close(lcd);
}

static void check_sizes(void)
{
	static const int sizes[][2] = { { 1, 1 }, { 16, 1 }, { 80, 1 }, { 16, 2 }, { 40, 2 },
					{ 20, 3 }, { 20, 4 }, { 21, 4 }, { 40, 4 } };

	for (size_t i = 0; i < sizeof(sizes) / sizeof(*sizes); i++)
		check_size(sizes[i][0], sizes[i][1]);
	NOT_MADE(gpiolcd_simulate(16, 0, 0), "rows 0 is not from 1 to 4");
	NOT_MADE(gpiolcd_simulate(81, 1, 0), "columns 81 is not from 1 to 80");
	NOT_MADE(gpiolcd_simulate(16, 2, 4), "ROM 4 is not from 0 to 3");
}

static void check_the_rom(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(16, 1, GPIOLCD_ROM_CYRILLIC);

	assert(gpiolcd_get_info(lcd)->rom == GPIOLCD_ROM_CYRILLIC);
	OK(gpiolcd_show(lcd, 0, "бгджзийклмп \uf041"));
	assert(shows(lcd, "бгджзийклмп A|"));
	gpiolcd_close(lcd);
}

static bool gets(struct gpiolcd_keys *keys, int flags, const char *name, int action)
{
	struct gpiolcd_key_event event;

	return gpiolcd_next_key(keys, flags, -1, &event) == 1 && !strcmp(event.name, name) &&
	       event.action == action && event.time_us == 7000;
}

static void check_keys(struct gpiolcd *lcd)
{
	struct gpiolcd_keys *keys = gpiolcd_open_keys(lcd, 0);
	struct gpiolcd_key_event event;

	OK(gpiolcd_next_key(keys, 0, 7, &event));
	OK(gpiolcd_press(lcd, "clockwise") || gpiolcd_press(lcd, "long-left"));
	assert(gets(keys, 0, "clockwise", GPIOLCD_PRESSED));
	assert(gets(keys, GPIOLCD_KEYS_LONG | GPIOLCD_KEYS_REPEAT, "left", GPIOLCD_PRESSED));
	assert(gets(keys, 0, "left", GPIOLCD_RELEASED));
	assert(gpiolcd_next_key(keys, 0, -1, &event) == -1 && has_failed(EDEADLK, "no test"));

	OK(gpiolcd_press(lcd, "up") || gpiolcd_press(lcd, "down"));
	assert(gpiolcd_key_is_down(keys, KEY_DOWN, false) == 0);
	assert(gpiolcd_key_is_down(keys, KEY_UP, false) == 1);
	assert(gpiolcd_key_is_down(keys, KEY_DOWN, false) == 1);
	assert(gpiolcd_key_is_down(keys, KEY_DOWN, false) == 0);
	REFUSED(gpiolcd_key_is_down(keys, -1, false), "key -1 is not from 0");
	REFUSED(gpiolcd_press(lcd, "long-"), "'long-' is not a key");
	REFUSED(gpiolcd_advance(lcd, -1), "-1 is not from 0");

	/* Each key gives a program that polls in vain its patience back. */
	for (int round = 0; round < 2; round++) {
		OK(gpiolcd_press(lcd, "clockwise"));
		assert(gets(keys, 0, "clockwise", GPIOLCD_PRESSED));
		for (int i = 0; i < 10000; i++)
			OK(gpiolcd_next_key(keys, 0, 0, &event));
	}
	assert(gpiolcd_next_key(keys, 0, 0, &event) == -1);
	gpiolcd_close_keys(keys);
}

static void check_standing_in(struct gpiolcd *lcd)
{
	struct gpiolcd *other;

	OK(gpiolcd_write(lcd, "\033[L-\033[?25h", 10) || gpiolcd_stand_in(lcd));
	other = gpiolcd_open("/no/such/display");
	OK(gpiolcd_stand_in(NULL));
	OK(gpiolcd_notice(other, "own", 1, 0, GPIOLCD_OWNED, "own"));
	/* A character that is cut short shows when its writer closes. */
	OK(gpiolcd_write(other, "a\344", 2));
	assert(shows(lcd, "a|own|"));
	gpiolcd_close(other);
	assert(shows(lcd, "aä||"));
	assert(!gpiolcd_open("/no/such/display") && has_failed(ENOENT, "lcdctl setup"));
	assert(!gpiolcd_open("/dev/null") && has_failed(ENOTTY, "not a display of the gpiolcd"));
}

static void check_null(void)
{
	struct gpiolcd_key_event event;
	struct gpiolcd_glass glass;
	char text[GPIOLCD_CELLS_SIZE];
	const int results[] = {
		gpiolcd_wait(NULL), gpiolcd_read(NULL, text, 1), gpiolcd_clear(NULL),
		gpiolcd_print(NULL, 0, 0, 0, 0, ""), gpiolcd_bar(NULL, 0, 0, 0, 0),
		gpiolcd_big(NULL, 0, 0, 0, 0, ""), gpiolcd_commit(NULL),
		gpiolcd_remove_window(NULL), gpiolcd_remove_windows(NULL),
		gpiolcd_notice(NULL, NULL, 0, 0, 0, ""), gpiolcd_clear_alert(NULL, "a"),
		gpiolcd_release_glyph(NULL, 0), gpiolcd_set_cursor(NULL, 0, 0, 0),
		gpiolcd_is_visible(NULL), gpiolcd_is_lit(NULL), gpiolcd_set_light(NULL, true),
		gpiolcd_set_brightness(NULL, 1), gpiolcd_write(NULL, "", 0),
		gpiolcd_take_character(NULL, "", text), gpiolcd_next_key(NULL, 0, 0, &event),
		gpiolcd_keys_fd(NULL), gpiolcd_keys_timeout(NULL, 0),
		gpiolcd_key_is_down(NULL, 0, false), gpiolcd_run_question(NULL, false),
		gpiolcd_question_fd(NULL), gpiolcd_advance(NULL, 0), gpiolcd_press(NULL, "up"),
		gpiolcd_look(NULL, &glass),
	};

	for (size_t i = 0; i < sizeof(results) / sizeof(*results); i++)
		assert(results[i] == -1);
	assert(!gpiolcd_get_info(NULL) && !gpiolcd_get_place(NULL) && !gpiolcd_cut_pages(NULL, ""));
	assert(!gpiolcd_open_keys(NULL, 0) && !gpiolcd_ask_confirm(NULL, ""));
	assert(has_failed(EBADF, "not open"));
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(16, 2, GPIOLCD_ROM_A00);

	check_sizes();
	check_the_rom();
	check_keys(lcd);
	check_standing_in(lcd);
	check_null();
	gpiolcd_close(lcd);
}
