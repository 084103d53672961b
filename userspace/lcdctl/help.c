// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the help, from the tables of commands and options. */

#include "commands.h"
#include "options.h"

#define MARGIN	25

static void print_entry(int length, const char *text)
{
	printf("%*s%s\n", max(MARGIN - length, 1), "", text);
}

/* Those that every command takes, and @letters or else all. */
static void print_options(const char *letters)
{
	puts("\nOptions:");
	for (const struct flag *flag = flags; flag->name; flag++) {
		int length;

		if (letters && !strchr(letters, flag->letter) && !strchr(COMMON_OPTIONS, flag->letter))
			continue;
		length = printf(strchr(SHORT_OPTIONS, flag->letter) ? "  -%c, " : "      ",
				flag->letter);
		length += printf("--%s%s%s", flag->name, flag->value ? "=" : "", flag->value ?: "");
		print_entry(length, flag->help);
	}
}

void print_help(const struct command *command)
{
	if (command) {
		printf("Usage: lcdctl %s [OPTION]... %s\n%c%s.\n", command->name, command->operands,
		       toupper(*command->summary), command->summary + 1);
		print_options(command->options);
		printf("\nExample:\n  %s\n", command->example);
		return;
	}

	puts("Usage: lcdctl [-d DEVICE] COMMAND [OPTION]... [OPERAND]...\n"
	     "Control a character LCD that the gpiolcd driver runs.\n\nCommands:");
	for (command = commands; command->name; command++)
		print_entry(printf("  %s %s", command->name, command->operands), command->summary);
	print_options(NULL);
	puts("\nExample:\n  lcdctl help print\n\n"
	     "Exit status: 0 on success, 1 on failure, 2 for a wrong command line.");
}
