// SPDX-License-Identifier: GPL-2.0-only
/*
 * Code points to character codes. What the ROM lacks is drawn in the CGRAM
 * blocks that the user has not claimed. A glyph stays in its blocks for as long
 * as it is shown, and after that until another one needs them.
 */

#include <linux/string.h>

#include "charset.h"
#include "text/unicode.h"

#define NO_WANT	0xff	/* the font has no glyph for it either */

/* The cells that the ROM cannot show. */
struct missing {
	unsigned int count;
	u8 cells[LCD_MAX_CELLS];
	u8 wants[LCD_MAX_CELLS];	/* of each of those */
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

/* Programs use the slots from 0 up, so the font's glyphs take them from the top down. */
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

/* Returns whether any cell is missing or moves. */
static bool render_rom(struct lcd_frame *frame, const struct lcd_view *view,
		       const struct lcd_screen *screen, unsigned int capitals,
		       struct missing *missing)
{
	bool moves = false;
	unsigned int cell;

	frame->user_blocks = screen->user_blocks;
	missing->count = 0;
	for (cell = 0; cell < lcd_cells(screen->geometry); cell++) {
		u32 character = view->cells[cell];
		int code = lcd_rom_code(screen->rom,
					capitals ? lcd_in_case(character, capitals) : character);

		moves |= !!view->moving[cell];
		if (code < 0) {
			missing->cells[missing->count++] = cell;
			continue;
		}
		frame->ram[cell] = code;
		/* A block that a cell names is the user's even before it is defined. */
		frame->user_blocks |= lcd_code_blocks(code, lcd_frame_tall(frame));
	}
	return missing->count || moves;
}

static unsigned int free_slots(const struct lcd_frame *frame)
{
	bool tall = lcd_frame_tall(frame);
	unsigned int code, slots = 0;

	for (code = 0; code < HD44780_BLOCKS; code += tall ? 2 : 1)
		slots += !(lcd_code_blocks(code, tall) & frame->user_blocks);
	return slots;
}

static void choose_glyphs(struct lcd_charset *charset, struct missing *missing,
			  const struct lcd_view *view, const struct lcd_rom *rom,
			  unsigned int slots)
{
	u16 shown[HD44780_BLOCKS];
	unsigned int i, glyph;
	u32 character;

	charset->wants.count = 0;
	for (i = 0; i < missing->count; i++) {
		character = lcd_in_case(view->cells[missing->cells[i]], charset->capitals);
		glyph = lcd_font_glyph(character);
		missing->wants[i] = glyph ? lcd_want(&charset->wants, character, glyph,
						     view->moving[missing->cells[i]]) : NO_WANT;
	}
	for (i = 0; i < HD44780_BLOCKS; i++)
		shown[i] = charset->in_view >> i & 1 ? charset->glyph[i] : 0;
	lcd_ration(&charset->wants, rom, slots, shown);
}

/* Glyphs that are in CGRAM already keep their slots. */
static void load_glyphs(struct lcd_charset *charset, unsigned int user_blocks)
{
	const struct lcd_wants *wants = &charset->wants;
	unsigned int i, blocks = 0;
	int code;

	for (i = 0; i < wants->count; i++) {
		code = find_glyph(charset, wants->wants[i].glyph);
		if (code >= 0)
			blocks |= lcd_code_blocks(code, charset->tall);
	}
	for (i = 0; i < wants->count; i++) {
		unsigned int glyph = wants->wants[i].glyph;

		if (glyph && find_glyph(charset, glyph) < 0)
			blocks |= lcd_code_blocks(load_glyph(charset, glyph, user_blocks | blocks),
						  charset->tall);
	}
	charset->in_view = blocks;
}

static void render_missing(const struct lcd_charset *charset, struct lcd_frame *frame,
			   const struct missing *missing, const struct lcd_view *view,
			   const struct lcd_rom *rom)
{
	unsigned int i;

	for (i = 0; i < missing->count; i++) {
		unsigned int cell = missing->cells[i], want = missing->wants[i];
		int code = want == NO_WANT ? -1 :
			   find_glyph(charset, charset->wants.wants[want].glyph);

		if (code < 0)
			code = lcd_code_or_stand_in(rom, lcd_in_case(view->cells[cell],
								     charset->capitals));
		frame->ram[cell] = code;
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
	if (view->cursor_modes & GPIOLCD_MODE_UNDERLINE)
		frame->control |= HD44780_CONTROL_UNDERLINE;
	if (view->cursor_modes & GPIOLCD_MODE_BLINK)
		frame->control |= HD44780_CONTROL_BLINK;

	frame->cursor_chip = view->cursor_chip;
	frame->cursor_address = view->cursor_address;
}

void lcd_charset_render(struct lcd_charset *charset, struct lcd_frame *frame,
			const struct lcd_view *view,
			const struct lcd_screen *screen)
{
	struct missing missing;

	render_modes(frame, view, screen->modes);
	charset->capitals = 0;
	if (render_rom(frame, view, screen, 0, &missing) && screen->settings.capitals)
		charset->capitals = lcd_choose_capitals(&charset->tally, view, screen,
							free_slots(frame));
	if (charset->capitals)
		render_rom(frame, view, screen, charset->capitals, &missing);

	yield_to_user(charset, frame);
	choose_glyphs(charset, &missing, view, screen->rom, free_slots(frame));
	load_glyphs(charset, frame->user_blocks);
	render_missing(charset, frame, &missing, view, screen->rom);
	render_cgram(charset, frame, screen);
}
