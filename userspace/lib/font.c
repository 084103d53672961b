// SPDX-License-Identifier: GPL-2.0-only
/* The shapes are model-drawn. # is a block, ^ _ = are bars above, below and both, o a dot. */

#include "font.h"

static const struct big_character {
	char name;
	const char *low[2];
	const char *tall[4];
} characters[] = {
	{ '0', { "#^#", "#_#" }, { "#^#", "# #", "# #", "#_#" } },
	{ '1', { "^# ", "_#_" }, { "^# ", " # ", " # ", "_#_" } },
	{ '2', { "==#", "#__" }, { "^^#", "__#", "#  ", "#__" } },
	{ '3', { "==#", "__#" }, { "^^#", " _#", "  #", "__#" } },
	{ '4', { "#_#", "  #" }, { "# #", "#_#", "  #", "  #" } },
	{ '5', { "#==", "__#" }, { "#^^", "#__", "  #", "__#" } },
	{ '6', { "#==", "#_#" }, { "#^^", "#__", "# #", "#_#" } },
	{ '7', { "^^#", "  #" }, { "^^#", "  #", "  #", "  #" } },
	{ '8', { "#=#", "#_#" }, { "#^#", "#_#", "# #", "#_#" } },
	{ '9', { "#=#", "__#" }, { "#^#", "#_#", "  #", "__#" } },
	{ '-', { "__ ", "   " }, { "   ", "__ ", "   ", "   " } },
	{ '+', { "_#_", "^#^" }, { "   ", "_#_", "^#^", "   " } },
	{ ':', { "o", "o" },	 { " ", "o", "o", " " } },
	{ '.', { " ", "o" },	 { " ", " ", " ", "o" } },
	{ ',', { " ", "," },	 { " ", " ", " ", "," } },
	{ ' ', { " ", " " },	 { " ", " ", " ", " " } },
};

const char *big_strokes(u32 character, int height, int row)
{
	for (size_t i = 0; i < ARRAY_SIZE(characters); i++)
		if ((u8)characters[i].name == character)
			return height == 2 ? characters[i].low[row] : characters[i].tall[row];
	return NULL;
}

/* What can best be spared goes first, so that 0 and 8 keep their difference longest. */
u32 big_shape(char stroke, int free_slots)
{
	switch (stroke) {
	case '#':
		return FULL_BLOCK;
	case '^':
		return 0x1fb82;
	case '=':
		return 0x3013;
	case '_':
		return free_slots >= 3 ? 0x2582 : '_';
	case 'o':
		return free_slots >= 4 ? 0x2022 : '.';
	default:
		return (u8)stroke;
	}
}

u32 bar_across(int dots)
{
	static const u32 blocks[] = { ' ', 0x258f, 0x258d, 0x258b, 0x2589, FULL_BLOCK };

	return blocks[clamp(dots, 0, DOTS_ACROSS)];
}

u32 bar_up(int dots)
{
	return dots > 0 ? FULL_BLOCK - DOTS_DOWN + min(dots, DOTS_DOWN) : ' ';
}
