/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, such as those of sysfs, and the clock. */
#ifndef LIB_FILES_H
#define LIB_FILES_H

#include "error.h"

#define NEVER_US	LLONG_MAX

/* A clock that never jumps. */
long long now_us(void);

static inline long long now_ms(void)
{
	return now_us() / 1000;
}

/* The timeout for poll() that ends at @end_us, which may be NEVER_US. */
int timeout_until(long long end_us, long long now);
/* The reverse: when a timeout ends. A negative one never does. */
long long end_of_timeout(int timeout_ms, long long now);

/* Returns the size, or -1. */
PRINTF_LIKE(3) ssize_t read_bytes(void *buffer, size_t size, const char *path_format, ...);
/* The same for text, which is terminated and has no final newline. */
PRINTF_LIKE(3) ssize_t read_small_file(char *buffer, size_t size, const char *path_format, ...);
/* For sysfs: one write to a file that exists. Sets errno if it returns false. */
PRINTF_LIKE(2) bool write_small_file(const char *text, const char *path_format, ...);
PRINTF_LIKE(1) bool exists(const char *path_format, ...);

#endif
