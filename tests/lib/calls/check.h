/* SPDX-License-Identifier: GPL-2.0-only */
/* Each file here is a program that calls the library on a simulated display. */
#ifndef CHECK_H
#define CHECK_H

#include <assert.h>
#include <errno.h>
#include <libgpiolcd.h>
#include <stdio.h>
#include <string.h>

#define OK(call)		assert((call) == 0)
#define REFUSED(call, words)	assert((call) == -1 && has_failed(EINVAL, words))
#define NOT_MADE(call, words)	assert(!(call) && has_failed(EINVAL, words))

static inline bool has_failed(int number, const char *words)
{
	if (errno == number && strstr(gpiolcd_error(), words))
		return true;
	fprintf(stderr, "error %d: %s\n", errno, gpiolcd_error());
	return false;
}

static inline struct gpiolcd_glass glass_of(struct gpiolcd *lcd)
{
	struct gpiolcd_glass glass;

	OK(gpiolcd_look(lcd, &glass));
	return glass;
}

/* In @wanted, a bar ends each row, and the blanks before it are left out. */
static inline bool are_rows(const char *text, const char *wanted)
{
	char rows[1024], *end = rows;

	for (; *text; text++) {
		while (*text == '\n' && end > rows && end[-1] == ' ')
			end--;
		*end++ = (char)(*text == '\n' ? '|' : *text);
	}
	*end = '\0';
	if (!strcmp(rows, wanted))
		return true;
	fprintf(stderr, "the rows are: %s\n", rows);
	return false;
}

static inline bool shows(struct gpiolcd *lcd, const char *wanted)
{
	struct gpiolcd_glass glass = glass_of(lcd);

	return are_rows(glass.text, wanted);
}

/* The text as it was written, where the glass may have stand-ins. */
static inline bool reads(struct gpiolcd *lcd, const char *wanted)
{
	char text[1024];

	return gpiolcd_read(lcd, text, sizeof(text)) == (int)strlen(text) && are_rows(text, wanted);
}

static inline struct gpiolcd_alerts windows_of(struct gpiolcd *lcd)
{
	struct gpiolcd_alerts windows;

	OK(gpiolcd_get_windows(lcd, &windows));
	return windows;
}

#endif
