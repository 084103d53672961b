// SPDX-License-Identifier: GPL-2.0-only
/* Text from files and operands, and its encodings. */

#include <stdio.h>
#include <stdlib.h>

#include "input.h"
#include "text/decoder.h"

#define REPLACEMENT	0xfffd

void print_character(u32 character, FILE *out)
{
	u8 bytes[LCD_UTF8_MAX];

	fwrite(bytes, 1, lcd_encode(bytes, character) - bytes, out);
}

static char *from_utf16(const u8 *bytes, size_t *size, const char *name)
{
	static u8 text[2 * INPUT_LIMIT];
	int high = bytes[0] == 0xff;
	u32 lead = 0;
	u8 *end = text;

	if (*size % 2)
		fail("%s: the UTF-16 text ends in half a character", name);
	if (*size >= 4 && !bytes[2] && !bytes[3])
		fail("%s: this looks like UTF-32; convert it to UTF-8", name);

	for (size_t i = 2; i < *size; i += 2) {
		u32 unit = bytes[i + high] << 8 | bytes[i + !high];
		bool is_trail = (unit & 0xfc00) == 0xdc00;

		if (lead && is_trail)
			end = lcd_encode(end, 0x10000 + ((lead & 0x3ff) << 10 | (unit & 0x3ff)));
		else if (lead || is_trail)
			end = lcd_encode(end, REPLACEMENT);
		lead = (unit & 0xfc00) == 0xd800 ? unit : 0;
		if (!lead && !is_trail)
			end = lcd_encode(end, unit);
	}
	if (lead)
		end = lcd_encode(end, REPLACEMENT);
	*size = end - text;
	return (char *)text;
}

char *read_input(const char *path, size_t *size)
{
	bool is_stdin = !strcmp(path, "-");
	const char *name = is_stdin ? "standard input" : path;
	FILE *file = is_stdin ? stdin : fopen(path, "rb");
	static u8 bytes[INPUT_LIMIT + 1];

	if (!file)
		fail("%s: %s", name, strerror(errno));
	*size = fread(bytes, 1, sizeof(bytes), file);
	if (ferror(file))
		fail("%s: %s", name, strerror(errno));
	fclose(file);
	if (*size > INPUT_LIMIT)
		fail("%s: longer than %d bytes; write it to the device itself", name, INPUT_LIMIT);

	if (*size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		return from_utf16(bytes, size, name);
	return (char *)bytes;
}

/* Reads the escape after a backslash, and steps over it. */
static char take_backslash_escape(const char **text)
{
	static const char letters[] = "\\bfnrte01234567";
	static const char values[] = "\\\b\f\n\r\t\033\0\1\2\3\4\5\6\7";
	const char *found = **text ? strchr(letters, **text) : NULL;

	/* As in printf(1), where \033 is the usual way to write ESC. */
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
