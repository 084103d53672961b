// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl choose, number and confirm. */

#include <stdlib.h>

#include "show.h"

/* Returns only if @question was answered. Its window ends with the program in any case. */
static void await_answer(struct gpiolcd_question *question, const struct request *request)
{
	int outcome;

	if (!question && errno == EINVAL)
		usage_error("%s", gpiolcd_error());
	if (!question)
		fail("%s", gpiolcd_error());
	gpiolcd_limit_question(question, request->timeout_ms);
	outcome = gpiolcd_run_question(question, true);
	if (outcome < 0)
		fail("%s", gpiolcd_error());
	if (outcome != GPIOLCD_ANSWERED)
		finish(outcome == GPIOLCD_TIMED_OUT ? EXIT_TIMED_OUT : EXIT_FAILURE);
}

static void command_choose(const struct display *display, const struct request *request)
{
	const char *start = request->question.start;
	struct gpiolcd_question *question;
	int first = 0;

	while (start && strcmp(request->argv[first], start) != 0)
		if (++first == request->argc)
			usage_error("--start '%s' is none of the items", start);
	question = gpiolcd_ask_choice(screen_of(display), request->question.title,
				      (const char *const *)request->argv, request->argc, first);
	await_answer(question, request);
	puts(request->argv[gpiolcd_get_choice(question)]);
	gpiolcd_close_question(question);
}

static void command_number(const struct display *display, const struct request *request)
{
	struct gpiolcd_question *question;

	if (!request->question.least || !request->question.most)
		usage_error("'number' needs --min and --max");
	question = gpiolcd_ask_number(screen_of(display), request->question.title, *request->argv,
				      request->question.least, request->question.most,
				      request->question.step ?: "1");
	await_answer(question, request);
	puts(gpiolcd_get_number(question));
	gpiolcd_close_question(question);
}

static void command_confirm(const struct display *display, const struct request *request)
{
	struct gpiolcd_question *question = gpiolcd_ask_confirm(screen_of(display), *request->argv);

	await_answer(question, request);
	if (!gpiolcd_get_choice(question))
		finish(EXIT_FAILURE);
	gpiolcd_close_question(question);
}

static const struct flag title_flag = {
	"title", "TEXT", "the heading of a question", take_text, INTO(question.title),
};

static const struct flag start_flag = {
	"start", "ITEM", "the item that is chosen at first", take_text, INTO(question.start),
};

static const struct flag least_flag = {
	"min", "NUMBER", "the least answer", take_text, INTO(question.least),
};

static const struct flag most_flag = {
	"max", "NUMBER", "the greatest answer", take_text, INTO(question.most),
};

static const struct flag step_flag = {
	"step", "NUMBER", "what one key adds (default: 1)", take_text, INTO(question.step),
};

const struct command choose_command = {
	"choose", "ITEM...", "let the keys choose from a list, and print the item",
	"lcdctl choose --title Power Reboot 'Shut down'",
	.flags = FLAGS(&title_flag, &start_flag, &timeout_flag),
	.min_operands = 1, .max_operands = INT_MAX, .access = WRITES, .run = command_choose,
};

const struct command number_command = {
	"number", "START", "let the keys set a number, and print it",
	"lcdctl number --title Target --min 5 --max 30 --step 0.5 20",
	.flags = FLAGS(&title_flag, &least_flag, &most_flag, &step_flag, &timeout_flag),
	.min_operands = 1, .max_operands = 1, .access = WRITES, .run = command_number,
};

const struct command confirm_command = {
	"confirm", "TEXT", "ask yes or no; the status is 0 for yes",
	"lcdctl confirm 'Shut down?' && poweroff",
	.flags = FLAGS(&timeout_flag),
	.min_operands = 1, .max_operands = 1, .access = WRITES, .run = command_confirm,
};
