// SPDX-License-Identifier: GPL-2.0-only
/* Reads /dev/kmsg, where the driver names the property that it refuses. */

#include <fcntl.h>
#include <linux/fs.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/common.h"
#include "log.h"

#define PRINTED_LINES	40

static int open_log(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	return fd;
}

void log_skip_to_now(void)
{
	lseek(open_log(), 0, SEEK_END);
}

/* Returns the text of the next record, or NULL. After the last, the log is read anew. */
static const char *next_message(double *seconds)
{
	static char record[8 * LOG_LINE];
	ssize_t size;
	char *text;

	/* EPIPE says that old records were overwritten, and the next read goes on. */
	do
		size = read(open_log(), record, sizeof(record) - 1);
	while (size < 0 && errno == EPIPE);
	if (size <= 0) {
		lseek(open_log(), 0, SEEK_SET);
		return NULL;
	}
	record[size] = '\0';
	record[strcspn(record, "\n")] = '\0';
	/*
	 * A record is its level, its number, its time in microseconds and more, up to a semicolon.
	 */
	text = record + strcspn(record, ",");
	text += *text ? 1 + strcspn(text + 1, ",") : 0;
	*seconds = *text ? strtod(text + 1, NULL) / 1e6 : 0;
	text = strchr(record, ';');
	return text ? text + 1 : "";
}

const char *log_last_complaint(const char *device)
{
	char prefix[NAME_MAX + 32] = "gpiolcd";
	static char complaint[LOG_LINE];
	const char *message;
	double seconds;

	if (device)
		snprintf(prefix, sizeof(prefix), "gpiolcd %s: ", device);
	*complaint = '\0';
	while ((message = next_message(&seconds))) {
		const char *found = strstr(message, prefix);

		if (found && strstr(found, ": error "))
			snprintf(complaint, LOG_LINE, "%s", found);
	}
	return *complaint ? complaint : NULL;
}

/* What the driver quotes is the user's text, which may be private. */
static void note_line(char line[LOG_LINE], double seconds, const char *message)
{
	const char *last = strrchr(message, '"');

	snprintf(line, LOG_LINE, "[%.3f] %.*s%s%s", seconds, (int)strcspn(message, "\""), message,
		 last ? "\"..." : "", last ?: "");
}

void log_print(void)
{
	static char lines[PRINTED_LINES][LOG_LINE];
	const char *message;
	double seconds;
	int count = 0;

	if (open_log() < 0) {
		puts("  It cannot be read. Try it as root.");
		return;
	}
	/* As dmesg does, leave out what has been cleared. */
	lseek(open_log(), 0, SEEK_DATA);
	while ((message = next_message(&seconds)))
		if (!strncmp(message, "gpiolcd", strlen("gpiolcd")))
			note_line(lines[count++ % PRINTED_LINES], seconds, message);
	if (count > PRINTED_LINES)
		printf("  %d earlier lines are left out.\n", count - PRINTED_LINES);
	for (int i = max(count - PRINTED_LINES, 0); i < count; i++)
		printf("  %s\n", lines[i % PRINTED_LINES]);
}
