// SPDX-License-Identifier: GPL-2.0-only
/* Bar graphs and big digits, both of which are just text. */

#include <stdlib.h>

#include "show.h"
#include "text/decoder.h"

#define DOTS_PER_CELL	5
#define FULL_BLOCK	0x2588
/* More than two rows of the widest module. */
#define PICTURE_SIZE	1024

static void print_picture(const struct display *display, const struct request *request,
			  const u8 *text, const u8 *end)
{
	struct request placed = *request;

	placed.row = max(request->row, 0);
	print_text(display, &placed, (const char *)text, end - text);
}

static int room_for(const struct display *display, const struct request *request)
{
	display_require_cell(display, request->row, request->column);
	return field_width(display, request);
}

void command_bar(const struct display *display, const struct request *request)
{
	/* The block elements that are 0 to 5 dots wide in the driver's font. */
	static const u32 blocks[] = { ' ', 0x258f, 0x258d, 0x258b, 0x2589, FULL_BLOCK };
	int width = room_for(display, request), dots;
	u8 text[PICTURE_SIZE], *end = text;
	const char *operand = request->argv[0];
	char *rest;
	double percent = strtod(operand, &rest);

	if (rest == operand || rest[*rest == '%'] || !(percent >= 0 && percent <= 100))
		usage_error("'%s' is not a percentage from 0 to 100", operand);

	dots = ((int)(percent * width * DOTS_PER_CELL) + 50) / 100;
	for (; width--; dots -= DOTS_PER_CELL)
		end = lcd_encode(end, blocks[clamp(dots, 0, DOTS_PER_CELL)]);
	print_picture(display, request, text, end);
}

static const struct big_character {
	char name;
	const char *halves[2];
} big_characters[] = {
	{ '0', { "#^#", "#_#" } }, { '1', { "^# ", "_#_" } }, { '2', { "==#", "#__" } },
	{ '3', { "==#", "__#" } }, { '4', { "#_#", "  #" } }, { '5', { "#==", "__#" } },
	{ '6', { "#==", "#_#" } }, { '7', { "^^#", "  #" } }, { '8', { "#=#", "#_#" } },
	{ '9', { "#=#", "__#" } }, { ':', { "o", "o" } },     { '.', { " ", "o" } },
	{ '-', { "__ ", "   " } }, { ' ', { " ", " " } },
};

static const struct big_character *find_big(char name)
{
	for (size_t i = 0; i < ARRAY_SIZE(big_characters); i++)
		if (big_characters[i].name == name)
			return &big_characters[i];
	usage_error("'big' draws only digits, spaces, ':', '.' and '-'");
}

static u32 big_cell(char stroke)
{
	static const char strokes[] = "#^_=o ";
	static const u32 shapes[] = { FULL_BLOCK, 0x1fb82, 0x2582, 0x3013, 0x2022, ' ' };

	return shapes[strchr(strokes, stroke) - strokes];
}

void command_big(const struct display *display, const struct request *request)
{
	int room = room_for(display, request);
	u8 text[PICTURE_SIZE], *end = text;

	for (int half = 0; half < 2; half++) {
		int cells = 0;

		for (const char *c = request->argv[0]; *c; c++) {
			const char *strokes = find_big(*c)->halves[half];
			bool gap = isdigit((u8)c[0]) && isdigit((u8)c[1]);

			cells += (int)strlen(strokes) + gap;
			if (cells > room)
				fail("'%s' needs more than %d columns", request->argv[0], room);
			while (*strokes)
				end = lcd_encode(end, big_cell(*strokes++));
			if (gap)
				*end++ = ' ';
		}
		*end++ = '\n';
	}
	print_picture(display, request, text, end);
}
