// SPDX-License-Identifier: GPL-2.0-only
/*
 * If root writes to /dev/lcd before the display has started, that makes a plain file. The
 * kernel then makes no device file, and it removes only those that it has made.
 */

#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "setup.h"

#define MISC_MAJOR	10

/* What was written to the plain file is what its writer meant to show. */
static void pass_text_on(int file, const char *path)
{
	int display = open(path, O_WRONLY | O_CLOEXEC);
	char text[4096];
	ssize_t size;

	while ((size = read(file, text, sizeof(text))) > 0 && write(display, text, size) >= 0)
		;
	close(display);
}

static bool replace(const char *path, const struct stat *status, dev_t number)
{
	int file = S_ISREG(status->st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	char beside[PATH_MAX];
	bool done;

	snprintf(beside, sizeof(beside), "/dev/.%s.%d", name_in_dev(path), getpid());
	done = !mknod(beside, S_IFCHR | 0600, number) && !rename(beside, path);
	if (done && file >= 0)
		pass_text_on(file, path);
	if (file >= 0)
		close(file);
	return done;
}

bool mend_device_file(const char *path)
{
	struct stat status = {};
	char numbers[16] = "";
	dev_t number;

	lstat(path, &status);
	if (read_small_file(numbers, sizeof(numbers), DISPLAYS "/%s/dev", name_in_dev(path)) < 0)
		return !S_ISCHR(status.st_mode) || major(status.st_rdev) != MISC_MAJOR ||
		       !unlink(path);
	number = makedev(MISC_MAJOR, strtoul(numbers + strlen("10:"), NULL, 10));
	return (S_ISCHR(status.st_mode) && status.st_rdev == number) ||
	       replace(path, &status, number);
}

static int command_mknod(const struct request *request)
{
	const char *path = request->device;

	if (fnmatch("/dev/lcd*", path, FNM_PATHNAME))
		usage_error("%s is not the name of a display, such as /dev/lcd1", path);
	if (!mend_device_file(path))
		fail("%s: %s%s", path, strerror(errno), geteuid() ? "; use sudo" : "");
	return EXIT_SUCCESS;
}

const struct command mknod_command = {
	"mknod", "", "make the device file anew, if that is missing or wrong",
	"sudo lcdctl mknod",
	.run_alone = command_mknod,
};
