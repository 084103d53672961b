// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: checks the command line, and runs its command. */

#include <fcntl.h>
#include <stdlib.h>

#include "commands.h"

/* Returns whether the command line asks for more than the command needs. */
static bool check_usage(const struct command *command, const struct request *request)
{
	if (request->light && !request->name && request->lifetime_ms == UNSET)
		usage_error("--light needs --for or --name, which say how long it lasts");
	if (request->follow && request->argc)
		usage_error("--follow reads standard input, and does not take '%s'",
			    *request->argv);
	if (request->argc < command->min_operands && !request->follow)
		usage_error("'%s' needs an operand", command->name);
	if (request->argc > command->max_operands)
		usage_error("'%s' does not take '%s'", command->name,
			    request->argv[command->max_operands]);
	return request->argc > command->min_operands || request->has_options;
}

int main(int argc, char **argv)
{
	struct request request;
	const char *name = parse_options(&request, argc, argv);
	const struct command *command;
	struct display display;
	bool asked, writes;

	if (request.help) {
		print_help(name ? find_command(name) : NULL);
		finish(EXIT_SUCCESS);
	}
	command = find_command(name);
	asked = check_usage(command, &request);
	if (command->run_alone)
		finish(command->run_alone(&request));

	/* Opening for writing would clear the boot message. */
	writes = command->access == WRITES || (command->access == WRITES_IF_ASKED && asked);
	display_open(&display, request.device, writes ? O_WRONLY : O_RDONLY);
	if (request.follow)
		begin_stream();
	if (writes && is_away(&display))
		warn("%s is away, as %s. The text shows when it is back", display.path,
		     away_reason(&display));
	command->run(&display, &request);
	if (writes)
		display_sync(&display);
	finish(EXIT_SUCCESS);
}
