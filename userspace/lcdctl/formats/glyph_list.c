// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs within source code: C, Arduino, Python, JSON or YAML. This knows none
 * of their grammars. It looks for the runs of seven or more numbers that have
 * only commas, dashes and comments between them, and skips all else.
 */

#include <stdlib.h>
#include <strings.h>

#include "glyph_list.h"
#include "glyph_names.h"
#include "glyph_rows.h"

#define MAX_LITERAL	16
#define NOT_A_NUMBER	"not a number; write 0b01110, B01110, 0x0e or 14"

struct run {
	struct glyph_run rows;
	const char *error;
	unsigned int error_line;
	bool bare;			/* it has a number that might as well be hex */
	bool not_bits;			/* it has another number than 0 and 1 */
	bool beside_name;		/* its list also has an item that is no number */
};

struct scanner {
	const char *at, *end;
	unsigned int line;
	bool in_list;		/* numbers here have the base that the language gives them */
	bool after_name;	/* a name or a string came last, so a parenthesis opens a call */
	bool after_separator;
	bool in_size;		/* between the brackets of name[8] or name[2][8] */
	bool after_size;
	unsigned int declared;	/* the size in those brackets, until the statement ends */
	struct run numbers;
	struct run matrix;	/* rows that were lists of five bits */

	struct glyph_names names;
	struct glyph_set *found;
	const char *error;
};

/* The error counts only if the run turns out to be long enough for a glyph. */
static void spoil(const struct scanner *scanner, struct run *run, const char *error)
{
	if (run->error)
		return;
	run->error = error;
	run->error_line = scanner->line;
}

static void add_row(struct scanner *scanner, struct run *run, long row)
{
	const char *error = glyph_run_add(&run->rows, (u8)row, scanner->line);

	if (row < 0)
		spoil(scanner, run, NOT_A_NUMBER);
	else if (row > UINT8_MAX)
		spoil(scanner, run, "a row is above 255; it has five dots");
	else if (error)
		spoil(scanner, run, error);
	run->not_bits |= row != 0 && row != 1;
	scanner->after_name = false;
	scanner->after_separator = false;
}

static void end_run(struct scanner *scanner, struct run *run)
{
	struct glyph_set *found = scanner->found;

	/* In {1, 2, 3, 4, 5, 6, 7, FULL}, the constant is a row whose value we cannot know. */
	if (run->beside_name && run->rows.count < found->max_rows)
		spoil(scanner, run, NOT_A_NUMBER);
	if (run->rows.count >= GLYPH_MIN_ROWS && (scanner->in_list || !run->bare) &&
	    !scanner->error) {
		found->line = run->error ? run->error_line : run->rows.lines[0];
		if (!run->error)
			scanner->error = glyph_set_add(found, &run->rows);
		else if (!glyph_set_skips(found))
			scanner->error = run->error;
	}
	run->rows.count = 0;
	run->error = NULL;
	run->bare = false;
	run->not_bits = false;
	run->beside_name = false;
}

static void end_runs(struct scanner *scanner)
{
	end_run(scanner, &scanner->numbers);
	end_run(scanner, &scanner->matrix);
}

static void add_name(struct scanner *scanner, const char *word, size_t size)
{
	scanner->numbers.beside_name |= scanner->after_separator;
	end_runs(scanner);
	if (!scanner->in_size)
		glyph_names_word(&scanner->names, word, size);
	scanner->after_name = true;
	scanner->after_separator = false;
}

static void close_bracket(struct scanner *scanner, char bracket)
{
	struct glyph_run *rows = &scanner->numbers.rows;
	long row = 0;

	if (scanner->in_size)
		scanner->declared = rows->count == 1 ? rows->rows[0] : 0;
	/* C fills the rest of an array with zeros. */
	if (bracket == '}' && rows->count && scanner->declared >= GLYPH_MIN_ROWS &&
	    scanner->declared <= scanner->found->max_rows)
		while (rows->count < scanner->declared)
			glyph_run_add(rows, 0, scanner->line);

	if (rows->count != GLYPH_WIDTH || scanner->numbers.not_bits) {
		end_runs(scanner);
		return;
	}
	for (int i = 0; i < GLYPH_WIDTH; i++)
		row = row << 1 | rows->rows[i];
	add_row(scanner, &scanner->matrix, row);
	scanner->numbers = (struct run) {};
}

