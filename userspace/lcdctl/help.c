// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the help, from the tables of commands and options. */

#include "commands.h"

#define MARGIN	25

static void print_entry(int length, const char *text)
{
	printf("%*s%s\n", max(MARGIN - length, 1), "", text);
}

static void print_options(const struct command *command)
{
	const struct flag *flags[MAX_FLAGS];

	list_flags(command, flags);
	puts("\nOptions:");
	for (const struct flag **each = flags; *each; each++) {
		const struct flag *flag = *each;
		int length = printf(flag->letter ? "  -%c, " : "      ", flag->letter);

		length += printf("--%s%s%s", flag->name, flag->value ? "=" : "", flag->value ?: "");
		print_entry(length, flag->help);
	}
}

void print_help(const struct command *command)
{
	if (command) {
		printf("Usage: lcdctl %s [OPTION]... %s\n%c%s.\n", command->name, command->operands,
		       toupper(*command->summary), command->summary + 1);
		print_options(command);
		printf("\nExample:\n  %s\n", command->example);
		return;
	}

	puts("Usage: lcdctl [-d DEVICE] COMMAND [OPTION]... [OPERAND]...\n"
	     "Control a character LCD that the gpiolcd driver runs.\n\nCommands:");
	for (const struct command *const *each = commands; *each; each++)
		print_entry(printf("  %s %s", (*each)->name, (*each)->operands), (*each)->summary);
	print_options(NULL);
	puts("\nExample:\n  lcdctl help print\n\n"
	     "Exit status: 0 on success, 1 on failure, 2 for a wrong command line.");
}
