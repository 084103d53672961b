/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that find, start and lend a display. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "common/display.h"

void command_detach(const struct display *display, const struct request *request);

/* These open no display beforehand, and return the exit status. */
int command_setup(const struct request *request);
int command_lend(const struct request *request);
int command_attach(const struct request *request);
int command_mknod(const struct request *request);

/* device_file.c: makes the file @path agree with the kernel. Sets errno if it returns false. */
bool mend_device_file(const char *path);

#endif
