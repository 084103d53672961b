// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs system calls and shell commands in the guest for the host's tests.
 * With a file as its argument, it sends the host each new content of that.
 *
 * The two talk through semihosting, which stops the emulated CPU while the host
 * thinks. Under icount no guest time passes between requests, so what a test
 * sees does not depend on the host's load.
 */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define BUFFER_SIZE (1 << 20)
#define RUN_SHELL (-1)
#define OUTPUT "/tmp/agent-output"

enum { HOST_OPEN = 1, HOST_WRITE = 5, HOST_READ = 6 };
enum { MODE_READ = 1, MODE_WRITE = 5 };

/* The layouts that emulator/harness/guest.py uses. */
struct request {
	int64_t number;
	int64_t args[6];
	int64_t pointers;	/* bit n: argument n is an offset into the data */
	int64_t size;		/* of the data that follows */
	int64_t reply_size;	/* -1: as many bytes as the call returns */
};

struct reply {
	int64_t result;
	int64_t size;
};

struct shared {
	struct request request;
	struct reply reply;
	char data[BUFFER_SIZE];
};

static long call_host(long operation, long first, long second, long third)
{
	long block[] = { first, second, third };
	register long x0 __asm__("x0") = operation;
	register long *x1 __asm__("x1") = block;

	__asm__ volatile("hlt #0xf000" : "+r"(x0) : "r"(x1) : "memory");
	return x0;
}

static long open_host(const char *name, long mode)
{
	return call_host(HOST_OPEN, (long)name, mode, (long)strlen(name));
}

static void transfer(long operation, long handle, void *start, long size)
{
	char *end = (char *)start + size;

	while (size) {
		long left = call_host(operation, handle, (long)(end - size), size);

		if (left < 0 || left == size)
			exit(EXIT_FAILURE);	/* the host has gone */
		size = left;
	}
}

/* Output goes to a file: a pipe would stay open in background jobs. */
static void run_shell(struct shared *shared)
{
	int output = open(OUTPUT, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
	char *arguments[] = { "sh", "-c", shared->data, NULL };
	posix_spawn_file_actions_t actions;
	int status = -1;
	pid_t child;

	unlink(OUTPUT);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
	if (!posix_spawn(&child, "/bin/sh", &actions, NULL, arguments, environ))
		waitpid(child, &status, 0);
	posix_spawn_file_actions_destroy(&actions);
	while (waitpid(-1, NULL, WNOHANG) > 0)
		;
	shared->reply.result = status;
	shared->reply.size = pread(output, shared->data, BUFFER_SIZE, 0);
	close(output);
}

static void run_syscall(struct shared *shared)
{
	const struct request *request = &shared->request;
	long args[6], result;

	for (int i = 0; i < 6; i++)
		args[i] = request->args[i] +
			  (request->pointers >> i & 1 ? (long)shared->data : 0);
	result = syscall(request->number, args[0], args[1], args[2], args[3],
			 args[4], args[5]);
	shared->reply.result = result < 0 ? -errno : result;
	shared->reply.size = request->reply_size < 0 ? result : request->reply_size;
	if (result < 0)
		shared->reply.size = 0;
}

/* For the demo, whose guest must not stop: only ever writes to the host. */
static void watch(const char *path, char *data, long replies)
{
	/* The model's state starts with the time, which always changes. */
	const size_t skipped = sizeof(uint64_t);
	char *previous = data + BUFFER_SIZE / 2;
	int fd = open(path, O_RDONLY);
	ssize_t size;

	while ((size = pread(fd, data, BUFFER_SIZE / 2, 0)) > 0) {
		if (memcmp(data + skipped, previous + skipped, size - skipped) != 0)
			transfer(HOST_WRITE, replies, data, size);
		memcpy(previous, data, size);
		usleep(40000);
	}
	exit(EXIT_FAILURE);
}

/* Copies a file to the host's file "saved". */
static int save(const char *path, char *data)
{
	long saved = open_host("saved", MODE_WRITE);
	int fd = open(path, O_RDONLY);
	ssize_t size;

	while ((size = read(fd, data, BUFFER_SIZE)) > 0)
		transfer(HOST_WRITE, saved, data, size);
	return size ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	/* The host cannot take a page fault, nor copy on write after a fork. */
	struct shared *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	long requests, replies;

	if (shared == MAP_FAILED || mlockall(MCL_CURRENT))
		return EXIT_FAILURE;
	if (argc > 2 && !strcmp(argv[1], "--save"))
		return save(argv[2], shared->data);
	replies = open_host("replies", MODE_WRITE);
	if (argc > 1)
		watch(argv[1], shared->data, replies);
	requests = open_host("requests", MODE_READ);

	for (;;) {
		transfer(HOST_READ, requests, &shared->request, sizeof(shared->request));
		transfer(HOST_READ, requests, shared->data, shared->request.size);
		if (shared->request.number == RUN_SHELL)
			run_shell(shared);
		else
			run_syscall(shared);
		transfer(HOST_WRITE, replies, &shared->reply,
			 (long)sizeof(shared->reply) + shared->reply.size);
	}
}
