// SPDX-License-Identifier: GPL-2.0-only
/* Reads /dev/kmsg, where the driver names the property that it refuses. */

#include <fcntl.h>
#include <unistd.h>

#include "common/common.h"
#include "log.h"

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

const char *log_last_complaint(const char *device)
{
	char record[8 * LOG_LINE], prefix[NAME_MAX + 32] = "gpiolcd";
	static char complaint[LOG_LINE];
	int fd = open_log();
	ssize_t size;

	if (device)
		snprintf(prefix, sizeof(prefix), "gpiolcd %s: ", device);
	*complaint = '\0';
	/* EPIPE says that old records were overwritten, and the next read goes on. */
	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		const char *found;

		record[max(size, 0)] = '\0';
		found = strstr(record, prefix);
		if (found && strstr(found, ": error "))
			snprintf(complaint, LOG_LINE, "%.*s", (int)strcspn(found, "\n"), found);
	}
	/* The doctor asks about one device after another. */
	lseek(fd, 0, SEEK_SET);
	return *complaint ? complaint : NULL;
}
