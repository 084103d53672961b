// SPDX-License-Identifier: GPL-2.0-only
/* Questions on the terminal. */

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <strings.h>

#include "dialogue.h"

#define TEXT_SIZE	512

static volatile sig_atomic_t interrupted;
static bool assuming;

static void on_signal(int number)
{
	interrupted = true;
}

void dialogue_begin(bool assume_yes)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	/* SA_RESTART is left out, so that a signal ends the wait for an answer. */
	const struct sigaction action = { .sa_handler = on_signal };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &action, NULL);
	assuming = assume_yes;
}

void dialogue_check(void)
{
	if (interrupted)
		fail("interrupted");
}

const char *ask_text(const char *otherwise, const char *format, ...)
{
	static char answer[TEXT_SIZE];
	va_list args;
	size_t length;

	dialogue_check();
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf(*otherwise ? " [%s] " : " ", otherwise);
	fputs(assuming ? "\n" : "", stdout);
	fflush(stdout);
	if (assuming)
		return otherwise;

	if (!fgets(answer, sizeof(answer), stdin)) {
		putchar('\n');
		dialogue_check();
		fail("the input has ended before the last question");
	}
	for (length = strlen(answer); length && isspace((u8)answer[length - 1]); length--)
		answer[length - 1] = '\0';
	return length ? answer + strspn(answer, " \t") : otherwise;
}

bool ask_yes_no(const char *format, ...)
{
	char question[TEXT_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(question, sizeof(question), format, args);
	va_end(args);
	for (;;) {
		const char *answer = ask_text(assuming ? "yes" : "", "%s (y/n)", question);

		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
	}
}

int ask_number(const char *question, int least, int most, int otherwise)
{
	char usual[16], *rest;

	snprintf(usual, sizeof(usual), "%d", otherwise);
	for (;;) {
		long number = strtol(ask_text(usual, "%s", question), &rest, 10);

		if (!*rest && number >= least && number <= most)
			return (int)number;
		printf("That is not a number from %d to %d.\n", least, most);
	}
}
