// SPDX-License-Identifier: GPL-2.0-only
/* Bar graphs and big digits, both of which are just text. */

#include <math.h>

#include "field.h"
#include "font.h"
#include "text/unicode.h"

#define MINUS_SIGN	0x2212

void add_bar(struct buffer *out, int width, double percent)
{
	int dots = ((int)(clamp(percent, 0, 100) * width * DOTS_ACROSS) + 50) / 100;

	for (; width--; dots -= DOTS_ACROSS)
		buffer_add_character(out, bar_across(dots));
}

/* The slots that the font can have for the strokes. */
static int free_slots(struct display *display)
{
	struct gpiolcd_info info;
	int slots;

	if (device_ioctl(display, GPIOLCD_GET_INFO, &info))
		info = display->info;
	slots = (int)info.glyph_slots - __builtin_popcount(info.user_glyphs);
	return slots - (lcd_rom_code(display->rom, FULL_BLOCK) < 0);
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
static void add_big_row(struct buffer *out, const struct line *line, int height, int row, bool gaps,
			int slots)
{
	for (size_t i = 0; i < line->length; i++) {
		const char *strokes = big_strokes(big_name(line, i), height, row);

		if (!strokes)
			buffer_add_character(out, row == height - 1 ? big_name(line, i) : ' ');
		while (strokes && *strokes)
			buffer_add_character(out, big_shape(*strokes++, slots));
		buffer_add_blanks(out, gaps && needs_gap(line, i));
	}
	buffer_add_text(out, "\n");
}

int add_big(struct buffer *out, struct display *display, int width, bool tall, const char *text,
	    size_t size)
{
	int height = tall ? 4 : 2, slots = free_slots(display), result;
	struct line line;

	line_init(&line, display, CONTROLS_SHOW);
	result = line_parse(&line, text, size, 2 * LCD_MAX_CELLS);
	if (!result && big_width(&line, false) > width)
		result = failure(EINVAL, "'%.40s' needs more than %d columns", text, width);
	/* A clock with seconds fits 20 columns only if its digits touch. */
	for (int row = 0; row < height && !result; row++)
		add_big_row(out, &line, height, row, big_width(&line, true) <= width, slots);
	line_free(&line);
	return result;
}

/* Frees @picture. */
static int print_picture(struct gpiolcd *lcd, struct field field, struct buffer *picture,
			 int result)
{
	if (!result)
		result = picture->is_incomplete ? no_memory() :
			 field_print(lcd, &field, picture->bytes, picture->size, NULL);
	buffer_free(picture);
	return result;
}

int gpiolcd_bar(struct gpiolcd *lcd, int row, int column, int width, double percent)
{
	struct buffer picture;

	width = check_field(lcd, row, column, width);
	if (width < 0)
		return -1;
	if (isnan(percent))
		return failure(EINVAL, "the bar's percentage is not a number");
	buffer_init(&picture);
	add_bar(&picture, width, percent);
	return print_picture(lcd, field_of(row, column, width, 0), &picture, 0);
}

int gpiolcd_big(struct gpiolcd *lcd, int row, int column, int width, int flags, const char *text)
{
	int room = check_field(lcd, row, column, width), result;
	bool tall = flags & GPIOLCD_TALL;
	struct buffer picture;

	if (room < 0 || check_cell(lcd, row + (tall ? 3 : 1), column))
		return -1;
	buffer_init(&picture);
	result = add_big(&picture, lcd->display, room, tall, text, strlen(text));
	return print_picture(lcd, field_of(row, column, width, flags), &picture, result);
}
