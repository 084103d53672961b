/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, such as those of sysfs, and the clock. */
#ifndef LIB_FILES_H
#define LIB_FILES_H

#include "error.h"

/* A clock that never jumps. */
long long now_us(void);

static inline long long now_ms(void)
{
	return now_us() / 1000;
}

/* Returns the size, or -1. */
PRINTF_LIKE(3) ssize_t read_bytes(void *buffer, size_t size, const char *path_format, ...);
/* The same for text, which is terminated and has no final newline. */
PRINTF_LIKE(3) ssize_t read_small_file(char *buffer, size_t size, const char *path_format, ...);
/* For sysfs: one write to a file that exists. Sets errno if it returns false. */
PRINTF_LIKE(2) bool write_small_file(const char *text, const char *path_format, ...);
PRINTF_LIKE(1) bool exists(const char *path_format, ...);

#endif
