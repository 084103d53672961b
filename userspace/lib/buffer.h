/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes that grow in memory. A whole screen needs no allocation. */
#ifndef LIB_BUFFER_H
#define LIB_BUFFER_H

struct buffer {
	char *bytes;
	size_t size, capacity;
	bool is_incomplete;	/* memory has run out */
	char first[512];
};

void buffer_init(struct buffer *buffer);
void buffer_free(struct buffer *buffer);
/* Makes room for @count more bytes, and returns where they go, or NULL. */
char *buffer_reserve(struct buffer *buffer, size_t count);

void buffer_add(struct buffer *buffer, const void *bytes, size_t count);
/* A @count below 1 adds nothing. */
void buffer_add_blanks(struct buffer *buffer, int count);
/* Adds @number in decimal, and then the byte @after. */
void buffer_add_number(struct buffer *buffer, unsigned int number, char after);
void buffer_add_character(struct buffer *buffer, u32 character);

static inline void buffer_add_text(struct buffer *buffer, const char *text)
{
	buffer_add(buffer, text, strlen(text));
}

#endif
