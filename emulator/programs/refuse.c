// SPDX-License-Identifier: GPL-2.0-only
/*
 * refuse CALL ERRNO PROGRAM [ARGUMENT]...
 *
 * Runs a program, and makes one kind of its system calls fail. CALL is the number on
 * arm64, and NUMBER:VALUE means only the calls with that second argument, such as one
 * ioctl. The exit status is 99 if the program never makes the call.
 */

#include <elf.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>
#include <sys/wait.h>
#include <unistd.h>

#define NEVER_CALLED	99

/* Returns false if the child has ended. */
static bool run_to_next_stop(pid_t child, int *status, struct user_regs_struct *regs)
{
	struct iovec vector = { regs, sizeof(*regs) };

	do {
		ptrace(PTRACE_SYSCALL, child, NULL, NULL);
		waitpid(child, status, 0);
	} while (WIFSTOPPED(*status) && WSTOPSIG(*status) != SIGTRAP);
	return WIFSTOPPED(*status) && !ptrace(PTRACE_GETREGSET, child, NT_PRSTATUS, &vector);
}

int main(int argc, char **argv)
{
	struct user_regs_struct regs;
	unsigned long call, argument;
	int status, no_call = -1;
	bool refused = false;
	pid_t child;
	char *rest;

	if (argc < 4)
		return EXIT_FAILURE;
	call = strtoul(argv[1], &rest, 0);
	argument = *rest ? strtoul(rest + 1, NULL, 0) : 0;

	child = fork();
	if (!child) {
		ptrace(PTRACE_TRACEME, 0, NULL, NULL);
		execvp(argv[3], argv + 3);
		_exit(127);
	}
	waitpid(child, &status, 0);

	/* The child stops once before each call, and once after it. */
	while (run_to_next_stop(child, &status, &regs)) {
		bool fails = regs.regs[8] == call && (!*rest || regs.regs[1] == argument);

		if (fails)
			ptrace(PTRACE_SETREGSET, child, NT_ARM_SYSTEM_CALL,
			       &(struct iovec) { &no_call, sizeof(no_call) });
		if (!run_to_next_stop(child, &status, &regs))
			break;
		if (fails) {
			regs.regs[0] = -strtol(argv[2], NULL, 0);
			ptrace(PTRACE_SETREGSET, child, NT_PRSTATUS,
			       &(struct iovec) { &regs, sizeof(regs) });
			refused = true;
		}
	}
	if (!refused)
		return NEVER_CALLED;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
