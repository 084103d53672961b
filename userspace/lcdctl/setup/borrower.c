// SPDX-License-Identifier: GPL-2.0-only
/* Runs the program that a display is lent to. */

#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <poll.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "borrower.h"
#include "common/common.h"
#include "common/names.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_BY_SIGNAL	128
/* A signal for a whole group has reached each member by then. */
#define DELIVERY_US	20000

static sigset_t held, held_before;

void hold_signals(void)
{
	static const int signals[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGPIPE, SIGCHLD,
	};

	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&held, signals[i]);
	sigprocmask(SIG_BLOCK, &held, &held_before);
	/* If our caller ignores SIGCHLD, no status would be left to wait for. */
	signal(SIGCHLD, SIG_DFL);
}

/* Returns false, with errno set, if the program would keep a right of root's. */
static bool become_caller_of_sudo(void)
{
	const char *uid = getenv("SUDO_UID"), *gid = getenv("SUDO_GID");
	const struct passwd *user;
	uid_t user_id;
	gid_t group_id;

	if (!uid || !gid)
		return true;
	user_id = (uid_t)strtoul(uid, NULL, 10);
	group_id = (gid_t)strtoul(gid, NULL, 10);
	user = getpwuid(user_id);
	if (user) {
		setenv("HOME", user->pw_dir, true);
		setenv("USER", user->pw_name, true);
		setenv("LOGNAME", user->pw_name, true);
	}
	/* The groups matter, as they give a user /dev/gpiomem and /dev/i2c-1. */
	return !(user ? initgroups(user->pw_name, group_id) : setgroups(0, NULL)) &&
	       !setgid(group_id) && !setuid(user_id);
}

static _Noreturn void become_borrower(char *const *argv)
{
	int cause;

	sigprocmask(SIG_SETMASK, &held_before, NULL);
	if (become_caller_of_sudo())
		execvp(argv[0], argv);
	cause = errno;
	fprintf(stderr, "lcdctl: cannot run %s: %s\n", argv[0], strerror(cause));
	_exit(cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/*
 * A signal does not say whether it was sent to us alone or to our whole group, as sudo and
 * the terminal do. So the group gets a witness, which blocks signals and does nothing else.
 * It runs another program, because "killall lcdctl" must not reach it.
 */
static struct { pid_t pid; int input; } witness = { .input = -1 };

static void dismiss_witness(void)
{
	close(witness.input);
	if (witness.pid > 0)
		waitpid(witness.pid, NULL, 0);
}

static void call_witness(void)
{
	int ends[2];

	witness.pid = pipe(ends) ? -1 : fork();
	if (witness.pid < 0)
		return;
	if (!witness.pid) {
		close(ends[1]);
		dup2(ends[0], STDIN_FILENO);
		execlp("cat", "cat", NULL);
		_exit(EXIT_NOT_FOUND);
	}
	close(ends[0]);
	witness.input = ends[1];
	fcntl(witness.input, F_SETFD, FD_CLOEXEC);
}

static bool has_reached_group(int number)
{
	char status[4096];
	const char *pending;

	usleep(DELIVERY_US);
	read_small_file(status, sizeof(status), "/proc/%d/status", witness.pid);
	pending = strstr(status, "ShdPnd:");
	if (!pending || !(strtoull(pending + strlen("ShdPnd:"), NULL, 16) >> (number - 1) & 1))
		return false;
	dismiss_witness();
	call_witness();
	return true;
}

/* Returns whether a signal has come meanwhile. */
static bool wait_for_borrower(pid_t child, int *status)
{
	bool signalled = false;
	siginfo_t got;
	pid_t ended;

	/* The program's orphans become our children too, and are reaped here. */
	while ((ended = waitpid(-1, status, WNOHANG)) != child) {
		if (ended > 0 || sigwaitinfo(&held, &got) < 0 || got.si_signo == SIGCHLD ||
		    got.si_pid == getpid())
			continue;
		signalled = true;
		if (!has_reached_group(got.si_signo) || getpgid(child) != getpgrp())
			kill(child, got.si_signo);
	}
	return signalled;
}

/* A lesson often shows a greeting and exits at once. A signal ends the wait too. */
static void wait_for_enter(void)
{
	sigset_t ending = held;
	struct pollfd events[2] = { { STDIN_FILENO, POLLIN }, { -1, POLLIN } };
	char line[256];

	if (!isatty(STDERR_FILENO) || tcgetpgrp(STDIN_FILENO) != getpgrp())
		return;
	sigdelset(&ending, SIGCHLD);
	events[1].fd = signalfd(-1, &ending, SFD_CLOEXEC);
	fputs("The command has ended. Press Enter to take the display back. ", stderr);
	if (poll(events, ARRAY_SIZE(events), -1) < 0 || events[1].revents ||
	    read(STDIN_FILENO, line, sizeof(line)) <= 0)
		fputc('\n', stderr);
	close(events[1].fd);
}

int run_borrower(char *const *argv, bool may_linger)
{
	bool signalled;
	pid_t child;
	int status;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	call_witness();
	child = fork();
	if (!child)
		become_borrower(argv);
	if (child < 0) {
		warn("cannot run %s: %s", argv[0], strerror(errno));
		return EXIT_CANNOT_RUN;
	}
	signalled = wait_for_borrower(child, &status);
	dismiss_witness();
	status = WIFSIGNALED(status) ? EXIT_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
	if (may_linger && !signalled && status < EXIT_CANNOT_RUN)
		wait_for_enter();
	return status;
}

static bool is_our_descendant(long process)
{
	char status[4096];

	while (process > 1) {
		const char *parent;

		read_small_file(status, sizeof(status), "/proc/%ld/status", process);
		parent = strstr(status, "\nPPid:");
		process = parent ? strtol(parent + strlen("\nPPid:"), NULL, 10) : 0;
		if (process == getpid())
			return true;
	}
	return false;
}

int find_child_on_bus(int bus, char name[NAME_MAX])
{
	char adapter[32], target[PATH_MAX];
	const char *const on_i2c[] = { adapter, "/dev/mem", NULL };
	const char *const on_gpios[] = { "/dev/gpiomem*", "/dev/mem", "anon_inode:gpio*" };
	glob_t links = {};
	long found = 0;

	if (waitpid(-1, NULL, WNOHANG) < 0)
		return 0;
	snprintf(adapter, sizeof(adapter), "/dev/i2c-%d", bus);
	/* A library may close the file once it has mapped the registers. */
	glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &links);
	glob("/proc/[0-9]*/map_files/*", GLOB_NOSORT | GLOB_APPEND, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		long process = strtol(links.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		ssize_t length = readlink(links.gl_pathv[i], target, sizeof(target) - 1);

		target[max(length, 0)] = '\0';
		if (matches_any(target, bus < 0 ? on_gpios : on_i2c, ARRAY_SIZE(on_gpios)) &&
		    is_our_descendant(process))
			found = process;
	}
	globfree(&links);
	read_small_file(name, NAME_MAX, "/proc/%ld/comm", found);
	return (int)found;
}
