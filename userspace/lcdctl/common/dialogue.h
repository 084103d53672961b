/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DIALOGUE_H
#define LCDCTL_DIALOGUE_H

#include "common.h"

/*
 * From here on, a signal or the end of the input ends the program at the next
 * question, through exit() and so through the atexit() functions. With
 * @assume_yes nothing is read: a question gets yes, or its default.
 */
void dialogue_begin(bool assume_yes);
/* Ends the program if a signal has come. */
void dialogue_check(void);

/* An empty answer gives @otherwise. The result lasts until the next question. */
PRINTF_LIKE(2) const char *ask_text(const char *otherwise, const char *format, ...);
/* These ask again until the answer fits. An empty one is neither yes nor no. */
PRINTF_LIKE(1) bool ask_yes_no(const char *format, ...);
int ask_number(const char *question, int least, int most, int otherwise);

#endif
