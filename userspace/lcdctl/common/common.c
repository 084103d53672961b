// SPDX-License-Identifier: GPL-2.0-only
/* Errors, the values of options, and other programs. */

#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common.h"

/* Returns the size of the character at @text, or 0 unless it is whole and printable. */
static int printable_size(const u8 *text)
{
	int size = *text < 0x80 ? 1 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;

	if (*text < ' ' || (*text >= 0x7f && *text < 0xc2) || *text > 0xf4 ||
	    (*text == 0xc2 && text[1] < 0xa0))
		return 0;
	for (int i = 1; i < size; i++)
		if ((text[i] & 0xc0) != 0x80)
			return 0;
	return size;
}

/* A message may quote any input, which must not act on the terminal. */
static void report(const char *kind, const char *format, va_list args)
{
	char message[2 * PATH_MAX];

	vsnprintf(message, sizeof(message), format, args);
	/* Earlier output must come before the message, also in a pipe. */
	fflush(stdout);
	fprintf(stderr, "lcdctl: %s", kind);
	for (const u8 *at = (u8 *)message; *at; ) {
		int size = *at == '\n' && strchr(format, '\n') ? 1 : printable_size(at);

		fwrite(size ? at : (const u8 *)"?", 1, max(size, 1), stderr);
		at += max(size, 1);
		while (!size && (*at & 0xc0) == 0x80)
			at++;
	}
	fputc('\n', stderr);
}

void warn(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("warning: ", format, args);
	va_end(args);
}

void complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("", format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("", format, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

static _Noreturn void suggest_help(void)
{
	fputs("Try 'lcdctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("", format, args);
	va_end(args);
	suggest_help();
}

void finish(int status)
{
	if (fflush(stdout) || ferror(stdout))
		fail("cannot write the output: %s", strerror(errno));
	exit(status);
}

int parse_number(const char *text, const char *what, int max)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end || number < 0 || number > max)
		usage_error("%s '%s' is not a number from 0 to %d", what, text, max);
	return (int)number;
}

int parse_choice(const char *text, const char *what, const char *const *choices)
{
	char list[128] = "";

	for (int i = 0; choices[i]; i++) {
		if (!strcmp(text, choices[i]))
			return i;
		snprintf(list + strlen(list), sizeof(list) - strlen(list), " %s", choices[i]);
	}
	usage_error("%s '%s' is not one of:%s", what, text, list);
}

FILE *open_text(char **text, size_t *size)
{
	FILE *out = open_memstream(text, size);

	if (!out)
		fail("out of memory");
	return out;
}

void close_text(FILE *out)
{
	if (fclose(out))
		fail("out of memory");
}

bool run_program(const char *const *argv)
{
	extern char **environ;
	int status = -1;
	pid_t child;

	fflush(stdout);
	if (posix_spawnp(&child, argv[0], NULL, NULL, (char *const *)argv, environ))
		return false;
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		;
	return !status;
}
