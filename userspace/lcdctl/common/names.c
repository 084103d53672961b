// SPDX-License-Identifier: GPL-2.0-only
#include <fnmatch.h>

#include "names.h"

bool matches_any(const char *name, const char *const *patterns, size_t count)
{
	for (size_t i = 0; i < count && patterns[i]; i++)
		if (!fnmatch(patterns[i], name, 0))
			return true;
	return false;
}

/*
 * Returns a score for how alike two words are. Letters that both have in the same order raise it,
 * and the others lower it.
 */
static int likeness(const char *name, const char *word)
{
	int common = 0, length = (int)strcspn(word, "=,"), at = 0;

	for (const char *letter = name; *letter; letter++) {
		int next = at;

		while (next < length && tolower((u8)word[next]) != *letter)
			next++;
		if (next < length) {
			common++;
			at = next + 1;
		}
	}
	return 4 * common - length - (int)strlen(name);
}

const char *nearer_name(const char *best, const char *name, const char *typed)
{
	return !best || likeness(name, typed) > likeness(best, typed) ? name : best;
}
