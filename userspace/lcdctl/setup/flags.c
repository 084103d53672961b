// SPDX-License-Identifier: GPL-2.0-only
/* The options of setup, which answer its questions in advance. */

#include <stdlib.h>

#include "board/i2c.h"
#include "board/overlays.h"
#include "setup.h"
#include "show/rom.h"

static void take_address(const struct flag *flag, const char *text, void *member)
{
	char *rest;
	long address = strtol(text, &rest, 16);

	if (*rest || address <= 0 || address > MAX_ADDRESS)
		usage_error("'%s' is not an I2C address in hex, such as 0x3f", text);
	*(int *)member = (int)address;
}

static const struct flag board_flag = {
	"board", "KIND", "gpio, pcf8574, mcp23008 or mcp23017",
	take_choice, INTO(setup.board), .choices = board_names,
};

static const struct flag address_flag = {
	"address", "HEX", "the expander, which may be written to", take_address,
	INTO(setup.address),
};

static const struct flag pins_flag = {
	"pins", "LIST", "such as rs=6,rw=5,en=4,bl=7,d4=0,d5=1,d6=2,d7=3", take_text,
	INTO(setup.pins),
};

static const struct flag level_flag = {
	"light", "LEVEL", "for setup: the light is on while its pin is high or low",
	take_choice, INTO(setup.light), "level", (const char *const[]) { "high", "low", NULL },
};

static const struct flag size_flag = {
	"size", "SIZE", "such as 20x4", take_text, INTO(setup.size),
};

static const struct flag rom_flag = {
	"rom", "NAME", "a00, a02, cyrillic or western", take_choice, INTO(setup.rom), "ROM",
	rom_names,
};

static const struct flag controller_flag = {
	"controller", "NAME", "hd44780, rw1063 or ws0010",
	take_choice, INTO(setup.controller), .choices = controller_names,
};

static const struct flag save_flag = {
	"save", "ANSWER", "yes or no: add the line to config.txt",
	take_choice, INTO(setup.save), "answer", (const char *const[]) { "no", "yes", NULL },
};

static const struct flag yes_flag = {
	"yes", NULL, "take yes, or the default, for all questions but about a chip",
	take_switch, INTO(setup.yes),
};

const struct flag *const setup_flags[] = {
	&bus_flag, &board_flag, &address_flag, &pins_flag, &level_flag, &size_flag, &rom_flag,
	&controller_flag, &save_flag, &yes_flag, NULL
};
