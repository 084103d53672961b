// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the options and the help. */

#include <getopt.h>
#include <stdlib.h>

#include "options.h"
#include "setup/i2c.h"
#include "setup/setup.h"
#include "show/rom.h"

static const char help[] =
	"Usage: lcdctl [-d DEVICE] COMMAND [OPTION]... [OPERAND]...\n"
	"Control a character LCD that the gpiolcd driver runs.\n"
	"\n"
	"Commands:\n"
	"  print [TEXT]...        show text, from standard input if none is given\n"
	"  page [TEXT]...         show a long text page by page, in whole words\n"
	"  clear                  blank the screen and close all windows; -r, -c: one\n"
	"  cursor [STYLE]         off, underline, blink or both; move it with -r, -c\n"
	"  display on|off         show or hide the text\n"
	"  backlight [STATE]      on, off, flash, a colour, or a percentage such as 40%\n"
	"  glyph SLOT [FILE|ROWS] define a glyph, or print it; FILE may be -\n"
	"  bar PERCENT            draw a bar graph\n"
	"  big TEXT               draw digits, ':', '.' and '-' two rows high\n"
	"  show                   print what is on the screen\n"
	"  info                   print the size, features, settings and windows\n"
	"  redraw                 initialise the controller and draw the screen again\n"
	"  rom                    show a page that tells which ROM the module has\n"
	"  codes [CODE]           page through the ROM's 256 codes\n"
	"  chart [FILE]           load a chart of the ROM, or print the one in use\n"
	"  setup                  find a module, start it and add it to config.txt\n"
	"  attach [PARAMETER]...  start a backpack, with the parameters of gpiolcd-i2c\n"
	"  detach                 remove a backpack that was attached\n"
	"  doctor                 find out why nothing shows\n"
	"  check                  test what emulation cannot, and print a report\n"
	"\n"
	"Options:\n"
	"  -d, --device=PATH      the display (default: $LCD_DEVICE, or /dev/lcd)\n"
	"  -r, --row=N            the row, from 0; alone, it replaces the whole row\n"
	"  -c, --column=N         the column, from 0\n"
	"  -w, --width=N          fill a field of N cells\n"
	"  -a, --align=HOW        left, center or right\n"
	"  -e, --escapes          let controls, escapes and \\n, \\e, \\0 to \\7 act\n"
	"  -n, --no-newline       do not end unpositioned text with a newline\n"
	"      --height=N         use a window of N rows\n"
	"      --overflow=HOW     use a window: wrap, clip, marquee or word\n"
	"      --for=SECONDS      use a window that goes away\n"
	"      --pause=SECONDS    the time for each page (default: 3)\n"
	"      --release          give a glyph's slot back to the driver\n"
	"  -h, --help             print this help\n"
	"  -V, --version          print the version\n"
	"\n"
	"Answers for setup:\n"
	"      --bus=N            the I2C bus, also for attach (default: the header's)\n"
	"      --board=KIND       gpio, pcf8574, mcp23008 or mcp23017\n"
	"      --address=HEX      the expander, which may be written to\n"
	"      --pins=LIST        such as rs=6,rw=5,en=4,bl=7,d4=0,d5=1,d6=2,d7=3\n"
	"      --light=LEVEL      on while its pin is high or low\n"
	"      --size=SIZE        such as 20x4\n"
	"      --rom=NAME         a00, a02, cyrillic or western\n"
	"      --save=ANSWER      yes or no: add the line to config.txt\n"
	"      --yes              take yes, or the default, for all other questions\n"
	"\n"
	"Exit status: 0 on success, 1 on failure, 2 for a wrong command line.\n";

#define MAX_POSITION	255

