// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the list of commands, and the options that all of them have. */

#include <stdlib.h>

#include "commands.h"
#include "doctor/doctor.h"
#include "setup/setup.h"
#include "show/show.h"

static int command_help(const struct request *request)
{
	print_help(request->argc ? find_command(request->argv[0]) : NULL);
	return EXIT_SUCCESS;
}

static const struct command help_command = {
	"help", "[COMMAND]", "print a command's options and an example",
	"lcdctl help print",
	.max_operands = 1, .run_alone = command_help,
};

const struct command *const commands[] = {
	&print_command, &page_command, &clear_command, &cursor_command, &display_command,
	&backlight_command, &glyph_command, &bar_command, &big_command, &key_command,
	&choose_command, &number_command, &confirm_command,
	&show_command, &info_command, &redraw_command, &rom_command, &codes_command, &chart_command,
	&setup_command, &attach_command, &detach_command, &mknod_command, &lend_command,
	&doctor_command, &check_command, &help_command, NULL
};

const struct command *find_command(const char *name)
{
	if (!name)
		usage_error("a command is missing");
	for (const struct command *const *command = commands; *command; command++)
		if (!strcmp(name, (*command)->name))
			return *command;
	usage_error("'%s' is not a command", name);
}

static void print_version(const struct flag *flag, const char *text, void *member)
{
	puts("lcdctl " VERSION);
	finish(EXIT_SUCCESS);
}

static const struct flag device_flag = {
	"device", "PATH", "the display (default: $LCD_DEVICE, or /dev/lcd)",
	take_text, INTO(device), .letter = 'd',
};

static const struct flag help_flag = {
	"help", NULL, "print this help", take_switch, INTO(help), .letter = 'h',
};

static const struct flag version_flag = {
	"version", NULL, "print the version", print_version, .letter = 'V',
};

static void add_flags(const struct flag **flags, const struct flag *const *more)
{
	for (; more && *more; more++) {
		const struct flag **place = flags;

		while (*place && *place != *more)
			place++;
		if (!*place)
			place[1] = NULL;
		*place = *more;
	}
}

void list_flags(const struct command *command, const struct flag *flags[MAX_FLAGS])
{
	*flags = NULL;
	add_flags(flags, FLAGS(&device_flag));
	for (const struct command *const *each = commands; *each; each++)
		if (!command || command == *each)
			add_flags(flags, (*each)->flags);
	add_flags(flags, FLAGS(&help_flag, &version_flag));
}
