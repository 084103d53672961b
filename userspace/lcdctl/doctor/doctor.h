/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "common/display.h"

#define COPY_OVERLAYS	"/usr/share/gpiolcd/setup.sh overlays"

void command_check(const struct display *display, const struct request *request);
/* Opens no display beforehand, and returns the exit status. */
int command_doctor(const struct request *request);

/*
 * Prints its findings about the display at @path, and returns the exit status.
 * @in_setup says that the display is about to be removed.
 */
int run_doctor(const char *path, bool in_setup);

/* doctor_device.c. Each check prints its findings, and returns whether all is well. */
/* Whether @path is our driver's, and may be written. */
bool check_device_file(const char *path);
/* Says why the platform device at the sysfs path @device has no driver. */
void explain_unbound(const char *device);

/* doctor_boot.c */
bool check_word_size(void);
/* Stores how many of our overlays config.txt names, 0 if there is no such file. */
bool check_config(int *nr_lines);
/* Notes the addresses at which expanders without a driver answer. @bus may be -1. */
void name_backpacks(int bus);

#endif
