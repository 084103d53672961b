// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: the commands. */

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

const struct command commands[] = {
	{ "print", "[TEXT]...", "show text, from standard input if none is given",
	  "lcdctl print -r 0 -a center 'Door open'",
	  "rcwaenHOFKWNG", 0, INT_MAX, WRITES, command_print },
	{ "page", "[TEXT]...", "show a long text page by page, in whole words",
	  "lcdctl page --loop --pause 5 < /etc/motd",
	  "rcwaeHOFPKUWNG", 0, INT_MAX, WRITES, command_page },
	{ "clear", "", "clear the screen, or one window, row or alert",
	  "lcdctl clear --name raid", "rcN", 0, 0, WRITES, command_clear },
	{ "cursor", "[STYLE]", "off, underline, blink or both; move it with -r, -c",
	  "lcdctl cursor blink -r 1 -c 4", "rc", 0, 1, WRITES_IF_ASKED, command_cursor },
	{ "display", "on|off", "show or hide the text",
	  "lcdctl display off", "", 1, 1, WRITES, command_display },
	{ "backlight", "[STATE]", "on, off, flash, a colour, or a percentage such as 40%",
	  "lcdctl backlight on --for 30", "F", 0, 1, WRITES_IF_ASKED, command_backlight },
	{ "glyph", "SLOT [FILE|ROWS]", "define glyphs, or print one; FILE may be -",
	  "lcdctl glyph 0 00 0a 1f 1f 0e 04 00", "RC", 1, INT_MAX, WRITES_IF_ASKED, command_glyph },
	{ "bar", "PERCENT", "draw a bar graph",
	  "lcdctl bar -r 1 -w 10 42", "rcwHFKWNG", 1, 1, WRITES, command_bar },
	{ "big", "TEXT", "draw a reading or a clock in big digits",
	  "lcdctl big -a right 23.5°C", "rcwaHFKWTNG", 1, 1, WRITES, command_big },
	{ "key", "", "wait for a button or the knob, and print its name",
	  "lcdctl key --timeout 5", "WJE", 0, 0, READS, command_key },
	{ "show", "", "print what is on the screen",
	  "lcdctl show", "", 0, 0, READS, command_show },
	{ "info", "", "print the size, features, settings and windows",
	  "lcdctl info", "", 0, 0, READS, command_info },
	{ "redraw", "", "initialise the controller and draw the screen again",
	  "lcdctl redraw", "", 0, 0, WRITES, command_redraw },
	{ "rom", "", "show a page that tells which ROM the module has",
	  "lcdctl rom", "", 0, 0, WRITES, command_rom },
	{ "codes", "[CODE]", "page through the ROM's 256 codes",
	  "lcdctl codes A0", "", 0, 1, WRITES, command_codes },
	{ "chart", "[FILE]", "load a chart of the ROM, or print the one in use",
	  "lcdctl chart > lcd.chart", "", 0, 1, READS, command_chart },
	{ "setup", "", "find a module, start it and add it to config.txt",
	  "sudo lcdctl setup --address 0x27 --size 20x4",
	  "BDAILZMXSY", 0, 0, WRITES, NULL, command_setup },
	{ "attach", "[PARAMETER]...", "start a backpack, with the parameters of gpiolcd-i2c",
	  "sudo lcdctl attach --bus 1 addr=0x3f", "B", 0, INT_MAX, WRITES, NULL, command_attach },
	{ "detach", "", "remove a backpack that was attached",
	  "sudo lcdctl -d /dev/lcd1 detach", "", 0, 0, READS, command_detach },
	{ "mknod", "", "make the device file anew, if that is missing or wrong",
	  "sudo lcdctl mknod", "", 0, 0, WRITES, NULL, command_mknod },
	{ "lend", "COMMAND...", "run a program that drives the pins or the bus itself",
	  "sudo lcdctl lend ./lesson --fast", "", 1, INT_MAX, WRITES, NULL, command_lend },
	{ "doctor", "", "find out why nothing shows",
	  "sudo lcdctl doctor --report", "Q", 0, 0, WRITES, NULL, command_doctor },
	{ "check", "", "test what emulation cannot, and print a report",
	  "sudo lcdctl check", "", 0, 0, WRITES, command_check },
	{ "help", "[COMMAND]", "print a command's options and an example",
	  "lcdctl help print", "", 0, 1, READS, NULL, command_help },
	{}
};

const struct command *find_command(const char *name)
{
	if (!name)
		usage_error("a command is missing");
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(name, command->name))
			return command;
	usage_error("'%s' is not a command", name);
}
