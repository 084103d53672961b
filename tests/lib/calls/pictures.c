// SPDX-License-Identifier: GPL-2.0-only
/* Bars, big digits and the user's glyphs. */

#include <math.h>

#include "check.h"

static void check_bars(struct gpiolcd *lcd)
{
	static const struct {
		double percent;
		const char *rows;
	} cases[] = {
		{ -9, "[  ]||||" }, { 4.9, "[  ]||||" }, { 5, "[▏ ]||||" }, { 20, "[▍ ]||||" },
		{ 30, "[▋ ]||||" }, { 40, "[▉ ]||||" }, { 60, "[█▏]||||" }, { 94.9, "[█▉]||||" },
		{ 95, "[██]||||" }, { 1e30, "[██]||||" },
	};

	OK(gpiolcd_show(lcd, 0, "[..]"));
	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		OK(gpiolcd_bar(lcd, 0, 1, 2, cases[i].percent));
		assert(reads(lcd, cases[i].rows));
	}
	REFUSED(gpiolcd_bar(lcd, 0, 0, 0, NAN), "not a number");
	REFUSED(gpiolcd_bar(lcd, 0, 1, 16, 50), "width 16");
}

static void check_big_digits(struct gpiolcd *lcd)
{
	OK(gpiolcd_clear(lcd));
	OK(gpiolcd_big(lcd, 2, 0, 0, 0, "90.7C"));
	assert(reads(lcd, "||█〓█ █🮂█ 🮂🮂█|▂▂█ █▂█•  █C|"));
	OK(gpiolcd_big(lcd, 0, 0, 7, 0, "09"));
	OK(gpiolcd_big(lcd, 2, 0, 0, GPIOLCD_RIGHT, "−0/:"));
	assert(reads(lcd, "█🮂█ █〓█|█▂█ ▂▂█|        ▂▂ █🮂█ •|           █▂█/•|"));

	/* The digits touch if there is no room for gaps. */
	OK(gpiolcd_clear(lcd));
	OK(gpiolcd_big(lcd, 0, 0, 6, 0, "44"));
	OK(gpiolcd_big(lcd, 2, 0, 0, 0, "+4"));
	assert(reads(lcd, "█▂██▂█|  █  █|▂█▂ █▂█|🮂█🮂   █|"));
	OK(gpiolcd_big(lcd, 0, 0, 0, GPIOLCD_TALL, "4V"));
	assert(reads(lcd, "█ █|█▂█|  █|  █V|"));

	REFUSED(gpiolcd_big(lcd, 0, 0, 5, 0, "44"), "'44' needs more than 5 columns");
	REFUSED(gpiolcd_big(lcd, 3, 0, 0, 0, "4"), "no row 4");
	REFUSED(gpiolcd_big(lcd, 1, 0, 0, GPIOLCD_TALL, "4"), "no row 4");
	REFUSED(gpiolcd_big(lcd, -1, 0, 0, 0, "4"), "no row -1");
}

/* With few free slots, the dot and then the lower bar become characters of the ROM. */
static void check_big_digits_beside_glyphs(struct gpiolcd *lcd)
{
	static const char *const rows[] = { "▂▂|   •|||", "▂▂|   .|||", "__|   .|||" };

	OK(gpiolcd_clear(lcd));
	for (int slot = 0; slot < 6; slot++) {
		OK(gpiolcd_define_glyph(lcd, slot, (int[]) { 1 }, 1));
		OK(gpiolcd_big(lcd, 0, 0, 0, 0, "-."));
		assert(reads(lcd, rows[slot < 3 ? 0 : slot - 3]));
	}
	OK(gpiolcd_release_glyph(lcd, 0));
	OK(gpiolcd_big(lcd, 0, 0, 0, 0, "-."));
	assert(reads(lcd, rows[1]));
}

static void check_glyphs(struct gpiolcd *lcd)
{
	static const int rows[] = { 31, 0, 1, 2, 3, 4, 5, 16, 32 };
	struct gpiolcd_glyph glyph;

	OK(gpiolcd_define_glyph(lcd, 7, rows, 8));
	OK(gpiolcd_get_glyph(lcd, 7, &glyph));
	assert(!memcmp(glyph.rows, "\37\0\1\2\3\4\5\20", 9));
	OK(gpiolcd_define_glyph(lcd, 7, rows + 7, 1));
	REFUSED(gpiolcd_define_glyph(lcd, 7, rows + 1, 8), "dots 32 is not from 0 to 31");
	REFUSED(gpiolcd_define_glyph(lcd, 7, rows, 9), "rows 9 is not from 1 to 8");
	REFUSED(gpiolcd_define_glyph(lcd, 8, rows, 8), "slot 8 is not from 0 to 7");
	REFUSED(gpiolcd_get_glyph(lcd, -1, &glyph), "slot -1");
	REFUSED(gpiolcd_release_glyph(lcd, 8), "slot 8");
	OK(gpiolcd_get_glyph(lcd, 7, &glyph));
	assert(!memcmp(glyph.rows, "\20\0\0\0\0\0\0\0", 9));

	assert(gpiolcd_dots("#  x.") == 0x12 && gpiolcd_dots("     ") == 0);
	REFUSED(gpiolcd_dots("######"), "'######' is not five dots");
	REFUSED(gpiolcd_dots("##o##"), "not five dots");
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(16, 4, GPIOLCD_ROM_A00);

	check_bars(lcd);
	check_big_digits(lcd);
	check_big_digits_beside_glyphs(lcd);
	check_glyphs(lcd);
	gpiolcd_close(lcd);
}