static const struct option long_options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "row", required_argument, NULL, 'r' },
	{ "column", required_argument, NULL, 'c' },
	{ "width", required_argument, NULL, 'w' },
	{ "align", required_argument, NULL, 'a' },
	{ "escapes", no_argument, NULL, 'e' },
	{ "no-newline", no_argument, NULL, 'n' },
	{ "height", required_argument, NULL, 'H' },
	{ "overflow", required_argument, NULL, 'O' },
	{ "for", required_argument, NULL, 'F' },
	{ "pause", required_argument, NULL, 'P' },
	{ "release", no_argument, NULL, 'R' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "bus", required_argument, NULL, 'B' },
	{ "board", required_argument, NULL, 'D' },
	{ "address", required_argument, NULL, 'A' },
	{ "pins", required_argument, NULL, 'I' },
	{ "light", required_argument, NULL, 'L' },
	{ "size", required_argument, NULL, 'Z' },
	{ "rom", required_argument, NULL, 'M' },
	{ "save", required_argument, NULL, 'S' },
	{ "yes", no_argument, NULL, 'Y' },
	/* Abbreviations that scripts may use, and that are no longer unique. */
	{ "ro", required_argument, NULL, 'r' },
	{ "a", required_argument, NULL, 'a' },
	{ "h", no_argument, NULL, 'h' },
	{ "he", no_argument, NULL, 'h' },
	{}
};

const char *option_name(char letter)
{
	const struct option *option = long_options;

	while (option->val != letter)
		option++;
	return option->name;
}

static int parse_milliseconds(const char *text, const char *what)
{
	char *rest;
	double milliseconds = strtod(text, &rest) * 1000;

	if (*rest || !(milliseconds >= 1 && milliseconds <= GPIOLCD_MAX_LIFETIME_MS))
		usage_error("%s '%s' is not a number of seconds from 0.001 to %d", what, text,
			    GPIOLCD_MAX_LIFETIME_MS / 1000);
	return (int)milliseconds;
}

static int parse_address(const char *text)
{
	char *rest;
	long address = strtol(text, &rest, 16);

	if (*rest || address <= 0 || address > MAX_ADDRESS)
		usage_error("'%s' is not an I2C address in hex, such as 0x3f", text);
	return (int)address;
}

static void take_answer(struct answers *setup, int option)
{
	static const char *const levels[] = { "high", "low", NULL };
	static const char *const truths[] = { "no", "yes", NULL };

	switch (option) {
	case 'D':
		setup->board = parse_choice(optarg, "board", board_names);
		break;
	case 'A':
		setup->address = parse_address(optarg);
		break;
	case 'I':
		setup->pins = optarg;
		break;
	case 'L':
		setup->light = parse_choice(optarg, "level", levels);
		break;
	case 'Z':
		setup->size = optarg;
		break;
	case 'M':
		setup->rom = parse_choice(optarg, "ROM", rom_names);
		break;
	case 'S':
		setup->save = parse_choice(optarg, "answer", truths);
		break;
	case 'Y':
		setup->yes = true;
		break;
	default:
		suggest_help();
	}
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
	case 'H':
		request->height = parse_number(optarg, "height", MAX_POSITION);
		break;
	case 'a':
		request->alignment = parse_choice(optarg, "alignment", alignments);
		break;
	case 'O':
		request->overflow = parse_choice(optarg, "overflow", overflow_names);
		break;
	case 'F':
		request->lifetime_ms = parse_milliseconds(optarg, "lifetime");
		break;
	case 'P':
		request->pause_ms = parse_milliseconds(optarg, "pause");
		break;
	case 'B':
		request->bus = parse_number(optarg, "bus", INT16_MAX);
		break;
	case 'e':
		request->escapes = true;
		break;
	case 'n':
		request->no_newline = true;
		break;
	case 'R':
		request->release = true;
		break;
	case 'h':
		fputs(help, stdout);
		finish(EXIT_SUCCESS);
	case 'V':
		puts("lcdctl " VERSION);
		finish(EXIT_SUCCESS);
	default:
		take_answer(&request->setup, option);
	}
}

const char *parse_options(struct request *request, int argc, char **argv)
{
	int option;

	*request = empty_request;
	request->device = getenv("LCD_DEVICE");
	while ((option = getopt_long(argc, argv, "d:r:c:w:a:enhV", long_options, NULL)) >= 0) {
		take_option(request, option);
		if (option != 'd' && !strchr(request->given, option))
			request->given[strlen(request->given)] = (char)option;
	}
	if (!request->device || !*request->device)
		request->device = "/dev/lcd";
	request->argc = argc - optind - 1;
	request->argv = argv + optind + 1;
	return argv[optind];
}
