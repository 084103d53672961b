/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_FUZZ_H
#define HOST_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#define require(condition) \
	((condition) ? (void)0 : violated(__FILE__, __LINE__, #condition))

static inline _Noreturn void violated(const char *file, int line, const char *condition)
{
	fprintf(stderr, "%s:%d: violated: %s\n", file, line, condition);
	abort();
}

static inline void require_line_of(unsigned int line, const uint8_t *text, size_t size)
{
	size_t lines = 1;

	for (size_t i = 0; i < size; i++)
		lines += text[i] == '\n' || text[i] == '\r';
	require(line >= 1 && line <= lines);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
