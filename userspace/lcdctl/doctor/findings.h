/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_FINDINGS_H
#define LCDCTL_FINDINGS_H

#include "common/common.h"

PRINTF_LIKE(1) void found_good(const char *format, ...);
/* Prints a finding that may be intended, but may also be why nothing shows. */
PRINTF_LIKE(1) void found_note(const char *format, ...);
/* Always returns false, so that a check can end with "return found_problem(...)". */
PRINTF_LIKE(2) bool found_problem(const char *remedy, const char *format, ...);

/* Makes users_text() return three dots from now on, as the user's words may be private. */
void hide_users_text(void);
const char *users_text(const char *text);

#endif
