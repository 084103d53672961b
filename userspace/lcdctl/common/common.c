// SPDX-License-Identifier: GPL-2.0-only
/* Errors, the values of options, small files and other programs. */

#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common.h"

/* Fills @path from the caller's last named parameter and those after it. */
#define FORMAT_PATH(path, format) do {			\
	va_list args;					\
							\
	va_start(args, format);				\
	vsnprintf(path, sizeof(path), format, args);	\
	va_end(args);					\
} while (0)

static void report(const char *kind, const char *format, va_list args)
{
	/* What was printed before stays before, also in a pipe. */
	fflush(stdout);
	fprintf(stderr, "lcdctl: %s", kind);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void warn(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("warning: ", format, args);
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

void suggest_help(void)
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
	for (int i = 0; choices[i]; i++)
		if (!strcmp(text, choices[i]))
			return i;

	fprintf(stderr, "lcdctl: %s '%s' is not one of:", what, text);
	while (*choices)
		fprintf(stderr, " %s", *choices++);
	fputc('\n', stderr);
	suggest_help();
}

ssize_t read_bytes(void *buffer, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	FORMAT_PATH(path, path_format);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -1;
	length = read(fd, buffer, size);
	close(fd);
	return length;
}

ssize_t read_small_file(char *buffer, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	ssize_t length;

	FORMAT_PATH(path, path_format);
	buffer[0] = '\0';
	length = read_bytes(buffer, size - 1, "%s", path);
	if (length > 0)
		buffer[length - (buffer[length - 1] == '\n')] = '\0';
	return length;
}

bool write_small_file(const char *text, const char *path_format, ...)
{
	char path[PATH_MAX];
	bool written;
	int fd;

	FORMAT_PATH(path, path_format);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return false;
	written = write(fd, text, strlen(text)) >= 0;
	close(fd);
	return written;
}

bool exists(const char *path_format, ...)
{
	char path[PATH_MAX];

	FORMAT_PATH(path, path_format);
	return !access(path, F_OK);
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
