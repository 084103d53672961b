/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a file, which may end in LF, CRLF or CR, after any byte-order mark. */
#ifndef LIB_LINES_H
#define LIB_LINES_H

struct lines {
	const char *start, *stop;	/* the current one, without its ending */
	const char *next, *end;
	bool begun;
};

static inline struct lines lines_of(const char *text, size_t size)
{
	size_t mark = size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3) ? 3 : 0;

	return (struct lines) { .next = text + mark, .end = text + size };
}

/* Steps to the next line. Even an empty file has one. */
static inline bool next_line(struct lines *lines)
{
	const char *at = lines->next;

	if (lines->begun && at == lines->end)
		return false;
	lines->begun = true;
	lines->start = at;
	while (at < lines->end && *at != '\r' && *at != '\n')
		at++;
	lines->stop = at;
	at += at < lines->end && *at == '\r';
	at += at < lines->end && *at == '\n';
	lines->next = at;
	return true;
}

#endif
