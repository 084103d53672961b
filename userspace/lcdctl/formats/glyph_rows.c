// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glyph as plain rows. Each row is five dots, such as .###. or 01110, or a number
 * in hex. What a C array has around its numbers is allowed, and so is a comment
 * from ; or // to the end of the line. Several glyphs have all their rows, or empty
 * lines between them.
 *
 * Two more spellings count only if a whole file has them, as each is also valid hex:
 * five bits with separators, such as 0,1,1,1,0, and eight bits, such as 00001110.
 */

#include <stdlib.h>

#include "glyph_grid.h"
#include "glyph_rows.h"
#include "lib/lines.h"

#define NOT_A_ROW	"not a row; write five dots such as .###. or two hex digits"

enum spelling { SEPARATE_BITS, EIGHT_BITS, DOTS_OR_HEX };

struct reader {
	enum spelling spelling;
	unsigned int bits, nr_bits;	/* the dots of the row that is being read */
	struct glyph_set *set;
	struct glyph_run all;
	/* For each row, whether an empty line came before it. */
	bool after_gap[MAX_RUN_ROWS + 1];
	/* For each row, the last line before it that was only a comment. It may be a name. */
	struct { const char *text; size_t size; } names[MAX_RUN_ROWS + 1];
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

static unsigned int hex_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static const char *add_bits(struct reader *reader, const char *word, size_t size)
{
	if (size != (reader->spelling == EIGHT_BITS ? 8 : 1) || span(word, size, "01") != size)
		return NOT_A_ROW;
	for (size_t i = 0; i < size; i++, reader->nr_bits++)
		reader->bits = reader->bits << 1 | (word[i] == '1');
	return NULL;
}

static const char *end_bits(struct reader *reader)
{
	unsigned int bits = reader->bits, count = reader->nr_bits;

	reader->bits = 0;
	reader->nr_bits = 0;
	if (!count)
		return NULL;
	if (reader->spelling == SEPARATE_BITS)
		return count == GLYPH_WIDTH ? add_row(reader, bits) : NOT_A_ROW;
	reader->set->too_wide |= bits > GLYPH_DOTS;
	return add_row(reader, bits & GLYPH_DOTS);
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
	/* Binary is 0b01110, or Arduino's B01110. No run of hex rows starts with a B. */
	if (((binary == 2 && !memcmp(word, "0b", 2)) || (binary == 1 && *word == 'B')) &&
	    span(word + binary, GLYPH_WIDTH, "01") == GLYPH_WIDTH)
		return add_row(reader, glyph_dots(word + binary, GLYPH_WIDTH));

	if (size > 2 && word[0] == '0' && is_one_of(word[1], "xX")) {
		word += 2;
		size -= 2;
	}
	if (span(word, size, "0123456789abcdefABCDEF") != size || (size > 1 && size % 2))
		return NOT_A_ROW;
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
		/* Many spreadsheets put a semicolon between their cells. */
		bool between_bits = reader->spelling == SEPARATE_BITS && at > start &&
				    at + 1 < size && text[at] == ';' &&
				    is_one_of(text[at + 1], "01");
		bool last = at == size || (!between_bits && starts_comment(text + at, size - at));

		if (!last && !between_bits && !is_one_of(text[at], separators))
			continue;
		if (at > start && reader->spelling == DOTS_OR_HEX)
			error = add_word(reader, text + start, at - start);
		else if (at > start)
			error = add_bits(reader, text + start, at - start);
		if (!error && (last || is_one_of(text[at], "{}") || reader->spelling == EIGHT_BITS))
			error = end_bits(reader);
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
		if (!run.count)
			glyph_set_name(&set, reader->names[i].size ? reader->names[i].text : "",
				       reader->names[i].size);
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

static void note_name(struct reader *reader, const char *text, size_t size)
{
	size_t start = span(text, size, " \t;/");

	while (size > start && isblank((u8)text[size - 1]))
		size--;
	if (start < size && is_one_of(text[span(text, size, " \t")], ";/")) {
		reader->names[reader->all.count].text = text + start;
		reader->names[reader->all.count].size = size - start;
	}
}

static const char *parse_as(struct glyph_set *set, const char *text, size_t size,
			    enum spelling spelling)
{
	struct reader reader = { .spelling = spelling, .set = set };

	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		unsigned int before = reader.all.count;
		const char *error;

		set->line++;
		note_name(&reader, lines.start, lines.stop - lines.start);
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

static bool parse_as_bits(struct glyph_set *set, const char *text, size_t size)
{
	for (enum spelling spelling = SEPARATE_BITS; spelling < DOTS_OR_HEX; spelling++) {
		struct glyph_set as_bits = *set, as_hex = *set;

		if (parse_as(&as_bits, text, size, spelling))
			continue;
		/* Braces around each row leave no doubt. */
		as_bits.may_be_hex = !parse_as(&as_hex, text, size, DOTS_OR_HEX) &&
				     (spelling == EIGHT_BITS || !memchr(text, '{', size));
		*set = as_bits;
		return true;
	}
	return false;
}

const char *glyph_rows_parse(struct glyph_set *set, const char *text, size_t size)
{
	struct glyph_grid grid;
	bool is_grid = glyph_grid_read(&grid, text, size);
	const char *error = grid.error;

	/* Reading plain bits would skip an empty cell, which in a grid is a dot that is off. */
	if ((!grid.text || !grid.has_empty_cells) && parse_as_bits(set, text, size))
		error = NULL;
	else if (!is_grid)
		error = parse_as(set, text, size, DOTS_OR_HEX);
	else if (error)
		set->line = grid.line;
	else
		error = parse_as(set, grid.text, grid.size, DOTS_OR_HEX);
	free(grid.text);
	return error;
}
