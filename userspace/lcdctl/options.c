// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: reads the command line. Options may stand before the command, too. */

#include <getopt.h>
#include <stdlib.h>

#include "commands.h"

/* What getopt_long() returns for an operand, if its list starts with a dash. */
#define OPERAND		1
/* For a long option, it returns this plus the option's index. */
#define FIRST_FLAG	256

struct parser {
	const struct flag *flags[MAX_FLAGS];
	struct option options[MAX_FLAGS];
	char letters[2 * MAX_FLAGS];
};

static void start_parser(struct parser *parser, const struct command *command)
{
	char *letter;

	*parser = (struct parser) { .letters = "-:" };
	letter = parser->letters + strlen(parser->letters);
	list_flags(command, parser->flags);
	for (int i = 0; parser->flags[i]; i++) {
		const struct flag *flag = parser->flags[i];

		parser->options[i] = (struct option) {
			flag->name, flag->value ? required_argument : no_argument, NULL,
			FIRST_FLAG + i,
		};
		if (flag->letter)
			letter += sprintf(letter, flag->value ? "%c:" : "%c", flag->letter);
	}
	opterr = 0;
}

/* Every option begins with a letter, so -5.2, -> and --:-- are operands. */
static bool is_text(const char *word)
{
	return word && *word == '-' && strcmp(word, "--") != 0 &&
	       !isalpha((u8)word[1 + (word[1] == '-')]);
}

static int next_option(const struct parser *parser, int argc, char **argv)
{
	if (!is_text(argv[optind]))
		return getopt_long(argc, argv, parser->letters, parser->options, NULL);
	optarg = argv[optind++];
	return OPERAND;
}

/* Has getopt_long() forget where it was, and begin at the first word. */
static void rewind_options(char **argv)
{
	optind = 0;
	getopt_long(1, argv, "-:", (struct option[1]) {}, NULL);
}

/*
 * Returns the command, or NULL. One option takes a value for some commands only. Its value may
 * therefore look like an operand that stands before the command's name.
 */
static const struct command *peek_command(int argc, char **argv)
{
	struct parser parser;
	int option;

	start_parser(&parser, NULL);
	rewind_options(argv);
	do {
		const char *name;

		option = next_option(&parser, argc, argv);
		name = option == OPERAND ? optarg : option < 0 ? argv[optind] : NULL;
		for (const struct command *const *command = commands; *command && name; command++)
			if (!strcmp(name, (*command)->name))
				return *command;
	} while (option >= 0);
	return NULL;
}

static _Noreturn void refuse_option(const struct command *command, const char *word)
{
	const struct flag *flags[MAX_FLAGS];
	size_t length = strcspn(word + 2, "=");

	/* This is how getopt_long() reports a value for an option that takes none. */
	if (word[1] == '-' && optopt)
		usage_error("'%.*s' takes no value", (int)length + 2, word);
	list_flags(NULL, flags);
	for (const struct flag **flag = flags; *flag && command; flag++)
		if (word[1] != '-' ? (*flag)->letter == optopt :
		    !strncmp(word + 2, (*flag)->name, length) && !(*flag)->name[length])
			usage_error("'%s' does not take --%s", command->name, (*flag)->name);
	usage_error("'%s' is not an option; put -- before text that begins with a dash", word);
}

static void take_option(const struct parser *parser, int option, struct request *request)
{
	for (int i = 0; parser->flags[i]; i++) {
		const struct flag *flag = parser->flags[i];

		if (option != FIRST_FLAG + i && option != flag->letter)
			continue;
		flag->take(flag, optarg, (char *)request + flag->offset);
		request->has_options |= flag->offset != INTO(device);
	}
}

const char *parse_options(struct request *request, int argc, char **argv)
{
	const struct command *command = peek_command(argc, argv);
	/* The operands are gathered in the part of @argv that has been read. */
	int option, count = 1;
	struct parser parser;

	*request = empty_request;
	start_parser(&parser, command);
	rewind_options(argv);
	while (count < 3 || !command || !command->takes_the_rest) {
		const char *word = argv[optind];

		option = next_option(&parser, argc, argv);
		if (option < 0)
			break;
		if (option == ':')
			usage_error("'%s' needs a value", word);
		if (option == '?')
			refuse_option(command, word);
		if (option == OPERAND)
			argv[count++] = optarg;
		else
			take_option(&parser, option, request);
	}
	while (optind < argc)
		argv[count++] = argv[optind++];
	argv[count] = NULL;

	if (!request->device || !*request->device)
		request->device = usual_display();
	request->argc = count - 2;
	request->argv = argv + 2;
	return argv[1];
}
