// SPDX-License-Identifier: GPL-2.0-only
/* A memory stream would cost more than the driver needs for the whole frame. */

#include <stdlib.h>

#include "buffer.h"
#include "text/decoder.h"

void buffer_init(struct buffer *buffer)
{
	buffer->bytes = buffer->first;
	buffer->size = 0;
	buffer->capacity = sizeof(buffer->first);
	buffer->is_incomplete = false;
}

void buffer_free(struct buffer *buffer)
{
	if (buffer->bytes != buffer->first)
		free(buffer->bytes);
	buffer_init(buffer);
}

char *buffer_reserve(struct buffer *buffer, size_t count)
{
	if (count > buffer->capacity - buffer->size) {
		size_t capacity = 2 * buffer->capacity + count;
		bool is_first = buffer->bytes == buffer->first;
		char *bytes = realloc(is_first ? NULL : buffer->bytes, capacity);

		if (!bytes) {
			buffer->is_incomplete = true;
			return NULL;
		}
		buffer->bytes = is_first ? memcpy(bytes, buffer->first, buffer->size) : bytes;
		buffer->capacity = capacity;
	}
	return buffer->bytes + buffer->size;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t count)
{
	char *end = buffer_reserve(buffer, count);

	if (end) {
		memcpy(end, bytes, count);
		buffer->size += count;
	}
}

void buffer_add_blanks(struct buffer *buffer, int count)
{
	char *end = count > 0 ? buffer_reserve(buffer, count) : NULL;

	if (end) {
		memset(end, ' ', count);
		buffer->size += count;
	}
}

void buffer_add_number(struct buffer *buffer, unsigned int number, char after)
{
	char digits[16], *end = digits + sizeof(digits), *start = end;

	*--start = after;
	do
		*--start = (char)('0' + number % 10);
	while (number /= 10);
	buffer_add(buffer, start, end - start);
}

void buffer_add_character(struct buffer *buffer, u32 character)
{
	u8 bytes[LCD_UTF8_MAX];

	buffer_add(buffer, bytes, lcd_encode(bytes, character) - bytes);
}
