// SPDX-License-Identifier: GPL-2.0-only
/* The user's glyphs. */

#include <stdio.h>

#include "area.h"
#include "dots.h"

static int check_slot(const struct gpiolcd *lcd, int slot)
{
	return check_open(lcd) ?:
	       check_range(slot, "slot", 0, (int)lcd->display->info.glyph_slots - 1);
}

int gpiolcd_define_glyph(struct gpiolcd *lcd, int slot, const int *rows, int count)
{
	char escape[64], *end = escape;

	if (check_slot(lcd, slot) ||
	    check_range(count, "number of rows", 1, (int)lcd->display->info.glyph_rows))
		return -1;
	end += sprintf(end, "\033[LG%d", slot);
	for (int i = 0; i < (int)lcd->display->info.glyph_rows; i++) {
		if (i < count && check_range(rows[i], "row of dots", 0, BIT(DOTS_ACROSS) - 1))
			return -1;
		end += sprintf(end, "%02x", i < count ? rows[i] : 0);
	}
	sprintf(end, ";");
	return area_send(lcd, escape);
}

int gpiolcd_dots(const char *dots)
{
	char word[DOTS_ACROSS + 2];
	int row;

	snprintf(word, sizeof(word), "%s", dots);
	for (char *blank = word; (blank = strchr(blank, ' ')); )
		*blank = '.';
	row = glyph_dots(word, strlen(word));
	return row < 0 ? failure(EINVAL, "'%.40s' is not five dots, as '.#.#.'", dots) : row;
}

int gpiolcd_get_glyph(struct gpiolcd *lcd, int slot, struct gpiolcd_glyph *glyph)
{
	*glyph = (struct gpiolcd_glyph) { .slot = slot };
	return check_slot(lcd, slot) ?: device_ioctl(lcd->display, GPIOLCD_GET_GLYPH, glyph);
}

int gpiolcd_release_glyph(struct gpiolcd *lcd, int slot)
{
	struct gpiolcd_glyph glyph = { .slot = slot };

	return check_slot(lcd, slot) ?: device_ioctl(lcd->display, GPIOLCD_RELEASE_GLYPH, &glyph);
}
