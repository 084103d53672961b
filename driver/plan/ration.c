// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses which glyphs get a CGRAM slot when more are wanted than there are slots.
 *
 * A "want" is one glyph that the screen asks for. Until the others fit, the least
 * important want is replaced by a plainer letter, whose slot it may share with other
 * wants, or else by a stand-in from the ROM.
 */

#include "capitals.h"
#include "ration.h"
#include "text/unicode.h"

/* What a reader loses when a glyph is replaced, from the least to the most. */
enum loss {
	LOSS_TONE,
	LOSS_ACCENT,	/* a Latin letter stays readable */
	LOSS_SHAPE,
	LOSS_STEADINESS,	/* a glyph that is in view would turn into a stand-in */
};

/* A cell with a poor stand-in counts as this many with a close one. */
#define POOR_WEIGHT	3
#define LOSS_STEP	(POOR_WEIGHT * LCD_MAX_CELLS + 1)

struct rationing {
	struct lcd_wants *wants;
	const struct lcd_rom *rom;
	const u16 *shown;
	bool vietnamese;
};

unsigned int lcd_want(struct lcd_wants *wants, u32 character, unsigned int glyph, bool moves)
{
	unsigned int i;

	for (i = 0; i < wants->count && wants->wants[i].asked != glyph; i++)
		;
	if (i == wants->count)
		wants->wants[wants->count++] = (struct lcd_want) {
			.character = character, .asked = glyph, .glyph = glyph, .shares = i,
		};
	wants->wants[i].cells++;
	wants->wants[i].moves |= moves;
	return i;
}

static bool is_latin(u32 character)
{
	return character < 0x250 || (character & ~0xffU) == 0x1e00;
}

/* The horned letters, and those with a tone that no other language has. */
static bool is_vietnamese(u32 character)
{
	return (character >= 0x1a0 && character <= 0x1b0) ||
	       (character >= 0x1ea0 && character <= 0x1ef9);
}

static bool was_shown(const struct rationing *rationing, const struct lcd_want *want)
{
	unsigned int i;

	for (i = 0; i < HD44780_BLOCKS; i++)
		if (rationing->shown[i] == want->glyph || rationing->shown[i] == want->asked)
			return true;
	return false;
}

static unsigned int worth(const struct rationing *rationing, const struct lcd_want *want)
{
	u32 character = want->character;
	enum loss loss = is_latin(character) ? LOSS_ACCENT : LOSS_SHAPE;

	/*
	 * Greek or Cyrillic that does not scroll gets no bonus, as each screen has other
	 * letters.
	 */
	if (loss == LOSS_ACCENT && rationing->vietnamese && lcd_plainer(character))
		loss = LOSS_TONE;
	else if (was_shown(rationing, want) && (want->moves || !lcd_script(character)))
		loss = LOSS_STEADINESS;
	return loss * LOSS_STEP +
	       want->cells * (lcd_has_close_stand_in(character) ? 1 : POOR_WEIGHT);
}

static bool holds_slot(const struct lcd_wants *wants, unsigned int index)
{
	return wants->wants[index].glyph && wants->wants[index].shares == index;
}

/* Returns the least important want. In a tie, that is the last one on the screen. */
static unsigned int least_worth(const struct rationing *rationing)
{
	unsigned int i, value, least = 0, lowest = ~0U;

	for (i = 0; i < rationing->wants->count; i++) {
		if (!holds_slot(rationing->wants, i))
			continue;
		value = worth(rationing, &rationing->wants->wants[i]);
		if (value <= lowest) {
			lowest = value;
			least = i;
		}
	}
	return least;
}

static void give_way(struct rationing *rationing, unsigned int index)
{
	struct lcd_wants *wants = rationing->wants;
	struct lcd_want *want = &wants->wants[index], *other;
	unsigned int i;

	want->character = lcd_plainer(want->character);
	want->glyph = lcd_rom_code(rationing->rom, want->character) < 0 ?
		      lcd_font_glyph(want->character) : 0;

	for (i = 0; want->glyph && i < wants->count; i++) {
		other = &wants->wants[i];
		if (i != index && holds_slot(wants, i) && other->glyph == want->glyph) {
			want->shares = i;
			other->shared = true;
			other->cells += want->cells;
			other->moves |= want->moves;
		}
	}
}

void lcd_ration(struct lcd_wants *wants, const struct lcd_rom *rom, unsigned int slots,
		const u16 shown[HD44780_BLOCKS])
{
	struct rationing rationing = { .wants = wants, .rom = rom, .shown = shown };
	unsigned int i, holders = wants->count;

	for (i = 0; i < wants->count; i++)
		rationing.vietnamese |= is_vietnamese(wants->wants[i].character);
	while (holders > slots) {
		i = least_worth(&rationing);
		give_way(&rationing, i);
		holders -= !holds_slot(wants, i);
	}

	for (i = 0; i < wants->count; i++) {
		struct lcd_want *want = &wants->wants[i];

		if (want->shares != i)
			want->glyph = wants->wants[want->shares].glyph;
		/* A want that shares its slot with no other can keep its own glyph. */
		else if (want->glyph && !want->shared)
			want->glyph = want->asked;
	}
}
