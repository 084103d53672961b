/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "lcdctl.h"

__attribute__((format(printf, 1, 2))) void found_good(const char *format, ...);
/* Returns false, for a check to pass on. */
__attribute__((format(printf, 2, 3))) bool found_problem(const char *remedy,
							 const char *format, ...);

/* doctor_setup.c */
bool check_device_file(const char *path);

#endif
