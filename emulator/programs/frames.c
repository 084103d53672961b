// SPDX-License-Identifier: GPL-2.0-only
/* Writes whole frames of a 20x4 to standard output at nice 19, and waits for each. */

#include <stdio.h>
#include <unistd.h>

int main(void)
{
	char frame[1 + 80] = "\f";

	if (nice(19) < 0)
		return 1;
	for (unsigned int turn = 0;; turn++) {
		for (size_t cell = 1; cell < sizeof(frame); cell++)
			frame[cell] = turn % 2 ? 'a' : 'b';
		if (write(STDOUT_FILENO, frame, sizeof(frame)) < 0 || fsync(STDOUT_FILENO))
			break;
	}
	perror("frames");
	return 1;
}
