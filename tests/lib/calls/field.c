// SPDX-License-Identifier: GPL-2.0-only
/* Text in fields, frames and pages. */

#include <stdlib.h>

#include "check.h"

static void check_fields(struct gpiolcd *lcd)
{
	OK(gpiolcd_show(lcd, 0, "........\n........"));
	OK(gpiolcd_print(lcd, 0, 1, 5, GPIOLCD_CENTER, "ab"));
	OK(gpiolcd_print(lcd, 1, 2, 0, GPIOLCD_UNPADDED, "cd"));
	assert(shows(lcd, ". ab  ..|..cd....|"));
	OK(gpiolcd_print(lcd, 0, 5, 3, GPIOLCD_RIGHT, "ab\r\nlonger\nno row"));
	assert(shows(lcd, ". ab  ab|..cd.lon|"));
	OK(gpiolcd_print(lcd, 0, 1, 0, 0, "a\rb\n"));
	assert(shows(lcd, ".a|.b|"));
	OK(gpiolcd_print(lcd, 0, 7, 1, GPIOLCD_RIGHT, "x\n\n"));
	assert(shows(lcd, ".a     x|.b|"));
	OK(gpiolcd_print(lcd, 0, 0, 0, GPIOLCD_RIGHT, "1234567ガ\ne\314\201e"));
	assert(reads(lcd, "1234567|      ée|"));

	REFUSED(gpiolcd_print(lcd, 2, 0, 0, 0, "x"), "no row 2; the display has rows 0 to 1");
	REFUSED(gpiolcd_print(lcd, 0, 8, 0, 0, "x"), "no column 8; the display has columns 0 to 7");
	REFUSED(gpiolcd_print(lcd, 0, -1, 0, 0, "x"), "no column -1");
	REFUSED(gpiolcd_print(lcd, 0, 3, 6, 0, "x"), "width 6 is not from 1 to 5");
	assert(reads(lcd, "1234567|      ée|"));
}

static void check_that_text_never_acts(struct gpiolcd *lcd)
{
	static const char *const cases[][2] = {
		{ "a\033[0;1?mb\033[@c\033[2 ~d", "abcd||" },
		{ "a\033]0;tïtle\ab\033P \033\\c", "abc||" },
		{ "a\033(Bb\033" "0c\033/ ~d", "abcd||" },
		{ "a\033", "a?||" }, { "a\033[", "a?[||" }, { "\033[1;", "?[1;||" },
		{ "\033]0;ab", "?]0;ab||" }, { "\033]a\033", "?]a?||" }, { "\033]a\033c", "?]a||" },
		{ "\033[\177a", "?[?a||" }, { "\033[ 1", "?[ 1||" },
		{ "\ta\b\f\177\037~", " a????~||" }, { "\302\237\302\240a", "?\302\240a||" },
		{ "\1\7" GPIOLCD_GLYPH_0 "a" GPIOLCD_GLYPH_0,
		  "\1\7" GPIOLCD_GLYPH_0 "a" GPIOLCD_GLYPH_0 "||" },
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		/* In a copy of the exact size, the sanitizer sees a read beyond the end. */
		char *text = strdup(cases[i][0]);

		OK(gpiolcd_show(lcd, 0, text));
		assert(reads(lcd, cases[i][1]));
		free(text);
	}
	OK(gpiolcd_write(lcd, "\fa\033[2;3Hbc", 9));
	assert(shows(lcd, "a|  b|"));
}

static void check_blinking(struct gpiolcd *lcd)
{
	OK(gpiolcd_show(lcd, GPIOLCD_BLINK, "one\ntwo"));
	OK(gpiolcd_print(lcd, 0, 4, 1, 0, "a"));
	OK(gpiolcd_print(lcd, 1, 4, 1, GPIOLCD_BLINK, "b"));
	OK(gpiolcd_print(lcd, 1, 6, 1, 0, "c"));
	OK(gpiolcd_advance(lcd, 499));
	assert(shows(lcd, "one a|two b c|"));
	OK(gpiolcd_advance(lcd, 1));
	assert(shows(lcd, "    a|      c|"));
}

/* These lengths lie around those at which the library's buffers grow. */
static void check_long_texts(struct gpiolcd *lcd)
{
	static char text[1200];

	for (size_t length = 8; length < sizeof(text) - 8; length += 8) {
		memset(text, 'x', length);
		snprintf(text + length, 8, "%s", length % 16 ? "äend" : "aend");
		OK(gpiolcd_show(lcd, 0, text));
		assert(shows(lcd, length % 16 ? "xxxxxxxx|äend|" : "xxxxxxxx|aend|"));
		OK(gpiolcd_print(lcd, 1, 1, 0, 0, text));
		assert(shows(lcd, length % 16 ? "xxxxxxxx|äxxxxxxx|" : "xxxxxxxx|axxxxxxx|"));
	}
}

static bool has_cursor(struct gpiolcd *lcd, int row, int column, int style)
{
	struct gpiolcd_glass glass = glass_of(lcd);

	return glass.cursor_style == style && glass.cursor_row == row &&
	       glass.cursor_column == column;
}

