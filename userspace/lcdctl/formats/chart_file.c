// SPDX-License-Identifier: GPL-2.0-only
/*
 * A ROM's chart as text. A line is a code in hex, and then the characters at that
 * code and at those after it: each as itself, as U+05D0, or as "none". The codes
 * 20 to 7E are ASCII unless they are listed. A # starts a comment, unless all that follows
 * it can be read as characters: a chart must be able to list the # itself.
 */

#include <stdlib.h>
#include <strings.h>

#include "chart_file.h"
#include "lib/lines.h"
#include "text/decoder.h"
#include "text/unicode.h"

#define MAX_WORD	32

struct reader {
	struct chart_file *chart;
	bool listed[LCD_NR_CODES];
	unsigned int nr_listed;
};

/* Returns -1 unless @text is all hex digits, and no more than @most. */
static long hex_value(const char *text, size_t most)
{
	size_t length = strlen(text);

	if (!length || length > most || strspn(text, "0123456789abcdefABCDEF") != length)
		return -1;
	return strtol(text, NULL, 16);
}

/* An editor may have decomposed the letter, or put a direction mark beside it. */
static const char *read_letter(const char *word, u32 *letter)
{
	struct lcd_decoder decoder = {};
	u32 decoded[LCD_UTF8_MAX];

	for (*letter = 0; *word; word++) {
		bool continues = decoder.nr_held;
		unsigned int count = lcd_decode(&decoder, *word, false, decoded);

		/* The decoder would take bytes that are not UTF-8 for Windows-1252. */
		if (count > 1 || (!word[1] && decoder.nr_held) ||
		    (count && continues != ((u8)*word >= 0x80)) ||
		    (count && decoder.nr_held))
			return "not UTF-8; save the file as that, or write U+ and the number";
		if (!count)
			continue;
		if (lcd_compose(*letter, decoded[0]))
			*letter = lcd_compose(*letter, decoded[0]);
		else if (!lcd_is_zero_width(decoded[0]) && *letter)
			return "more than one character for a code; put blanks between them";
		else if (!lcd_is_zero_width(decoded[0]))
			*letter = decoded[0];
	}
	return NULL;
}

/* Reads a character in any of its spellings. The word "none" gives 0. */
static const char *read_character(const char *word, u32 *character)
{
	const char *error = NULL;

	*character = 0;
	if (!strcasecmp(word, "none"))
		return NULL;
	if (toupper((u8)word[0]) == 'U' && word[1] == '+')
		*character = hex_value(word + 2, 6);
	else
		error = read_letter(word, character);
	if (!error && !lcd_is_printable(*character))
		return "not a character that can be shown";
	return error;
}

static const char *add_character(struct reader *reader, long code, const char *word)
{
	const char *error;
	u32 character;

	if (code >= LCD_NR_CODES)
		return "the characters run on beyond code FF";
	if (reader->listed[code])
		return "a code is listed twice";

	error = read_character(word, &character);
	if (error)
		return error;
	if (character && code < HD44780_FIRST_ROM_CODE)
		return "the codes below 10 show glyphs, not the ROM";
	if (code == ' ' && character != ' ')
		return "code 20 must be the blank, U+0020";

	reader->chart->characters[code] = character;
	reader->listed[code] = true;
	reader->nr_listed++;
	return NULL;
}

/* Copies the next word and steps over it. One that is too long is cut. */
static bool take_word(const char **text, const char *end, char word[MAX_WORD])
{
	size_t length = 0;

	while (*text < end && isblank((u8)**text))
		(*text)++;
	for (; *text < end && !isblank((u8)**text); (*text)++)
		if (length < MAX_WORD - 1)
			word[length++] = (char)(**text ?: '\1');
	word[length] = '\0';
	return length;
}

/* A comment starts at the last # before the first word that is no character. */
static const char *end_of_characters(const char *text, const char *end, long code)
{
	const char *start = text, *comment = end;
	char word[MAX_WORD];
	u32 character;

	for (; take_word(&text, end, word); start = text, code++) {
		if (word[0] == '#' && (word[1] || code != '#'))
			comment = start;
		if (read_character(word, &character))
			return comment;
	}
	return end;
}

static const char *add_line(struct reader *reader, const char *text, const char *end)
{
	const char *error = "a code without a character";
	const char *start = text;
	char word[MAX_WORD];
	long code;

	if (!take_word(&text, end, word) || word[0] == '#')
		return NULL;
	/* The first character may follow a colon without a blank. */
	if (strchr(word, ':'))
		text = (const char *)memchr(start, ':', end - start) + 1;
	word[strcspn(word, ":")] = '\0';
	code = hex_value(strncasecmp(word, "0x", 2) != 0 ? word : word + 2, 2);
	if (code < 0)
		return "a line must start with a code from 10 to FF, in hex";

	end = end_of_characters(text, end, code);
	while (take_word(&text, end, word)) {
		if (!strcmp(word, "#") && code != '#' && text < end)
			reader->chart->hash_line = reader->chart->line;
		error = add_character(reader, code++, word);
		if (error)
			break;
	}
	return error;
}

const char *chart_file_parse(struct chart_file *chart, const char *text, size_t size)
{
	struct reader reader = { .chart = chart };
	struct lines lines = lines_of(text, size);
	const char *error = NULL;

	*chart = (struct chart_file) {};
	for (u32 code = ' '; code <= '~'; code++)
		chart->characters[code] = code;
	while (!error && next_line(&lines)) {
		chart->line++;
		error = add_line(&reader, lines.start, lines.stop);
	}
	return error ?: reader.nr_listed ? NULL : "the chart lists no code";
}
