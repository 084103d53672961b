/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that find, start and lend a display. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "common/command.h"

extern const struct command setup_command, attach_command, detach_command, mknod_command,
	lend_command;
/* flags.c */
extern const struct flag *const setup_flags[];

/* device_file.c: makes the file @path agree with the kernel. Sets errno if it returns false. */
bool mend_device_file(const char *path);

#endif
