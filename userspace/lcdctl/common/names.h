/* SPDX-License-Identifier: GPL-2.0-only */
/* Comparing names. */
#ifndef LCDCTL_NAMES_H
#define LCDCTL_NAMES_H

/* Whether one of the shell patterns fits @name. A NULL ends the list early. */
bool matches_any(const char *name, const char *const *patterns, size_t count);
/*
 * Returns the one of @best and @name that is more like @typed, to suggest it in place of a
 * mistyped word. @best may be NULL. @typed ends at an equals sign or a comma.
 */
const char *nearer_name(const char *best, const char *name, const char *typed);

#endif
