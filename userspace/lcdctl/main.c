// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the commands. */

#include <fcntl.h>
#include <stdlib.h>

#include "options.h"
#include "setup/setup.h"
#include "show/show.h"

enum access {
	READS,
	WRITES,
	WRITES_IF_ASKED,	/* with no more than it must have, it only reads */
};

static const struct command {
	const char *name;
	void (*run)(const struct display *display, const struct request *request);
	enum access access;
	int min_operands;
	int max_operands;
	const char *options;	/* by their letters in options.c */
	int (*run_alone)(const struct request *request);	/* instead of @run */
} commands[] = {
	{ "print",	command_print,		WRITES,		 0, INT_MAX, "rcwaenHOF" },
	{ "page",	command_page,		WRITES,		 0, INT_MAX, "rcwaHFP" },
	{ "clear",	command_clear,		WRITES,		 0, 0, "rc" },
	{ "cursor",	command_cursor,		WRITES_IF_ASKED, 0, 1, "rc" },
	{ "display",	command_display,	WRITES,		 1, 1, "" },
	{ "backlight",	command_backlight,	WRITES_IF_ASKED, 0, 1, "" },
	{ "glyph",	command_glyph,		WRITES_IF_ASKED, 1, INT_MAX, "R" },
	{ "bar",	command_bar,		WRITES,		 1, 1, "rcwHF" },
	{ "big",	command_big,		WRITES,		 1, 1, "rcwaHF" },
	{ "show",	command_show,		READS,		 0, 0, "" },
	{ "info",	command_info,		READS,		 0, 0, "" },
	{ "redraw",	command_redraw,		WRITES,		 0, 0, "" },
	{ "rom",	command_rom,		WRITES,		 0, 0, "" },
	{ "codes",	command_codes,		WRITES,		 0, 1, "" },
	{ "chart",	command_chart,		READS,		 0, 1, "" },
	{ "setup",	NULL,			WRITES,		 0, 0, "BDAILZMSY", command_setup },
	{ "attach",	NULL,			WRITES,		 0, INT_MAX, "B", command_attach },
	{ "detach",	command_detach,		READS,		 0, 0, "" },
	{ "doctor",	NULL,			WRITES,		 0, 0, "", command_doctor },
	{ "check",	command_check,		WRITES,		 0, 0, "" },
};

static const struct command *find_command(const char *name)
{
	if (!name)
		usage_error("a command is missing");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	usage_error("'%s' is not a command", name);
}

/* Returns whether the command line asks for more than the command needs. */
static bool check_usage(const struct command *command, const struct request *request)
{
	for (const char *letter = request->given; *letter; letter++)
		if (!strchr(command->options, *letter))
			usage_error("'%s' does not take --%s", command->name, option_name(*letter));
	if (request->argc < command->min_operands)
		usage_error("'%s' needs an operand", command->name);
	if (request->argc > command->max_operands)
		usage_error("'%s' does not take '%s'", command->name,
			    request->argv[command->max_operands]);
	return request->argc > command->min_operands || *request->given;
}

int main(int argc, char **argv)
{
	struct request request;
	const struct command *command = find_command(parse_options(&request, argc, argv));
	bool asked = check_usage(command, &request), writes;
	struct display display;

	if (command->run_alone)
		finish(command->run_alone(&request));

	/* Opening for writing would clear the boot message. */
	writes = command->access == WRITES || (command->access == WRITES_IF_ASKED && asked);
	display_open(&display, request.device, writes ? O_WRONLY : O_RDONLY);
	command->run(&display, &request);
	if (writes)
		display_sync(&display);
	finish(EXIT_SUCCESS);
}