/* Returns -1 if @word is no number. Sets *@bare if nothing tells its base. */
static long literal_value(const char *word, size_t size, bool *bare)
{
	char text[MAX_LITERAL + 1] = {}, *digits = text, *rest;
	size_t length = 0;
	int base = 0;
	long value;

	for (size_t i = 0; i < size && length < MAX_LITERAL; i++)
		if (word[i] != '_')
			text[length++] = (char)tolower((u8)word[i]);

	if (text[0] == 'b' || (text[0] == '0' && (text[1] == 'b' || text[1] == 'o'))) {
		base = text[1] == 'o' ? 8 : 2;
		digits += 1 + (text[0] == '0');
	} else if ((length == GLYPH_WIDTH || length == 8) && strspn(text, "01") == length) {
		base = 2;
	}
	*bare = !base && text[1] != 'x';
	value = strtol(digits, &rest, base);
	return isdigit((u8)*digits) && !rest[*rest == 'u'] && length < MAX_LITERAL ? value : -1;
}

static bool is_literal(const char *word, size_t size)
{
	return size && (isdigit((u8)*word) ||
			(*word == 'B' && size > GLYPH_WIDTH && isdigit((u8)word[1])));
}

static void add_literal(struct scanner *scanner, const char *word, size_t size)
{
	bool bare;
	long value = literal_value(word, size, &bare);

	glyph_names_number(&scanner->names, value);
	add_row(scanner, &scanner->numbers, value);
	scanner->numbers.bare |= bare;
}

static bool ends_line(const struct scanner *scanner)
{
	return scanner->at == scanner->end || *scanner->at == '\n' || *scanner->at == '\r';
}

static bool take(struct scanner *scanner, const char *text)
{
	size_t length = strlen(text);
	bool there = (size_t)(scanner->end - scanner->at) >= length &&
		     !memcmp(scanner->at, text, length);

	scanner->at += there ? length : 0;
	return there;
}

static void skip_character(struct scanner *scanner)
{
	if (take(scanner, "\r\n") || take(scanner, "\r") || take(scanner, "\n"))
		scanner->line += scanner->at < scanner->end;
	else
		scanner->at++;
}

/* Python writes b'\x00\n\x1f', with a letter for the controls that have one. */
static void add_bytes(struct scanner *scanner, const char *text, const char *end)
{
	static const char letters[] = "0tnr", values[] = "\0\t\n\r";

	end_runs(scanner);
	while (text < end) {
		const char *letter = end - text > 1 && text[1] ? strchr(letters, text[1]) : NULL;

		if (end - text > 3 && text[0] == '\\' && text[1] == 'x') {
			add_literal(scanner, (char[]) { '0', 'x', text[2], text[3] }, 4);
			text += 4;
		} else {
			add_row(scanner, &scanner->numbers,
				*text == '\\' && letter ? values[letter - letters] : -1);
			text += 2;
		}
	}
	end_runs(scanner);
}

/* A string such as '1f11111111111f00' is a whole glyph. */
static bool add_hex_string(struct scanner *scanner, const char *text, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (!isxdigit((u8)text[i]) || (i % 2 == 0 && text[i] > '1'))
			return false;
	if (size % 2 || size / 2 < GLYPH_MIN_ROWS)
		return false;
	end_runs(scanner);
	for (size_t i = 0; i < size; i += 2)
		add_literal(scanner, (char[]) { '0', 'x', text[i], text[i + 1] }, 4);
	end_runs(scanner);
	return true;
}

static void scan_string(struct scanner *scanner)
{
	char quote = *scanner->at++;
	const char *text = scanner->at;
	size_t size;

	while (!ends_line(scanner) && *scanner->at != quote)
		scanner->at++;
	size = scanner->at - text;
	scanner->at += !ends_line(scanner);

	if (add_hex_string(scanner, text, size))
		return;
	if (glyph_dots(text, size) >= 0)
		add_row(scanner, &scanner->numbers, glyph_dots(text, size));
	else if (is_literal(text, size))
		add_literal(scanner, text, size);
	else if (size && *text == '\\')
		add_bytes(scanner, text, text + size);
	else
		add_name(scanner, text, size);
}

