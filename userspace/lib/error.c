// SPDX-License-Identifier: GPL-2.0-only
/* The message that goes with errno. */

#include <stdarg.h>
#include <stdio.h>

#include "error.h"
#include "libgpiolcd.h"

static __thread char message[512];

const char *gpiolcd_error(void)
{
	return message;
}

void set_error(int number, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	errno = number;
}

int check_range(long long value, const char *what, int least, int most)
{
	if (value < least || value > most)
		return failure(EINVAL, "%s %lld is not from %d to %d", what, value, least, most);
	return 0;
}
