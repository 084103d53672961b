// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glyph's name is the word before = or :, the word after #define, or the value of a
 * key such as "name". Keys such as "data" are no names.
 */

#include "glyph_names.h"

static bool is_among(const char *word, size_t length, const char *const *list)
{
	for (; *list; list++)
		if (strlen(*list) == length && !memcmp(word, *list, length))
			return true;
	return false;
}

#define IS_AMONG(word, length, ...) \
	is_among(word, length, (const char *const []) { __VA_ARGS__, NULL })

void glyph_names_word(struct glyph_names *names, const char *word, size_t length)
{
	if (names->expects == EXPECTS_NAME)
		glyph_set_name(names->set, word, length);
	names->expects = EXPECTS_NOTHING;
	if (!IS_AMONG(word, length, "PROGMEM", "const")) {
		names->word = word;
		names->length = length;
	}
}

void glyph_names_sign(struct glyph_names *names, char sign, unsigned int line)
{
	const char *word = names->word;
	size_t length = names->length;

	names->length = 0;
	/* In "heart: list[int] = [", the word before = is a type. */
	if (!length || (sign == '=' && line == names->key_line))
		return;
	if (sign == ':' && IS_AMONG(word, length, "name", "id")) {
		names->expects = EXPECTS_NAME;
	} else if (sign == ':' && IS_AMONG(word, length, "position")) {
		names->expects = EXPECTS_POSITION;
	} else if (sign == '=' || !IS_AMONG(word, length, "data", "rows", "bitmap", "pattern",
					    "slot", "user_characters")) {
		glyph_set_name(names->set, word, length);
		names->key_line = sign == ':' ? line : 0;
	}
}

void glyph_names_number(struct glyph_names *names, long number)
{
	struct glyph_set *set = names->set;

	if (names->expects == EXPECTS_POSITION && number >= 0 && set->nr_positions < MAX_GLYPHS)
		set->positions[set->nr_positions++] = min(number, MAX_GLYPHS);
	names->expects = EXPECTS_NOTHING;
}
