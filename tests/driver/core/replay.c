// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives each file that is named to a fuzz target, without libFuzzer. After the option
 * --cut, a file is also given as if it ended at each of its bytes.
 */

#include "fuzz.h"

/* In a buffer of just its size, ASan notices a read beyond either end. */
static void replay(const u8 *data, size_t size)
{
	u8 *copy = malloc(size ?: 1);

	require(copy);
	memcpy(copy, data, size);
	LLVMFuzzerTestOneInput(copy + !size, size);
	free(copy);
}

int main(int argc, char **argv)
{
	bool cuts = argc > 1 && !strcmp(argv[1], "--cut");
	static u8 data[1 << 16];

	for (int i = 1 + cuts; i < argc; i++) {
		FILE *file = fopen(argv[i], "rb");
		size_t size;

		if (!file) {
			perror(argv[i]);
			return EXIT_FAILURE;
		}
		fprintf(stderr, "%s\n", argv[i]);
		size = fread(data, 1, sizeof(data), file);
		fclose(file);
		for (size_t length = cuts ? 0 : size; length <= size; length++)
			replay(data, length);
	}
	return argc > 1 + cuts ? EXIT_SUCCESS : EXIT_FAILURE;
}
