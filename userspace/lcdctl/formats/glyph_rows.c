// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glyph as plain rows. Each row is five dots, such as .###. or 01110, or a number
 * in hex. What a C array has around its numbers is allowed, and so is a comment
 * from ; or // to the end of the line. Several glyphs have all their rows, or empty
 * lines between them.
 */

#include "glyph_rows.h"
#include "lines.h"

struct reader {
	struct glyph_set *set;
	struct glyph_run all;
	/* By row: a line without any came before it. */
	bool after_gap[MAX_GLYPHS * GLYPH_MAX_ROWS + 1];
	bool not_decimal;
	bool has_tens;
};

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

static size_t span(const char *text, size_t size, const char *set)
{
	size_t length = 0;

	while (length < size && is_one_of(text[length], set))
		length++;
	return length;
}

static const char *add_row(struct reader *reader, unsigned int row)
{
	if (row >> GLYPH_WIDTH)
		return "a row is above 1f; numbers are in hex, and a row has five dots";
	return glyph_run_add(&reader->all, row, reader->set->line);
}

int glyph_dots(const char *word, size_t size)
{
	int row = 0;

	if (size != GLYPH_WIDTH || span(word, size, "#Xx*1._-0") != size)
		return -1;
	for (int i = 0; i < GLYPH_WIDTH; i++)
		row = row << 1 | is_one_of(word[i], "#Xx*1");
	return row;
}

static unsigned int hex_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static const char *add_word(struct reader *reader, const char *word, size_t size)
{
	size_t binary = size - GLYPH_WIDTH;
	const char *error = NULL;

	/* Nobody writes a decimal with a leading zero. */
	reader->not_decimal |= size > 2 || span(word, size, "0123456789") != size ||
			       (size == 2 && *word == '0');
	reader->has_tens |= size == 2;

	if (glyph_dots(word, size) >= 0)
		return add_row(reader, glyph_dots(word, size));
	/* 0b01110, or Arduino's B01110; no run of hex rows starts with B. */
	if (((binary == 2 && !memcmp(word, "0b", 2)) || (binary == 1 && *word == 'B')) &&
	    span(word + binary, GLYPH_WIDTH, "01") == GLYPH_WIDTH)
		return add_row(reader, glyph_dots(word + binary, GLYPH_WIDTH));

	if (size > 2 && word[0] == '0' && is_one_of(word[1], "xX")) {
		word += 2;
		size -= 2;
	}
	if (span(word, size, "0123456789abcdefABCDEF") != size || (size > 1 && size % 2))
		return "not a row; write five dots such as .###. or two hex digits";
	if (size == 1)
		return add_row(reader, hex_value(*word));
	for (size_t i = 0; i < size && !error; i += 2)
		error = add_row(reader, hex_value(word[i]) << 4 | hex_value(word[i + 1]));
	return error;
}

static bool starts_comment(const char *text, size_t size)
{
	return *text == ';' || (size > 1 && !memcmp(text, "//", 2));
}

static const char *add_line(struct reader *reader, const char *text, size_t size)
{
	static const char separators[] = " \t,{}";
	const char *error = NULL;

	for (size_t at = 0, start = 0; at <= size && !error; at++) {
		bool last = at == size || starts_comment(text + at, size - at);

		if (!last && !is_one_of(text[at], separators))
			continue;
		if (at > start)
			error = add_word(reader, text + start, at - start);
		if (last)
			break;
		start = at + 1;
	}
	return error;
}

/* Takes each paragraph for a glyph, if all of them can be. */
static bool add_paragraphs(const struct reader *reader)
{
	struct glyph_set set = *reader->set;
	struct glyph_run run = {};

	for (unsigned int i = 0; i < reader->all.count; i++) {
		glyph_run_add(&run, reader->all.rows[i], reader->all.lines[i]);
		if (i + 1 < reader->all.count && !reader->after_gap[i + 1])
			continue;
		if (run.count < GLYPH_MIN_ROWS || glyph_set_add(&set, &run))
			return false;
		run.count = 0;
	}
	*reader->set = set;
	return true;
}

const char *glyph_rows_parse(struct glyph_set *set, const char *text, size_t size)
{
	struct reader reader = { .set = set };

	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		unsigned int before = reader.all.count;
		const char *error;

		set->line++;
		error = add_line(&reader, lines.start, lines.stop - lines.start);
		if (error)
			return error;
		reader.after_gap[before] |= reader.all.count == before;
	}
	set->may_be_decimal = reader.has_tens && !reader.not_decimal;
	if (reader.all.count < GLYPH_MIN_ROWS)
		return GLYPH_TOO_SHORT;
	return add_paragraphs(&reader) ? NULL : glyph_set_add(set, &reader.all);
}
