// SPDX-License-Identifier: GPL-2.0-only
/* Two processes write a row each, while a third reads: nothing may mix. */

#include <err.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define WRITES		1000
#define LINE		17	/* of a 16x2 display */

static void write_row(const char *path, int row)
{
	int fd = open(path, O_WRONLY);

	for (int frame = 0; frame < WRITES; frame++) {
		if (dprintf(fd, "\033[%d;1H\033[Krow %d frame %04d", row + 1, row, frame) < 0)
			err(1, "write");
		sched_yield();
	}
	_exit(0);
}

static void check_screen(int fd)
{
	char screen[2 * LINE], expected[LINE];

	if (pread(fd, screen, sizeof(screen), 0) != sizeof(screen))
		err(1, "read");
	for (size_t row = 0; row < 2; row++) {
		const char *line = screen + row * LINE;
		int length = snprintf(expected, sizeof(expected), "row %zu frame 0", row);

		if (strspn(line, " ") != LINE - 1 && memcmp(line, expected, length) != 0)
			errx(1, "mixed: %.*s", (int)sizeof(screen), screen);
	}
}

int main(int argc, char **argv)
{
	int fd = argc == 2 ? open(argv[1], O_RDONLY) : -1;
	int running, status;

	for (running = 0; running < 2; running++)
		if (!fork())
			write_row(argv[1], running);

	while (running) {
		check_screen(fd);
		sched_yield();
		if (waitpid(-1, &status, WNOHANG) > 0) {
			if (status)
				errx(1, "a writer has failed");
			running--;
		}
	}
	puts("nothing mixed");
	return 0;
}
