// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glyph as text. Each row is five dots, such as .###. or 01110, or a number
 * in hex. What a C array has around its numbers is allowed, and so is a comment
 * from ; or // to the end of the line.
 */

#include "glyph_file.h"

#define WIDTH	5

struct reader {
	struct glyph_file *glyph;
	unsigned int max_rows;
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
	struct glyph_file *glyph = reader->glyph;

	if (row >> WIDTH)
		return "a row is above 1f; numbers are in hex, and a row has five dots";
	if (glyph->nr_rows == reader->max_rows)
		return "more rows than a glyph of this display has";
	glyph->rows[glyph->nr_rows++] = row;
	return NULL;
}

static const char *add_dots(struct reader *reader, const char *word)
{
	unsigned int row = 0;

	for (int i = 0; i < WIDTH; i++)
		row = row << 1 | is_one_of(word[i], "#Xx*1");
	return add_row(reader, row);
}

static unsigned int hex_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static const char *add_word(struct reader *reader, const char *word, size_t size)
{
	size_t binary = size - WIDTH;
	const char *error = NULL;

	if (size == WIDTH && span(word, size, "#Xx*1._-0") == WIDTH)
		return add_dots(reader, word);
	/* 0b01110, or Arduino's B01110; no run of hex rows starts with B. */
	if (((binary == 2 && !memcmp(word, "0b", 2)) || (binary == 1 && *word == 'B')) &&
	    span(word + binary, WIDTH, "01") == WIDTH)
		return add_dots(reader, word + binary);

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

const char *glyph_file_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows)
{
	struct reader reader = { glyph, min(max_rows, GLYPH_MAX_ROWS) };
	size_t at = size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3) ? 3 : 0;

	*glyph = (struct glyph_file) {};
	do {
		size_t end = at;
		const char *error;

		while (end < size && !is_one_of(text[end], "\r\n"))
			end++;
		glyph->line++;
		error = add_line(&reader, text + at, end - at);
		if (error)
			return error;
		at = end + (size - end > 1 && !memcmp(text + end, "\r\n", 2) ? 2 : 1);
	} while (at < size);

	return glyph->nr_rows < GLYPH_MIN_ROWS ? "the glyph ends before its seventh row" : NULL;
}
