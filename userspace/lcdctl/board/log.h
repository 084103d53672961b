/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's messages in the kernel's log. */
#ifndef LCDCTL_LOG_H
#define LCDCTL_LOG_H

#define LOG_LINE	1024

/* Makes the next search leave out all that has been logged so far. */
void log_skip_to_now(void);
/* Why the driver last refused @device, or any if that is NULL. Returns NULL if it has not. */
const char *log_last_complaint(const char *device);
/* Prints the last of the driver's messages, indented. */
void log_print(void);

#endif
