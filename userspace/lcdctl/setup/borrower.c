// SPDX-License-Identifier: GPL-2.0-only
/* Runs the program that a display is lent to. */

#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "borrower.h"
#include "common/common.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_BY_SIGNAL	128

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
	/* If our caller ignores it, no status would be left to wait for. */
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

int run_borrower(char *const *argv)
{
	pid_t child = fork();
	siginfo_t got;
	int status;

	if (!child)
		become_borrower(argv);
	if (child < 0) {
		warn("cannot run %s: %s", argv[0], strerror(errno));
		return EXIT_CANNOT_RUN;
	}
	while (waitpid(child, &status, WNOHANG) != child) {
		if (sigwaitinfo(&held, &got) < 0 || got.si_signo == SIGCHLD || got.si_pid == getpid())
			continue;
		/* A key such as Ctrl-C has reached the program already, from the terminal. */
		if (got.si_code != SI_KERNEL || got.si_signo == SIGHUP)
			kill(child, got.si_signo);
	}
	return WIFSIGNALED(status) ? EXIT_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}
