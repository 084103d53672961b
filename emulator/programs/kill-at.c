// SPDX-License-Identifier: GPL-2.0-only
/*
 * kill-at N COMMAND...: kills the command just before its Nth call that changes a file.
 * With ALSO_IOCTLS in the environment, those count too.
 * The status is 0 if it was killed, and 1 if it has ended before.
 */

#include <err.h>
#include <linux/ptrace.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static long trace(long request, pid_t child, long address, void *data)
{
	return syscall(SYS_ptrace, request, child, address, data);
}

static int changes_a_file(pid_t child)
{
	struct ptrace_syscall_info call = {};

	trace(PTRACE_GET_SYSCALL_INFO, child, sizeof(call), &call);
	return call.op == PTRACE_SYSCALL_INFO_ENTRY &&
	       (call.entry.nr == SYS_write || call.entry.nr == SYS_pwrite64 ||
		call.entry.nr == SYS_ftruncate || call.entry.nr == SYS_unlinkat ||
		(call.entry.nr == SYS_ioctl && getenv("ALSO_IOCTLS")));
}

int main(int argc, char **argv)
{
	long left = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
	pid_t child = left ? fork() : -1;
	int status;

	if (child < 0)
		errx(2, "usage: kill-at N COMMAND...");
	if (!child) {
		trace(PTRACE_TRACEME, 0, 0, NULL);
		execvp(argv[2], argv + 2);
		err(2, "%s", argv[2]);
	}
	waitpid(child, &status, 0);
	syscall(SYS_ptrace, PTRACE_SETOPTIONS, child, 0, PTRACE_O_TRACESYSGOOD);
	for (long passed = 0; left; ) {
		syscall(SYS_ptrace, PTRACE_SYSCALL, child, 0, passed);
		if (waitpid(child, &status, 0) < 0 || !WIFSTOPPED(status))
			return 1;
		passed = WSTOPSIG(status) == (SIGTRAP | 0x80) ? 0 : WSTOPSIG(status);
		left -= !passed && changes_a_file(child);
	}
	kill(child, SIGKILL);
	waitpid(child, &status, 0);
	return 0;
}