static void check_frames(struct gpiolcd *lcd)
{
	struct gpiolcd *frame = gpiolcd_open_frame(lcd), *inner = gpiolcd_open_frame(frame);

	OK(gpiolcd_clear(lcd));
	OK(gpiolcd_set_cursor(lcd, 0, 0, GPIOLCD_MODE_BLINK));
	OK(gpiolcd_print(lcd, 1, 0, 0, 0, "old"));
	assert(has_cursor(lcd, 0, 0, GPIOLCD_MODE_BLINK));
	for (int i = 0; i < 100; i++)
		OK(gpiolcd_print(inner, 0, 0, 0, 0, "inner"));
	OK(gpiolcd_set_cursor(inner, 1, 7, GPIOLCD_MODE_UNDERLINE));
	OK(gpiolcd_commit(inner));
	OK(gpiolcd_set_light(frame, false));
	assert(shows(lcd, "|old|") && gpiolcd_is_lit(lcd) == 1);
	OK(gpiolcd_commit(frame));
	assert(shows(lcd, "inner|old|") && gpiolcd_is_lit(lcd) == 0);
	assert(has_cursor(lcd, 1, 7, GPIOLCD_MODE_UNDERLINE));

	/* A frame that is used again has forgotten its text and its cursor. */
	OK(gpiolcd_set_cursor(lcd, 0, 3, GPIOLCD_MODE_UNDERLINE));
	OK(gpiolcd_clear(lcd));
	OK(gpiolcd_commit(frame));
	assert(shows(lcd, "||") && has_cursor(lcd, 0, 3, GPIOLCD_MODE_UNDERLINE));
	OK(gpiolcd_set_cursor(lcd, 0, 3, 0));
	OK(gpiolcd_write(lcd, "\fa", 2));
	OK(gpiolcd_write(lcd, "b", 1));
	assert(shows(lcd, "ab||") && !glass_of(lcd).cursor_style);

	REFUSED(gpiolcd_commit(lcd), "only a frame");
	REFUSED(gpiolcd_set_cursor(lcd, 0, 8, 0), "no column 8");
	for (int i = 0; i < 100; i++)
		OK(gpiolcd_print(frame, 0, 0, 0, 0, "never shown"));
	gpiolcd_close(frame);
	gpiolcd_close(inner);
	assert(shows(lcd, "ab||"));
}

static bool are_pages(struct gpiolcd *lcd, const char *text, const char *wanted)
{
	struct gpiolcd_pages *pages = gpiolcd_cut_pages(lcd, text);
	char all[1024] = "", *end = all;

	for (size_t i = 0; gpiolcd_get_page(pages, i); i++)
		end += sprintf(end, "%s/", gpiolcd_get_page(pages, i));
	gpiolcd_free_pages(pages);
	return are_rows(all, wanted);
}

static void check_pages(struct gpiolcd *lcd)
{
	char text[1024] = "";
	struct gpiolcd_pages *pages;

	assert(are_pages(lcd, "", "||/"));
	assert(are_pages(lcd, "one two three four five", "one two|three|/four|five|/"));
	assert(are_pages(lcd, "\n\na\n\n\nb\r\nc\n \n", "a||/b|c|/"));
	assert(are_pages(lcd, "\fa\f\fb\f", "a||/b||/"));
	assert(are_pages(lcd, "overlong-word " GPIOLCD_GLYPH_0,
			 "overlong|-word " GPIOLCD_GLYPH_0 "|/"));
	for (size_t i = 0; i < 100; i++)
		sprintf(text + 8 * i, "page %02zu\f", i);
	pages = gpiolcd_cut_pages(lcd, text);
	assert(!strcmp(gpiolcd_get_page(pages, 99), "page 99\n\n"));
	assert(!gpiolcd_get_page(pages, 100));
	gpiolcd_free_pages(pages);
	gpiolcd_free_pages(NULL);
}

static bool takes(struct gpiolcd *lcd, const char *text, int length, const char *wanted)
{
	char cells[GPIOLCD_CELLS_SIZE];

	return gpiolcd_take_character(lcd, text, cells) == length && !strcmp(cells, wanted);
}

static void check_characters(struct gpiolcd *lcd)
{
	assert(takes(lcd, "", 0, "") && takes(lcd, "a", 1, "a") && takes(lcd, "ab", 1, "a"));
	assert(takes(lcd, "e\314\201x", 3, "é") && takes(lcd, "ﬁx", 3, "fi"));
	assert(takes(lcd, "\200\200", 2, "€€") && takes(lcd, GPIOLCD_GLYPH_0 "a", 2, "\300\200"));
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(8, 2, GPIOLCD_ROM_A00);

	check_fields(lcd);
	check_that_text_never_acts(lcd);
	check_blinking(lcd);
	check_long_texts(lcd);
	check_frames(lcd);
	check_pages(lcd);
	check_characters(lcd);
	gpiolcd_close(lcd);
}
