// SPDX-License-Identifier: GPL-2.0-only
/* The lines of the doctor's report. */

#include <stdarg.h>
#include <stdio.h>

#include "findings.h"

static void print_finding(const char *verdict, const char *format, va_list args)
{
	printf("%-9s", verdict);
	vprintf(format, args);
	putchar('\n');
}

void found_good(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding("ok", format, args);
	va_end(args);
}

void found_note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding("note", format, args);
	va_end(args);
}

bool found_problem(const char *remedy, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding("PROBLEM", format, args);
	va_end(args);
	printf("%9s%s\n", "", remedy);
	return false;
}

static bool hidden;

void hide_users_text(void)
{
	hidden = true;
}

const char *users_text(const char *text)
{
	return hidden ? "..." : text;
}