static bool is_word_character(char c)
{
	return isalnum((u8)c) || c == '_';
}

/* Takes five words such as true and false, if they are the next items of a list. */
static bool take_booleans(struct scanner *scanner)
{
	const char *at = scanner->at, *end = scanner->end;
	bool dots[GLYPH_WIDTH];

	for (int i = 0; i < GLYPH_WIDTH; i++) {
		while (at < end && (*at == ',' || isspace((u8)*at)))
			at++;
		dots[i] = end - at > 4 && !strncasecmp(at, "true", 4);
		if (!dots[i] && (end - at <= 5 || strncasecmp(at, "false", 5) != 0))
			return false;
		at += dots[i] ? 4 : 5;
	}
	while (scanner->at < at)
		skip_character(scanner);
	for (int i = 0; i < GLYPH_WIDTH; i++)
		add_row(scanner, &scanner->numbers, dots[i]);
	return true;
}

static void scan_word(struct scanner *scanner)
{
	const char *word = scanner->at;

	if (take_booleans(scanner))
		return;
	while (scanner->at < scanner->end && is_word_character(*scanner->at))
		scanner->at++;
	if (is_literal(word, scanner->at - word))
		add_literal(scanner, word, scanner->at - word);
	else
		add_name(scanner, word, scanner->at - word);
}

static void scan_punctuation(struct scanner *scanner)
{
	char c = *scanner->at++;
	bool more = scanner->at < scanner->end;
	bool in_size = scanner->in_size;
	bool bullet = c == '-' && more && isblank((u8)*scanner->at);

	scanner->after_separator = bullet || c == ',';
	if (scanner->after_separator) {
		scanner->numbers.beside_name |= scanner->after_name;
		scanner->in_list |= bullet;
	} else if (c == '(' || c == '[' || c == '{' || c == '=') {
		end_run(scanner, &scanner->numbers);
		/* LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2) is no glyph. */
		scanner->in_list = c != '(' || !scanner->after_name;
	} else if (c == ')' || c == ']' || c == '}') {
		close_bracket(scanner, c);
	} else if (c && strchr("-+.*/%|&^~<>", c)) {
		/* Beside a number, this is a sign, a fraction or a sum. */
		if (scanner->numbers.rows.count || (more && isdigit((u8)*scanner->at)))
			spoil(scanner, &scanner->numbers, NOT_A_NUMBER);
	} else {
		end_runs(scanner);
		scanner->declared = 0;
	}
	if (c == '=' || c == ':')
		glyph_names_sign(&scanner->names, c, scanner->line);
	scanner->in_size = c == '[' && (scanner->after_name || scanner->after_size);
	scanner->after_size = c == ']' && in_size;
	scanner->after_name = false;
}

static bool skip_comment(struct scanner *scanner)
{
	if (take(scanner, "/*")) {
		while (scanner->at < scanner->end && !take(scanner, "*/"))
			skip_character(scanner);
		return true;
	}
	if (take(scanner, "#define")) {
		scanner->names.expects = EXPECTS_NAME;
		return true;
	}
	if (take(scanner, "\\"))
		return true;
	if (!take(scanner, "//") && !take(scanner, "#"))
		return false;
	while (!ends_line(scanner))
		scanner->at++;
	return true;
}

const char *glyph_list_parse(struct glyph_set *set, const char *text, size_t size)
{
	struct scanner scanner = {
		.at = text, .end = text + size, .line = 1, .names.set = set, .found = set,
	};

	while (scanner.at < scanner.end) {
		char c = *scanner.at;

		/* Text from a web page has no-break spaces. */
		if (skip_comment(&scanner) || take(&scanner, "\xc2\xa0"))
			continue;
		if (isspace((u8)c))
			skip_character(&scanner);
		else if (c == '"' || c == '\'')
			scan_string(&scanner);
		else if (is_word_character(c))
			scan_word(&scanner);
		else
			scan_punctuation(&scanner);
	}
	end_runs(&scanner);
	return scanner.error;
}
