// SPDX-License-Identifier: GPL-2.0-only
/* Gives each file that is named to a fuzz target, without libFuzzer. */

#include "fuzz.h"

int main(int argc, char **argv)
{
	static u8 data[1 << 16];

	for (int i = 1; i < argc; i++) {
		FILE *file = fopen(argv[i], "rb");

		if (!file) {
			perror(argv[i]);
			return EXIT_FAILURE;
		}
		fprintf(stderr, "%s\n", argv[i]);
		LLVMFuzzerTestOneInput(data, fread(data, 1, sizeof(data), file));
		fclose(file);
	}
	return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
