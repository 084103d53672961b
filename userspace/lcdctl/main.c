// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the command line. */

#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "lcdctl.h"

static const char help[] =
	"Usage: lcdctl [-d DEVICE] COMMAND [OPTION]... [OPERAND]...\n"
	"Control a character LCD that the gpiolcd driver runs.\n"
	"\n"
	"Commands:\n"
	"  print [TEXT]...        show text, from standard input if none is given\n"
	"  clear                  blank the screen\n"
	"  cursor [STYLE]         off, underline, blink or both; move it with -r, -c\n"
	"  display on|off         show or hide the text\n"
	"  backlight [STATE]      on, off, flash, or a percentage such as 40%\n"
	"  glyph SLOT [FILE|HEX]  define a glyph, or print it; FILE may be -\n"
	"  bar PERCENT            draw a bar graph\n"
	"  big TEXT               draw digits, ':', '.' and '-' two rows high\n"
	"  show                   print what is on the screen\n"
	"  info                   print the size, features and settings\n"
	"  redraw                 initialise the controller and draw the screen again\n"
	"  rom                    show a page that tells which ROM the module has\n"
	"  doctor                 find out why nothing shows\n"
	"\n"
	"Options:\n"
	"  -d, --device=PATH      the display (default: $LCD_DEVICE, or /dev/lcd)\n"
	"  -r, --row=N            the row, from 0; alone, it replaces the whole row\n"
	"  -c, --column=N         the column, from 0\n"
	"  -w, --width=N          fill a field of N cells\n"
	"  -a, --align=HOW        left, center or right\n"
	"  -e, --escapes          let controls, escapes and \\n, \\e, \\0 to \\7 act\n"
	"  -n, --no-newline       do not end unpositioned text with a newline\n"
	"      --release          give a glyph's slot back to the driver\n"
	"  -h, --help             print this help\n"
	"  -V, --version          print the version\n"
	"\n"
	"Exit status: 0 on success, 1 on failure, 2 for a wrong command line.\n";

#define RELEASE		'R'
#define MAX_POSITION	255

static const struct option long_options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "row", required_argument, NULL, 'r' },
	{ "column", required_argument, NULL, 'c' },
	{ "width", required_argument, NULL, 'w' },
	{ "align", required_argument, NULL, 'a' },
	{ "escapes", no_argument, NULL, 'e' },
	{ "no-newline", no_argument, NULL, 'n' },
	{ "release", no_argument, NULL, RELEASE },
	{ "bus", required_argument, NULL, 'B' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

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
	const char *options;
	int (*run_alone)(const struct request *request);	/* instead of @run */
} commands[] = {
	{ "print",	command_print,		WRITES,		 0, INT_MAX, "rcwaen" },
	{ "clear",	command_clear,		WRITES,		 0, 0, "" },
	{ "cursor",	command_cursor,		WRITES_IF_ASKED, 0, 1, "rc" },
	{ "display",	command_display,	WRITES,		 1, 1, "" },
	{ "backlight",	command_backlight,	WRITES_IF_ASKED, 0, 1, "" },
	{ "glyph",	command_glyph,		WRITES_IF_ASKED, 1, INT_MAX, "R" },
	{ "bar",	command_bar,		WRITES,		 1, 1, "rcw" },
	{ "big",	command_big,		WRITES,		 1, 1, "rcwa" },
	{ "show",	command_show,		READS,		 0, 0, "" },
	{ "info",	command_info,		READS,		 0, 0, "" },
	{ "redraw",	command_redraw,		WRITES,		 0, 0, "" },
	{ "rom",	command_rom,		WRITES,		 0, 0, "" },
	{ "doctor",	NULL,			WRITES,		 0, 0, "", command_doctor },
	{ "attach",	NULL,			WRITES,		 0, INT_MAX, "B", command_attach },
	{ "detach",	command_detach,		READS,		 0, 0, "" },
};

static _Noreturn void finish(int status)
{
	if (fflush(stdout) || ferror(stdout))
		fail("cannot write the output: %s", strerror(errno));
	exit(status);
}

static void take_option(struct request *request, int option)
{
	static const char *const alignments[] = { "left", "center", "right", NULL };

	switch (option) {
	case 'd':
		request->device = optarg;
		break;
	case 'r':
		request->row = parse_number(optarg, "row", MAX_POSITION);
		break;
	case 'c':
		request->column = parse_number(optarg, "column", MAX_POSITION);
		break;
	case 'w':
		request->width = parse_number(optarg, "width", MAX_POSITION);
		break;
	case 'a':
		request->alignment = parse_choice(optarg, "alignment", alignments);
		break;
	case 'e':
		request->escapes = true;
		break;
	case 'n':
		request->no_newline = true;
		break;
	case RELEASE:
		request->release = true;
		break;
	case 'B':
		request->bus = parse_number(optarg, "bus", INT16_MAX);
		break;
	case 'h':
		fputs(help, stdout);
		finish(EXIT_SUCCESS);
	case 'V':
		puts("lcdctl " VERSION);
		finish(EXIT_SUCCESS);
	default:
		suggest_help();
	}
}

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
static bool check_usage(const struct command *command, const struct request *request,
			const bool *given)
{
	bool more = request->argc > command->min_operands;

	for (const struct option *option = long_options; option->name; option++) {
		if (!given[option->val] || option->val == 'd')
			continue;
		if (!strchr(command->options, option->val))
			usage_error("'%s' does not take --%s", command->name, option->name);
		more = true;
	}
	if (request->argc < command->min_operands)
		usage_error("'%s' needs an operand", command->name);
	if (request->argc > command->max_operands)
		usage_error("'%s' does not take '%s'", command->name,
			    request->argv[command->max_operands]);
	return more;
}

int main(int argc, char **argv)
{
	struct request request = {
		.device = getenv("LCD_DEVICE"),
		.row = UNSET, .column = UNSET, .width = UNSET, .alignment = UNSET,
		.bus = UNSET,
	};
	const struct command *command;
	bool given[UCHAR_MAX + 1] = {};
	struct display display;
	bool asked, writes;
	int option;

	while ((option = getopt_long(argc, argv, "d:r:c:w:a:enhV", long_options, NULL)) >= 0) {
		take_option(&request, option);
		given[option] = true;
	}
	if (!request.device || !*request.device)
		request.device = "/dev/lcd";

	command = find_command(argv[optind]);
	request.argc = argc - optind - 1;
	request.argv = argv + optind + 1;
	asked = check_usage(command, &request, given);
	if (!command->run)
		finish(command->run_alone(&request));

	/* Opening for writing would clear the boot message. */
	writes = command->access == WRITES || (command->access == WRITES_IF_ASKED && asked);
	display_open(&display, request.device, writes ? O_WRONLY : O_RDONLY);
	command->run(&display, &request);
	if (writes)
		display_sync(&display);
	finish(EXIT_SUCCESS);
}
