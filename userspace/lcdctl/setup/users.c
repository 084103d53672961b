// SPDX-License-Identifier: GPL-2.0-only
/* Finds the programs that have a display open, and would lose it in a restart. */

#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "choice.h"
#include "common/dialogue.h"

static int print_users(const char *device)
{
	char target[PATH_MAX], name[32];
	long last = 0;
	glob_t files = {};
	int count = 0;

	glob("/proc/[0-9]*/fd/*", 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		long process = strtol(files.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		ssize_t length = readlink(files.gl_pathv[i], target, sizeof(target) - 1);

		target[max(length, 0)] = '\0';
		if (process == last || strcmp(target, device) != 0)
			continue;
		read_small_file(name, sizeof(name), "/proc/%ld/comm", process);
		printf("The program %s (process %ld) has %s open.\n", name, process, device);
		last = process;
		count++;
	}
	globfree(&files);
	return count;
}

void warn_of_users(const struct known *known)
{
	if (*known->device && print_users(known->device) &&
	    !ask_yes_no("Setup restarts the display, so each of them must be restarted too. Go on?"))
		fail("nothing was changed");
}
