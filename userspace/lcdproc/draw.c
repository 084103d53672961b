// SPDX-License-Identifier: GPL-2.0-only
/* LCDd's widgets as Unicode text. The kernel's driver finds the glyph slots for it. */

#include "api.h"
#include "frame.h"
#include "lib/font.h"

#define SOFT_HYPHEN	0xad
#define CURSOR_OFF	0
#define CURSOR_BLOCK	4

struct frame frame;

static bool is_on_glass(long x, long y)
{
	return x >= 1 && x <= frame.columns && y >= 1 && y <= frame.rows;
}

static void put(long x, long y, u32 character)
{
	if (is_on_glass(x, y))
		frame.cells[(y - 1) * frame.columns + x - 1] = character;
}

void lcdd_clear(void *driver)
{
	for (size_t i = 0; i < ARRAY_SIZE(frame.cells); i++)
		frame.cells[i] = ' ';
}

/* A client's text is Latin-1. No control gets through, so nothing in it can act. */
static u32 as_text(u8 c)
{
	if (c == '\t' || c == '\n' || c == '\r')
		return ' ';
	if (c < ' ' || (c >= 0x7f && c < 0xa0))
		return '?';
	return c == SOFT_HYPHEN ? '-' : c;
}

void lcdd_chr(void *driver, int x, int y, char c)
{
	put(x, y, as_text(c));
}

void lcdd_string(void *driver, int x, int y, const char *text)
{
	for (long column = x; *text; column++)
		put(column, y, as_text(*text++));
}

/* Rounded, which gives back the dots that the client has asked for. */
static int dots_of(int cells, int dots_in_cell, int promille)
{
	return (clamp(cells, 0, LCD_MAX_CELLS) * dots_in_cell * clamp(promille, 0, 1000) + 500) /
	       1000;
}

void lcdd_hbar(void *driver, int x, int y, int cells, int promille, int pattern)
{
	long column = x;

	for (int dots = dots_of(cells, DOTS_ACROSS, promille); dots > 0; dots -= DOTS_ACROSS)
		put(column++, y, bar_across(dots));
}

void lcdd_vbar(void *driver, int x, int y, int cells, int promille, int pattern)
{
	long row = y;

	for (int dots = dots_of(cells, DOTS_DOWN, promille); dots > 0; dots -= DOTS_DOWN)
		put(x, row--, bar_up(dots));
}

void lcdd_num(void *driver, int x, int digit)
{
	int height = frame.rows >= 4 ? 4 : 2;
	u32 character = '0' + digit;	/* the colon follows the nine */

	if (digit < 0 || digit > 10)
		return;
	if (frame.rows == 1) {
		put(x, 1, character);
		return;
	}
	for (int row = 0; row < height; row++) {
		const char *strokes = big_strokes(character, height, row);

		for (long i = 0; strokes[i]; i++)
			put(x + i, row + 1, big_shape(strokes[i], HD44780_BLOCKS));
	}
}

int lcdd_icon(void *driver, int x, int y, int icon)
{
	static const struct {
		int first;
		const uint_least32_t *shapes;
	} runs[] = {
		{ 0x100, U"█" }, { 0x108, U"♡♥" }, { 0x110, U"↑↓←→" }, { 0x120, U"□■▒" },
		{ 0x128, U"▶◀" }, { 0x130, U"…" }, { 0x200, U"⏹⏸▶◀⏩⏪⏭⏮●" },
	};

	for (size_t run = 0; run < ARRAY_SIZE(runs); run++) {
		for (int i = 0; runs[run].shapes[i]; i++) {
			if (runs[run].first + i == icon) {
				put(x, y, runs[run].shapes[i]);
				return 0;
			}
		}
	}
	return -1;
}

void lcdd_cursor(void *driver, int x, int y, int type)
{
	bool shows = type != CURSOR_OFF && is_on_glass(x, y);

	frame.cursor_column = shows ? x - 1 : 0;
	frame.cursor_row = shows ? y - 1 : 0;
	frame.block = shows && type == CURSOR_BLOCK;
	frame.underline = shows && !frame.block;
}
