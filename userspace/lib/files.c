// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "files.h"

/* Fills @path from the caller's last named parameter and those after it. */
#define FORMAT_PATH(path, format) do {			\
	va_list args;					\
							\
	va_start(args, format);				\
	vsnprintf(path, sizeof(path), format, args);	\
	va_end(args);					\
} while (0)

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

int timeout_until(long long end_us, long long now)
{
	return end_us == NEVER_US ? -1 : (int)howmany(max(end_us - now, 0), 1000);
}

long long end_of_timeout(int timeout_ms, long long now)
{
	return timeout_ms < 0 ? NEVER_US : now + timeout_ms * 1000LL;
}

static ssize_t read_once(void *buffer, size_t size, const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length;

	if (fd < 0)
		return -1;
	length = read(fd, buffer, size);
	close(fd);
	return length;
}

ssize_t read_bytes(void *buffer, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];

	FORMAT_PATH(path, path_format);
	return read_once(buffer, size, path);
}

ssize_t read_small_file(char *buffer, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	ssize_t length;

	FORMAT_PATH(path, path_format);
	buffer[0] = '\0';
	length = read_once(buffer, size - 1, path);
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
	fd = open(path, O_WRONLY | O_CLOEXEC);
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
