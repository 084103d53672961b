// SPDX-License-Identifier: GPL-2.0-only
/* Windows, notices and the light that they hold. */

#include "check.h"

#define PLACE(...)	(&(struct gpiolcd_window) { __VA_ARGS__ })
#define LONGEST_NAME	"a-name-of-thirty-one-characters"

static void check_places(struct gpiolcd *lcd)
{
	struct gpiolcd *window = gpiolcd_open_window(lcd, PLACE(.row = 1, .column = 3), NULL, 0);
	const struct gpiolcd_window *place = gpiolcd_get_place(window);

	assert(place->rows == 2 && place->columns == 5 && place->overflow == GPIOLCD_OVERFLOW_WORD);
	OK(gpiolcd_show(lcd, 0, "........\n........\n........"));
	assert(!windows_of(lcd).count);
	OK(gpiolcd_show(window, 0, "ab cde"));
	assert(shows(lcd, "........|...ab|...cde|"));
	OK(gpiolcd_print(window, 1, 0, 0, GPIOLCD_RIGHT, "f\nno row"));
	assert(shows(lcd, "........|...ab|...    f|"));
	REFUSED(gpiolcd_print(window, 0, 5, 0, 0, "x"), "the window has columns 0 to 4");
	REFUSED(gpiolcd_set_cursor(window, 0, 0, 0), "belongs to the screen");
	REFUSED(gpiolcd_remove_window(lcd), "the screen is no window");
	OK(gpiolcd_remove_window(window));
	assert(shows(lcd, "........|........|........|"));
	gpiolcd_close(window);

	NOT_MADE(gpiolcd_open_window(lcd, PLACE(.row = 3), NULL, 0), "no row 3");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(1, 2, 3, 4), NULL, 0),
		 "4x3 does not fit at row 1, column 2; there is room for 6x2");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(1, 2, 2, 7), NULL, 0), "7x2 does not fit");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(.overflow = 5), NULL, 0), "5 is not from 0 to 4");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(.lifetime_ms = 86400001), NULL, 0),
		 "is not from 0 to 86400000");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(0), "", 0), "is not 1 to 31 ASCII");
	NOT_MADE(gpiolcd_open_window(lcd, PLACE(0), LONGEST_NAME "s", 0), "the name");
	REFUSED(gpiolcd_clear_alert(lcd, "a;b"), "the name 'a;b'");
}

static void check_that_only_the_first_text_raises(struct gpiolcd *lcd)
{
	struct gpiolcd *first = gpiolcd_open_window(lcd, PLACE(0), "first", 0);
	struct gpiolcd *second = gpiolcd_open_window(lcd, PLACE(0), "second", 0);

	OK(gpiolcd_show(first, 0, "1"));
	REFUSED(gpiolcd_print(second, 3, 0, 0, 0, "2"), "no row 3");
	OK(gpiolcd_show(second, 0, "2"));
	OK(gpiolcd_show(first, 0, "1 again"));
	assert(shows(lcd, "2|||"));
	OK(gpiolcd_remove_window(first));
	OK(gpiolcd_show(first, 0, "1 anew"));
	assert(shows(lcd, "1 anew|||"));
	assert(!(windows_of(lcd).alerts[1].flags & GPIOLCD_ALERT_REFRESH));
	OK(gpiolcd_clear_alert(lcd, "first") || gpiolcd_clear_alert(lcd, "second"));
	gpiolcd_close(first);
	gpiolcd_close(second);
}

static void check_notices(struct gpiolcd *lcd)
{
	struct gpiolcd_alerts open;

	OK(gpiolcd_set_light(lcd, false));
	OK(gpiolcd_notice(lcd, NULL, GPIOLCD_ALL_ROWS, 900, GPIOLCD_RIGHT,
			  "one two three four five six"));
	assert(shows(lcd, " one two|   three|    four|") && !glass_of(lcd).is_lit);
	OK(gpiolcd_notice(lcd, LONGEST_NAME, 1, 0, 0, "a longer text"));
	OK(gpiolcd_notice(lcd, LONGEST_NAME, 1, 0, GPIOLCD_LIT, "raid"));
	OK(gpiolcd_advance(lcd, 899));
	assert(shows(lcd, " one two|raid|    four|") && glass_of(lcd).is_lit);
	open = windows_of(lcd);
	assert(open.count == 2 && open.alerts[0].window.lifetime_ms == 1);
	assert(!strcmp(open.alerts[1].name, LONGEST_NAME) && !open.alerts[1].window.lifetime_ms);
	assert(!open.alerts[2].window.rows && !open.reserved[0]);
	OK(gpiolcd_advance(lcd, 1));
	assert(shows(lcd, "........|raid|........|"));

	OK(gpiolcd_notice(lcd, NULL, 0, 0, 0, "a") || gpiolcd_notice(lcd, NULL, 2, 50, 0, "b"));
	OK(gpiolcd_remove_windows(lcd));
	assert(shows(lcd, "........|raid|........|"));
	OK(gpiolcd_clear_alert(lcd, LONGEST_NAME));
	assert(!windows_of(lcd).count && !glass_of(lcd).is_lit);
	REFUSED(gpiolcd_notice(lcd, NULL, 3, 0, 0, "x"), "no row 3");
}

static void check_a_ninth_window(struct gpiolcd *lcd)
{
	for (char name[] = "a"; *name < 'i'; ++*name)
		OK(gpiolcd_notice(lcd, name, 0, 10, 0, name));
	assert(gpiolcd_notice(lcd, "i", 1, 0, 0, "i") == -1 && has_failed(ENOSPC, "eight windows"));
	assert(shows(lcd, "h|........|........|"));
	OK(gpiolcd_advance(lcd, 10));
}

static void check_the_light(struct gpiolcd *lcd)
{
	OK(gpiolcd_light_for(lcd, 1));
	assert(gpiolcd_is_lit(lcd) == 1);
	OK(gpiolcd_advance(lcd, 1));
	assert(gpiolcd_is_lit(lcd) == 0);
	OK(gpiolcd_write(lcd, "\033[L*", 4) || gpiolcd_advance(lcd, 3999));
	assert(gpiolcd_is_lit(lcd) == 1);
	OK(gpiolcd_advance(lcd, 1));
	assert(gpiolcd_is_lit(lcd) == 0);
	OK(gpiolcd_set_light(lcd, true));
	assert(gpiolcd_is_lit(lcd) == 1);

	REFUSED(gpiolcd_light_for(lcd, 0), "0 is not from 1 to 86400000");
	REFUSED(gpiolcd_set_colour(lcd, "pink"), "'pink' is not one of");
	assert(gpiolcd_set_colour(lcd, "white") == -1 && has_failed(EOPNOTSUPP, "one colour"));
	assert(gpiolcd_set_brightness(lcd, 5) == -1 && has_failed(EOPNOTSUPP, "on or off"));
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(8, 3, GPIOLCD_ROM_A00);

	check_places(lcd);
	check_that_only_the_first_text_raises(lcd);
	check_notices(lcd);
	check_a_ninth_window(lcd);
	check_the_light(lcd);
	gpiolcd_close(lcd);
}
