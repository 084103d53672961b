// SPDX-License-Identifier: GPL-2.0-only
/* Bar graphs and big digits, both of which are just text. */

#include <math.h>
#include <stdlib.h>

#include "font/big.h"
#include "line.h"
#include "text/unicode.h"

/* Four rows of the widest module. */
#define PICTURE_SIZE	(LCD_MAX_ROWS * (HD44780_DDRAM_SIZE * LCD_UTF8_MAX + 1))
#define MINUS_SIGN	0x2212
/* A value beyond this is no rounding error. */
#define FAR_OUT_PERCENT	10

/* One bad reading in a stream leaves the last good one, and ends nothing. */
#define refuse(request, fatally, ...) \
	((request)->follow ? warn(__VA_ARGS__) : fatally(__VA_ARGS__), 0)

static int print_picture(const struct display *display, const struct request *request,
			 const u8 *text, const u8 *end)
{
	struct request placed = *request;

	placed.row = max(request->row, 0);
	placed.argc = 1;	/* its blanks count, as an operand's do */
	return print_text(display, &placed, (const char *)text, end - text);
}

/* Takes blanks, a decimal comma and a percent sign. Returns NAN for what is none. */
static double parse_percent(const char *text)
{
	char copy[64], *rest, *comma;
	double percent;

	if (snprintf(copy, sizeof(copy), "%s", text) >= (int)sizeof(copy))
		return NAN;
	comma = strchr(copy, ',');
	if (comma)
		*comma = '.';
	percent = strtod(copy, &rest);
	if (rest == copy)
		return NAN;
	rest += strspn(rest, " \t");
	rest += *rest == '%';
	return rest[strspn(rest, " \t\r\n")] ? NAN : percent;
}

static int show_bar(const struct display *display, const struct request *request,
		    const char *value, size_t size)
{
	int width = field_width(display, request), dots;
	double percent = parse_percent(value);
	u8 text[PICTURE_SIZE], *end = text;

	if (request->follow && !size)
		return 0;
	if (!isfinite(percent))
		return refuse(request, usage_error, "'%.40s' is not a percentage from 0 to 100",
			      value);
	if (percent < -FAR_OUT_PERCENT || percent > 100 + FAR_OUT_PERCENT)
		warn("%g is not a percentage from 0 to 100, so the bar stops at its end", percent);

	dots = ((int)(clamp(percent, 0, 100) * width * DOTS_ACROSS) + 50) / 100;
	for (; width--; dots -= DOTS_ACROSS)
		end = lcd_encode(end, bar_across(dots));
	return print_picture(display, request, text, end);
}

/* The slots that the font can have for the strokes. */
static int free_slots(const struct display *display)
{
	return (int)display->info.glyph_slots - __builtin_popcount(display->info.user_glyphs) -
	       (lcd_rom_code(display->rom, FULL_BLOCK) < 0);
}

static u32 big_name(const struct line *line, size_t i)
{
	u32 character = i < line->length ? line->items[i] & ~TAIL : 0;

	return character == MINUS_SIGN ? '-' : character;
}

static bool needs_gap(const struct line *line, size_t i)
{
	u32 left = big_name(line, i), right = big_name(line, i + 1);

	return (left == '+' || (left >= '0' && left <= '9')) && right >= '0' && right <= '9';
}

static int big_width(const struct line *line, bool gaps)
{
	int cells = 0;

	for (size_t i = 0; i < line->length; i++) {
		const char *strokes = big_strokes(big_name(line, i), 2, 0);

		cells += (strokes ? (int)strlen(strokes) : 1) + (gaps && needs_gap(line, i));
	}
	return cells;
}

/* What has no big form, such as a unit, stands small on the last row. */
static u8 *add_big_row(u8 *end, const struct line *line, int height, int row, bool gaps, int slots)
{
	for (size_t i = 0; i < line->length; i++) {
		const char *strokes = big_strokes(big_name(line, i), height, row);

		if (!strokes)
			end = lcd_encode(end, row == height - 1 ? big_name(line, i) : ' ');
		while (strokes && *strokes)
			end = lcd_encode(end, big_shape(*strokes++, slots));
		if (gaps && needs_gap(line, i))
			*end++ = ' ';
	}
	*end++ = '\n';
	return end;
}

/* In a stream, an empty line or "Error: timeout" is a sensor's failure. "--:--" is not. */
static bool is_reading(const char *value, bool in_stream)
{
	bool is_empty = !value[strspn(value, " \t")];

	if (!in_stream)
		return is_empty || strpbrk(value, "0123456789-+:.");
	return strpbrk(value, "0123456789") || strstr(value, "--") ||
	       (!is_empty && !value[strspn(value, " \t-+:.")]);
}

static int show_big(const struct display *display, const struct request *request,
		    const char *value, size_t size)
{
	int room = field_width(display, request), height = request->tall ? 4 : 2;
	u8 text[PICTURE_SIZE], *end = text;
	int slots = free_slots(display);
	static struct line line;
	bool gaps;

	if (!is_reading(value, request->follow))
		return refuse(request, usage_error, "'%.40s' has no digits, which 'big' is for",
			      value);
	line_parse(&line, display, value, size, false);
	if (big_width(&line, false) > room)
		return refuse(request, fail, "'%.40s' needs more than %d columns", value, room);

	/* A clock with seconds fits 20 columns only if its digits touch. */
	gaps = big_width(&line, true) <= room;
	for (int row = 0; row < height; row++)
		end = add_big_row(end, &line, height, row, gaps, slots);
	return print_picture(display, request, text, end);
}

static void draw(const struct display *display, const struct request *request,
		 show_function *show)
{
	display_require_cell(display, request->row, request->column);
	if (request->follow)
		follow_input(display, request, show, false);
	else
		show(display, request, request->argv[0], strlen(request->argv[0]));
}

void command_bar(const struct display *display, const struct request *request)
{
	draw(display, request, show_bar);
}

void command_big(const struct display *display, const struct request *request)
{
	if (request->tall && display->info.rows < 4)
		fail("--tall needs four rows; the display has %u", display->info.rows);
	draw(display, request, show_big);
}
