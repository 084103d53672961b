// SPDX-License-Identifier: GPL-2.0-only
/*
 * Up, Down and the knob set a volume, which shows in a window for two seconds. Select ends it.
 * Build with: cc volume.c $(pkg-config --cflags --libs libgpiolcd)
 */

#include <err.h>
#include <libgpiolcd.h>
#include <linux/input.h>

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_open(NULL);
	struct gpiolcd_window place = { .row = 1, .rows = 1, .lifetime_ms = 2000 };
	struct gpiolcd *window = lcd ? gpiolcd_open_window(lcd, &place, NULL, 0) : NULL;
	struct gpiolcd_keys *keys = window ? gpiolcd_open_keys(lcd, 0) : NULL;
	struct gpiolcd_key_event event = { 0 };
	int volume = 50;

	if (!keys || gpiolcd_print(lcd, 0, 0, 0, GPIOLCD_CENTER, "♪ Volume"))
		errx(1, "%s", gpiolcd_error());
	while (event.key != KEY_SELECT) {
		if (gpiolcd_bar(window, 0, 0, 0, volume) ||
		    gpiolcd_next_key(keys, GPIOLCD_KEYS_PRESSES | GPIOLCD_KEYS_REPEAT, -1,
				     &event) < 0)
			errx(1, "%s", gpiolcd_error());
		if ((event.key == KEY_UP || event.key == GPIOLCD_CLOCKWISE) && volume < 100)
			volume += 5;
		if ((event.key == KEY_DOWN || event.key == GPIOLCD_ANTICLOCKWISE) && volume > 0)
			volume -= 5;
	}
	return 0;
}
