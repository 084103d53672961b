// SPDX-License-Identifier: GPL-2.0-only
/*
 * Many users of /dev/lcd at once, which are signalled and killed at random,
 * while the caller takes the display away. Runs until SIGTERM. The file argv[1]
 * has a long for each kind of call, which counts those that have succeeded.
 * With a second argument, the display must stay there for every call.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <gpiolcd.h>

#define COUNT(array)	(sizeof(array) / sizeof((array)[0]))
#define PICK(array)	((array)[random() % COUNT(array)])
#define USERS		8

static long do_write(int fd)
{
	static const char *const texts[] = {
		"Hello\n", "\fàáâãåæçèé Привет", "\033[L*", "\033[L-", "\033[LI", "\xc3",
		"\033[LG31f001f001f001f00;\3", "\033[", "\033[LL", "\033[LC",
		"a line that is long enough to scroll in a marquee\n",
		"\033[?1;3;1;9;3w", "\033[?2;1;;;4;30wa notice", "\033[?w", "\033[?x", "\033c",
	};
	static const char zeros[20000];
	const char *text = PICK(texts);

	return random() % 32 ? write(fd, text, strlen(text)) : write(fd, zeros, sizeof(zeros));
}

static long do_read(int fd)
{
	char text[100];

	return pread(fd, text, sizeof(text), random() % 4);
}

static long do_fsync(int fd)
{
	return fsync(fd);
}

static long do_ioctl(int fd)
{
	static const unsigned int commands[] = {
		GPIOLCD_GET_INFO, GPIOLCD_SET_CURSOR, GPIOLCD_GET_MODE, GPIOLCD_SET_GLYPH,
		GPIOLCD_RELEASE_GLYPH, GPIOLCD_CLEAR, GPIOLCD_SHIFT_DISPLAY, GPIOLCD_REDRAW,
		GPIOLCD_READ_RAM, GPIOLCD_SELF_TEST, GPIOLCD_SELECT_WINDOW,
		GPIOLCD_CLOSE_WINDOW, GPIOLCD_CLOSE_WINDOWS, GPIOLCD_GET_WINDOWS,
	};
	struct gpiolcd_windows zeros = { 0 };

	return ioctl(fd, PICK(commands), &zeros);
}

static long do_sysfs(int fd)
{
	static const char *const settings[][2] = {
		{ "misc/lcd/overflow", "marquee" }, { "misc/lcd/overflow", "wrap" },
		{ "misc/lcd/marquee_step_ms", "10" }, { "misc/lcd/backlight", "1" },
		{ "misc/lcd/overflow", "word" }, { "misc/lcd/marquee_rest_ms", "0" },
		{ "misc/lcd/refresh_interval_ms", "20" }, { "misc/lcd/encoding", "raw" },
		{ "misc/lcd/encoding", "utf-8" }, { "misc/lcd/character_rom", "a02" },
		{ "misc/lcd/idle_timeout_sec", "1" }, { "backlight/racing/brightness", "0" },
	};
	const char *const *setting = PICK(settings);
	char path[64], value[16];
	long result;

	snprintf(path, sizeof(path), "/sys/class/%s", setting[0]);
	fd = open(path, O_RDWR);
	/* A loan moves the folder, and the kernel may be following the link to it just then. */
	if (fd < 0 && errno == ENOENT && !usleep(100000))
		fd = open(path, O_RDWR);
	if (fd < 0)
		return -1;
	result = read(fd, value, sizeof(value));
	if (result >= 0)
		result = write(fd, setting[1], strlen(setting[1]));
	close(fd);
	return result;
}

static long (*const actions[])(int fd) = { do_write, do_read, do_fsync, do_ioctl, do_sysfs };

static volatile sig_atomic_t terminated;
static int must_stay;

static void on_signal(int signal_number)
{
	if (signal_number == SIGTERM)
		terminated = 1;
}

/* The display may be gone, lack read-back, or be starting over. */
static void check_errno(size_t action)
{
	int is_gone = errno == ENODEV || errno == ENOENT || errno == ENXIO;

	if (must_stay ? errno != EINTR && errno != EBUSY :
			!is_gone && errno != EINTR && errno != EOPNOTSUPP)
		err(1, "action %zu", action);
}

static pid_t start_user(long *successes)
{
	unsigned int seed = random();
	pid_t child = fork();

	if (child < 0)
		err(1, "fork");
	if (child)
		return child;

	srandom(seed);
	for (;;) {
		int fd = open("/dev/lcd", O_RDWR | (random() % 4 ? 0 : O_SYNC));

		if (fd < 0 && must_stay)
			err(1, "open");
		for (int i = 0; fd >= 0 && i < 30; i++) {
			size_t action = random() % COUNT(actions);

			if (actions[action](fd) < 0)
				check_errno(action);
			else
				__atomic_add_fetch(&successes[action], 1, __ATOMIC_RELAXED);
		}
		close(fd);
		usleep(5000);
	}
}

static void kill_user(pid_t user)
{
	int status;

	kill(user, SIGKILL);
	if (waitpid(user, &status, 0) != user)
		err(1, "waitpid");
	if (!WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL)
		errx(1, "a user has failed");
}

static long *map_counters(const char *path)
{
	const size_t size = COUNT(actions) * sizeof(long);
	int fd = open(path, O_RDWR);
	long *counters;

	if (fd < 0 || ftruncate(fd, size))
		err(1, "%s", path);
	counters = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (counters == MAP_FAILED)
		err(1, "mmap");
	close(fd);
	return counters;
}

int main(int argc, char **argv)
{
	const struct sigaction interrupt = { .sa_handler = on_signal };
	/* The end must not look like a failure of waitpid(). */
	const struct sigaction end = { .sa_handler = on_signal, .sa_flags = SA_RESTART };
	pid_t users[USERS];
	long *successes;

	if (argc < 2)
		errx(2, "usage: stress FILE [stays]");
	must_stay = argc > 2;
	successes = map_counters(argv[1]);
	sigaction(SIGUSR1, &interrupt, NULL);
	sigaction(SIGTERM, &end, NULL);
	for (int i = 0; i < USERS; i++)
		users[i] = start_user(successes);

	while (!terminated) {
		long victim = random() % USERS;

		usleep(20000);
		kill(users[victim], SIGUSR1);
		if (random() % 8 == 0) {
			kill_user(users[victim]);
			users[victim] = start_user(successes);
		}
	}

	for (int i = 0; i < USERS; i++)
		kill_user(users[i]);
	return 0;
}
