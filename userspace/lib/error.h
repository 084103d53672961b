/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_ERROR_H
#define LIB_ERROR_H

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* Sets errno and the message of gpiolcd_error(). */
PRINTF_LIKE(2) void set_error(int number, const char *format, ...);

/* The same as an expression that is -1, so that a call can end with "return failure(...)". */
#define failure(...)	(set_error(__VA_ARGS__), -1)
#define no_memory()	failure(ENOMEM, "out of memory")

/* Fails unless @value is in that range. The message calls it @what. */
int check_range(long long value, const char *what, int least, int most);

#endif
