// SPDX-License-Identifier: GPL-2.0-only
/* Text from files and operands, and its encodings. */

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

#include "input.h"
#include "text/decoder.h"

void print_character(u32 character, FILE *out)
{
	u8 bytes[LCD_UTF8_MAX];

	fwrite(bytes, 1, lcd_encode(bytes, character) - bytes, out);
}

static char *from_utf16(char *bytes, size_t *size, const char *name)
{
	static char text[2 * INPUT_LIMIT];
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	size_t room = sizeof(text);
	char *end = text;

	if (*size >= 4 && !bytes[2] && !bytes[3])
		fail("%s: this looks like UTF-32; convert it to UTF-8", name);
	if (iconv(converter, &bytes, size, &end, &room) == (size_t)-1)
		fail("%s: the UTF-16 text %s", name, errno == EBADF ?
		     "needs the C library's gconv modules" : "has half a character");
	iconv_close(converter);
	*size = end - text;
	return text;
}

char *read_input(const char *path, size_t *size, const char *advice)
{
	bool is_stdin = !strcmp(path, "-");
	const char *name = is_stdin ? "standard input" : path;
	FILE *file = is_stdin ? stdin : fopen(path, "rb");
	static char bytes[INPUT_LIMIT + 1];

	if (!file)
		fail("%s: %s", name, strerror(errno));
	*size = fread(bytes, 1, sizeof(bytes), file);
	if (ferror(file))
		fail("%s: %s", name, strerror(errno));
	fclose(file);
	if (*size > INPUT_LIMIT)
		fail("%s: longer than %d bytes; %s", name, INPUT_LIMIT, advice);

	if (*size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		return from_utf16(bytes, size, name);
	return bytes;
}

/* Reads the escape after a backslash, and steps over it. */
static char take_backslash_escape(const char **text)
{
	static const char letters[] = "\\bfnrte01234567";
	static const char values[] = "\\\b\f\n\r\t\033\0\1\2\3\4\5\6\7";
	const char *found = **text ? strchr(letters, **text) : NULL;

	/* People write ESC as \033, as they do for printf(1). */
	if (!strncmp(*text, "033", 3)) {
		*text += 3;
		return '\033';
	}
	if (!found)
		usage_error("'\\%.1s' is not an escape; write '\\\\' for a backslash", *text);
	if (strspn(*text, "01234567") >= 3 && **text <= '3')
		warn("'\\%.3s' is a glyph and two digits, not octal; the glyphs are \\0 to \\7",
		     *text);
	(*text)++;
	return values[found - letters];
}

char *join_operands(const struct request *request, size_t *size)
{
	static char text[INPUT_LIMIT];

	*size = 0;
	for (int i = 0; i < request->argc; i++) {
		const char *next = request->argv[i];

		if (*size + !!i + strlen(next) > sizeof(text))
			fail("the text is longer than %d bytes", INPUT_LIMIT);
		if (i)
			text[(*size)++] = ' ';
		while (*next) {
			char c = *next++;

			if (c == '\\' && request->escapes)
				c = take_backslash_escape(&next);
			else if ((c == '\n' || c == '\r') && !request->escapes)
				c = ' ';
			text[(*size)++] = c;
		}
	}
	return text;
}
