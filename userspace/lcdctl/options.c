// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the options. */

#include <getopt.h>
#include <stdlib.h>

#include "board/i2c.h"
#include "board/overlays.h"
#include "options.h"
#include "show/rom.h"
#include "text/window.h"

#define MAX_POSITION	255
/* What getopt_long() returns for an operand, if its list starts with a dash. */
#define OPERAND		1

const struct flag flags[] = {
	{ "device", 'd', "PATH", "the display (default: $LCD_DEVICE, or /dev/lcd)" },
	{ "row", 'r', "N", "the row, from 0; alone, text replaces the whole row" },
	{ "column", 'c', "N", "the column, from 0" },
	{ "width", 'w', "N", "fill a field of N cells" },
	{ "align", 'a', "HOW", "left, center or right" },
	{ "escapes", 'e', NULL, "let controls, escapes and \\n, \\e, \\0 to \\7 act" },
	{ "no-newline", 'n', NULL, "do not end unpositioned text with a newline" },
	{ "blink", 'K', NULL, "make it blink" },
	{ "follow", 'W', NULL, "go on with each line or frame of the input, or each key" },
	{ "tall", 'T', NULL, "big digits of four rows" },
	{ "height", 'H', "N", "use a window of N rows" },
	{ "overflow", 'O', "HOW", "use a window: wrap, clip, marquee or word" },
	{ "for", 'F', "SECONDS", "end the window, the loop or the light after this time" },
	{ "name", 'N', "NAME", "an alert, which stays on top until it is cleared" },
	{ "light", 'G', NULL, "keep the light on for as long as the text lasts" },
	{ "pause", 'P', "SECONDS", "the time for each page (default: 3)" },
	{ "loop", 'U', NULL, "begin again after the last page, for ever" },
	{ "timeout", 'J', "SECONDS", "give up if no key comes in this time" },
	{ "repeat", 'E', NULL, "repeat a key while it is held" },
	{ "release", 'R', NULL, "give a glyph's slot back to the driver" },
	{ "pick", 'C', "NAME", "take one glyph from the file, by its name or number" },
	{ "report", 'Q', NULL, "print all that a report of a fault needs" },
	{ "bus", 'B', "N", "the I2C bus (default: the header's)" },
	{ "board", 'D', "KIND", "gpio, pcf8574, mcp23008 or mcp23017" },
	{ "address", 'A', "HEX", "the expander, which may be written to" },
	{ "pins", 'I', "LIST", "such as rs=6,rw=5,en=4,bl=7,d4=0,d5=1,d6=2,d7=3" },
	{ "light", 'L', "LEVEL", "for setup: the light is on while its pin is high or low" },
	{ "size", 'Z', "SIZE", "such as 20x4" },
	{ "rom", 'M', "NAME", "a00, a02, cyrillic or western" },
	{ "controller", 'X', "NAME", "hd44780, rw1063 or ws0010" },
	{ "save", 'S', "ANSWER", "yes or no: add the line to config.txt" },
	{ "yes", 'Y', NULL, "take yes, or the default, for all other questions" },
	{ "help", 'h', NULL, "print this help" },
	{ "version", 'V', NULL, "print the version" },
	{}
};

const char *option_name(char letter)
{
	const struct flag *flag = flags;

	while (flag->letter != letter)
		flag++;
	return flag->name;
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

static const char *parse_name(const char *text)
{
	if (!*text || !lcd_name_is_valid(text))
		usage_error("the name '%s' is not 1 to %d ASCII characters without blanks and"
			    " semicolons", text, GPIOLCD_NAME_SIZE - 1);
	return text;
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
	case 'X':
		setup->controller = parse_choice(optarg, "controller", controller_names);
		break;
	case 'S':
		setup->save = parse_choice(optarg, "answer", truths);
		break;
	case 'Y':
		setup->yes = true;
		break;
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
	case 'J':
		request->timeout_ms = parse_milliseconds(optarg, "timeout");
		break;
	case 'E':
		request->repeat = true;
		break;
	case 'B':
		request->bus = parse_number(optarg, "bus", INT16_MAX);
		break;
	case 'N':
		request->name = parse_name(optarg);
		break;
	case 'C':
		request->pick = optarg;
		break;
	case 'G':
		request->light = true;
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
	case 'K':
		request->blink = true;
		break;
	case 'W':
		request->follow = true;
		break;
	case 'T':
		request->tall = true;
		break;
	case 'U':
		request->loop = true;
		break;
	case 'Q':
		request->report = true;
		break;
	case 'h':
		request->help = true;
		break;
	case 'V':
		puts("lcdctl " VERSION);
		finish(EXIT_SUCCESS);
	default:
		take_answer(&request->setup, option);
	}
}

/* Every option begins with a letter, so -5.2, -> and --:-- are operands. */
static bool is_text(const char *word)
{
	return word && *word == '-' && strcmp(word, "--") != 0 &&
	       !isalpha((u8)word[1 + (word[1] == '-')]);
}

static int next_option(int argc, char **argv, const struct option *options)
{
	char *word = argv[optind];
	int option;

	if (is_text(word)) {
		optarg = argv[optind++];
		return OPERAND;
	}
	option = getopt_long(argc, argv, "-:" SHORT_OPTIONS, options, NULL);
	if (option == ':')
		usage_error("'%s' needs a value", word);
	if (option == '?')
		usage_error("'%s' is not an option; put -- before text that begins with a dash",
			    word);
	return option;
}

/* For setup, --light takes a level. For text it takes none. @command may be unknown yet. */
static int which_light(char **argv, const char *command)
{
	const char *next = argv[optind];
	bool has_level = command ? !strcmp(command, "setup") :
				   next && (!strcmp(next, "high") || !strcmp(next, "low"));

	if (!optarg && has_level && !next)
		usage_error("'--light' needs a value");
	if (!optarg && has_level)
		optarg = argv[optind++];
	return optarg ? 'L' : 'G';
}

const char *parse_options(struct request *request, int argc, char **argv)
{
	struct option options[ARRAY_SIZE(flags)] = {};
	/* The operands are gathered in the part of @argv that has been read. */
	int option, count = 1;

	for (size_t i = 0; flags[i].name; i++) {
		options[i] = (struct option) {
			flags[i].name, flags[i].value ? required_argument : no_argument, NULL,
			flags[i].letter,
		};
		if (!strcmp(flags[i].name, "light"))
			options[i] = (struct option) { "light", optional_argument, NULL, 'L' };
	}
	opterr = 0;
	*request = empty_request;
	request->device = getenv("LCD_DEVICE");
	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == OPERAND) {
			argv[count++] = optarg;
			/* What follows the command that is lent to is that command's. */
			if (count == 3 && !strcmp(argv[1], "lend"))
				break;
			continue;
		}
		if (option == 'L')
			option = which_light(argv, count > 1 ? argv[1] : NULL);
		take_option(request, option);
		if (option != 'd' && !strchr(request->given, option))
			request->given[strlen(request->given)] = (char)option;
	}
	while (optind < argc)
		argv[count++] = argv[optind++];
	argv[count] = NULL;

	if (!request->device || !*request->device)
		request->device = "/dev/lcd";
	request->argc = count - 2;
	request->argv = argv + 2;
	return argv[1];
}
