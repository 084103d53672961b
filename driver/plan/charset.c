// SPDX-License-Identifier: GPL-2.0-only
/*
 * Code points to character codes. What the ROM lacks is drawn in the CGRAM
 * blocks that the user has not claimed. A glyph keeps its blocks for as long
 * as it is in view, and after that until another one needs them.
 */

#include <linux/string.h>

#include "charset.h"
#include "text/tables.h"
#include "text/unicode.h"

/* Below this come the Latin letters, which stay readable without an accent. */
#define FIRST_NON_LATIN	0x250

/* The cells that the ROM cannot show. */
struct missing {
	unsigned int count;
	u8 cells[LCD_MAX_CELLS];
};

/* Returns the character code that shows @glyph, or -1. */
static int find_glyph(const struct lcd_charset *charset, unsigned int glyph)
{
	int code;

	for (code = 0; glyph && code < HD44780_BLOCKS; code++)
		if (charset->glyph[code] == glyph)
			return code;
	return -1;
}

/*
 * An empty block costs no cached glyph. One that the last frame showed costs
 * the most, because its cells must be blanked before it can change.
 */
static unsigned int eviction_cost(const struct lcd_charset *charset, int code)
{
	return !!charset->glyph[code] + (charset->in_view >> code & 1);
}

/* Users count their glyphs up from 0, so ours go down from the top. */
static int load_glyph(struct lcd_charset *charset, unsigned int glyph,
		      unsigned int taken)
{
	int stride = charset->tall ? 2 : 1;
	int code, best = -1;

	for (code = HD44780_BLOCKS - stride; code >= 0; code -= stride) {
		if (lcd_code_blocks(code, charset->tall) & taken)
			continue;
		if (best < 0 ||
		    eviction_cost(charset, code) < eviction_cost(charset, best))
			best = code;
	}
	if (best >= 0)
		charset->glyph[best] = glyph;
	return best;
}

enum round {
	ROUND_LOADED,		/* glyphs that are in CGRAM stay there */
	ROUND_NON_LATIN,	/* then those whose stand-ins are poor */
	ROUND_REST,
};

/* Takes the cells that get a glyph off @missing, and returns their blocks. */
static unsigned int assign(struct lcd_charset *charset, struct lcd_frame *frame,
			   const struct lcd_view *view, struct missing *missing,
			   enum round round, unsigned int taken)
{
	unsigned int i, left = 0, blocks = 0;

	for (i = 0; i < missing->count; i++) {
		unsigned int cell = missing->cells[i];
		u32 character = view->cells[cell];
		unsigned int glyph = lcd_font_glyph(character);
		int code = find_glyph(charset, glyph);
		bool turn = round == ROUND_REST ||
			    (round == ROUND_NON_LATIN && character >= FIRST_NON_LATIN);

		if (code < 0 && glyph && turn)
			code = load_glyph(charset, glyph, taken | blocks);
		if (code < 0) {
			missing->cells[left++] = cell;
			continue;
		}
		frame->ram[cell] = code;
		blocks |= lcd_code_blocks(code, charset->tall);
	}
	missing->count = left;
	return blocks;
}

/* A block that a cell names is the user's even before it is defined. */
static void render_rom(struct lcd_frame *frame, const struct lcd_view *view,
		       const struct lcd_screen *screen, struct missing *missing)
{
	unsigned int cell;

	frame->user_blocks = screen->user_blocks;
	missing->count = 0;
	for (cell = 0; cell < lcd_cells(screen->geometry); cell++) {
		int code = lcd_rom_code(screen->settings.character_rom,
					view->cells[cell]);

		if (code < 0) {
			missing->cells[missing->count++] = cell;
			continue;
		}
		frame->ram[cell] = code;
		frame->user_blocks |= lcd_code_blocks(code, lcd_frame_tall(frame));
	}
}

static void yield_to_user(struct lcd_charset *charset,
			  const struct lcd_frame *frame)
{
	bool tall = lcd_frame_tall(frame);
	unsigned int code;

	for (code = 0; code < HD44780_BLOCKS; code++)
		if (tall != charset->tall ||
		    lcd_code_blocks(code, tall) & frame->user_blocks)
			charset->glyph[code] = 0;
	charset->tall = tall;
}

static void render_cgram(const struct lcd_charset *charset,
			 struct lcd_frame *frame,
			 const struct lcd_screen *screen)
{
	u8 *cgram = &frame->ram[LCD_RAM_CGRAM];
	unsigned int code;

	memcpy(cgram, screen->cgram, HD44780_CGRAM_SIZE);
	frame->blocks = frame->user_blocks;
	for (code = 0; code < HD44780_BLOCKS; code++) {
		u8 *rows = &cgram[code * HD44780_BLOCK_SIZE];

		if (!charset->glyph[code])
			continue;
		memcpy(rows, lcd_glyphs[charset->glyph[code]], HD44780_BLOCK_SIZE);
		if (charset->tall)
			memset(rows + HD44780_BLOCK_SIZE, 0, HD44780_BLOCK_SIZE);
		frame->blocks |= lcd_code_blocks(code, charset->tall);
	}
}

static void render_modes(struct lcd_frame *frame, const struct lcd_view *view,
			 unsigned int modes)
{
	frame->function = 0;
	if (modes & LCD_MODE_TWO_LINES)
		frame->function |= HD44780_FUNCTION_TWO_LINES;
	if (modes & LCD_MODE_TALL)
		frame->function |= HD44780_FUNCTION_TALL;

	frame->control = 0;
	if (modes & GPIOLCD_MODE_DISPLAY)
		frame->control |= HD44780_CONTROL_DISPLAY;
	if (modes & GPIOLCD_MODE_UNDERLINE && view->cursor_in_view)
		frame->control |= HD44780_CONTROL_UNDERLINE;
	if (modes & GPIOLCD_MODE_BLINK && view->cursor_in_view)
		frame->control |= HD44780_CONTROL_BLINK;

	frame->cursor_chip = view->cursor_chip;
	frame->cursor_address = view->cursor_address;
}

void lcd_charset_render(struct lcd_charset *charset, struct lcd_frame *frame,
			const struct lcd_view *view,
			const struct lcd_screen *screen)
{
	unsigned int i, in_view = 0;
	struct missing missing;
	enum round round;

	render_modes(frame, view, screen->modes);
	render_rom(frame, view, screen, &missing);
	yield_to_user(charset, frame);

	for (round = ROUND_LOADED; round <= ROUND_REST; round++)
		in_view |= assign(charset, frame, view, &missing, round,
				  frame->user_blocks | in_view);
	charset->in_view = in_view;

	for (i = 0; i < missing.count; i++)
		frame->ram[missing.cells[i]] =
			lcd_code_or_stand_in(screen->settings.character_rom,
					     view->cells[missing.cells[i]]);
	render_cgram(charset, frame, screen);
}
