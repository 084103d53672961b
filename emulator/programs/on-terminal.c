// SPDX-License-Identifier: GPL-2.0-only
/* on-terminal COMMAND...: gives the command a terminal, and passes its input and output on. */

#include <err.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

static int copy(int from, int to)
{
	char bytes[4096];
	ssize_t size = read(from, bytes, sizeof(bytes));

	return size > 0 && write(to, bytes, size) == size;
}

int main(int argc, char **argv)
{
	struct pollfd ends[2] = { { STDIN_FILENO, POLLIN, 0 }, { -1, POLLIN, 0 } };
	pid_t child = argc > 1 ? forkpty(&ends[1].fd, NULL, NULL, NULL) : -1;
	int status;

	if (child < 0)
		err(2, "usage: on-terminal COMMAND...");
	if (!child) {
		execvp(argv[1], argv + 1);
		err(2, "%s", argv[1]);
	}
	while (poll(ends, 2, -1) > 0 && (!ends[1].revents || copy(ends[1].fd, STDOUT_FILENO)))
		if (ends[0].revents && !copy(STDIN_FILENO, ends[1].fd))
			ends[0].fd = -1;
	waitpid(child, &status, 0);
	return WEXITSTATUS(status);
}
