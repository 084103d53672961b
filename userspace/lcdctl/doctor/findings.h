/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_FINDINGS_H
#define LCDCTL_FINDINGS_H

#include "common/common.h"

PRINTF_LIKE(1) void found_good(const char *format, ...);
/* Something that may be meant so, and may be why nothing shows. */
PRINTF_LIKE(1) void found_note(const char *format, ...);
/* Always returns false, so that a check can end with "return found_problem(...)". */
PRINTF_LIKE(2) bool found_problem(const char *remedy, const char *format, ...);

/* After this call, users_text() gives three dots, as a word of the user's may be private. */
void hide_users_text(void);
const char *users_text(const char *text);

#endif
