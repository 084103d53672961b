/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

/* Prints its findings about the display at @path, and returns the exit status. */
int run_doctor(const char *path);

/* doctor_device.c: whether @path is our driver's, and may be written. Says why not. */
bool check_device_file(const char *path);

#endif
