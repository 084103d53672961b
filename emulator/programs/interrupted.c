// SPDX-License-Identifier: GPL-2.0-only
/* Writes 256 MiB at once under a fast timer signal, and prints the result. */

#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#define SIZE (1 << 28)

static void on_alarm(int signal_number)
{
	(void)signal_number;
}

int main(int argc, char **argv)
{
	const struct itimerval timer = { { 0, 2000 }, { 0, 2000 } };
	const struct sigaction action = { .sa_handler = on_alarm };
	void *zeros = mmap(NULL, SIZE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = argc == 2 ? open(argv[1], O_WRONLY) : -1;
	ssize_t written;

	if (fd < 0 || sigaction(SIGALRM, &action, NULL) || setitimer(ITIMER_REAL, &timer, NULL))
		err(1, "set-up");
	written = write(fd, zeros, SIZE);
	if (written < 0 || fsync(fd))
		err(1, "write");
	printf("%zd\n", written);
	return 0;
}
